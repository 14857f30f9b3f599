//! The ops that tasks run.

use std::time::Duration;

use dacapo::prelude::*;
use futures::future::BoxFuture;
use futures::{FutureExt, StreamExt};
use tokio::time::Instant;

use super::env::{Binding, Env};
use super::program::{Action, Script, ScriptOp};

#[derive(Clone)]
struct Lane {
    name: String,
    env: Env,
}

impl Lane {
    fn note_at(&self, time: Instant, entry: &str) {
        let entry = format!("{} {entry}", (time - self.env.world.start).as_millis());
        self.env.world.seen.lock().tasks.entry(self.name.clone()).or_default().push(entry);
    }

    fn note(&self, entry: &str) {
        self.note_at(Instant::now(), entry);
    }

    fn act(&self, actions: &[Action], env: &Env) {
        env.act(actions, |value| self.note(&format!("log {value}")));
    }
}

/// Notes how it ended when it is dropped.
struct Task {
    lane: Lane,
    owner: String,
    children: u32,
    ended: bool,
}

impl Drop for Task {
    fn drop(&mut self) {
        self.lane.note(if self.ended { "end" } else { "cancel" });
        if !self.ended {
            self.lane.env.event(format!("cancel {}", self.owner));
        }
    }
}

pub(super) async fn start(label: String, script: Script, env: Env) -> Result<(), EffectError> {
    env.event(format!("start {label}"));
    let count = *env.world.starts.lock().entry(label.clone()).and_modify(|count| *count += 1).or_insert(1);
    run(format!("{label}#{count}"), label, script, env).await
}

async fn run(lane: String, owner: String, script: Script, env: Env) -> Result<(), EffectError> {
    let mut task = Task { lane: Lane { name: lane, env: env.clone() }, owner, children: 0, ended: false };
    task.play(&script, &env).await?;
    task.ended = true;
    Ok(())
}

impl Task {
    fn play<'a>(&'a mut self, script: &'a Script, env: &'a Env) -> BoxFuture<'a, Result<(), EffectError>> {
        async move {
            for op in script.iter() {
                self.step(op, env).await?;
            }
            Ok(())
        }
        .boxed()
    }

    async fn step(&mut self, op: &ScriptOp, env: &Env) -> Result<(), EffectError> {
        match op {
            ScriptOp::Act(action) => self.lane.act(std::slice::from_ref(action), env),
            ScriptOp::Delay { ms } => tokio::time::sleep(Duration::from_millis(env.eval(ms))).await,
            ScriptOp::Frame { r#do } => {
                let (lane, env, actions) = (self.lane.clone(), env.clone(), r#do.clone());
                with_frame(move |time| {
                    lane.note_at(time, "frame");
                    lane.act(&actions, &env);
                })
                .await;
            }
            ScriptOp::Repeat { times, r#do } => {
                for _ in 0..*times {
                    self.play(r#do, env).await?;
                }
            }
            ScriptOp::Spawn { r#do } => {
                self.children += 1;
                let lane = format!("{}/{}", self.lane.name, self.children);
                spawn_child(run(lane, self.owner.clone(), r#do.clone(), env.clone()));
            }
            ScriptOp::Collect { id, value, r#do } => {
                let mut items = snapshot_flow(|| env.eval(value));
                while let Some(item) = items.next().await {
                    self.lane.note(&format!("got {item}"));
                    self.play(r#do, &env.bind(id, Binding::Value(item))).await?;
                }
            }
            ScriptOp::Forever => std::future::pending().await,
            ScriptOp::AwaitDispose { r#do } => await_dispose(|| self.lane.act(r#do, env)).await?,
        }
        Ok(())
    }
}
