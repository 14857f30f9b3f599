//! The panel that shows this session's effects as they start and end.

use std::path::Path;
use std::time::Duration;

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::{EffectInfo, EffectState, observe_effects};
use tokio::time::Instant;

const RUNS_KEPT: usize = 30;

#[derive(Clone, PartialEq)]
struct Run {
    effect: EffectInfo,
    started: Instant,
    lasted: Option<Duration>,
}

#[derive(Clone, Default, PartialEq)]
struct Log {
    /// The newest first.
    runs: Vec<Run>,
    started: u32,
    running: u32,
    cancelled: u32,
}

impl Run {
    fn id(&self) -> (u64, u32) {
        (self.effect.id(), self.effect.restarts())
    }
}

impl Log {
    fn note(&mut self, effect: EffectInfo) {
        let run = Run { effect, started: Instant::now(), lasted: None };
        if run.effect.state() == EffectState::Running {
            (self.started, self.running) = (self.started + 1, self.running + 1);
            self.runs.insert(0, run);
            return self.runs.truncate(RUNS_KEPT);
        }
        self.running -= 1;
        self.cancelled += u32::from(run.effect.state() == EffectState::Cancelled);
        if let Some(old) = self.runs.iter_mut().find(|old| old.id() == run.id()) {
            (old.effect, old.lasted) = (run.effect, Some(old.started.elapsed()));
        }
        // Such as an animation that had nowhere to go. It counts, but would only push the others off the list.
        let was_instant = |run: &Run| run.lasted.is_some_and(|lasted| lasted.as_millis() == 0);
        self.runs.retain(|run| !(run.effect.state() == EffectState::Finished && was_instant(run)));
    }
}

#[composable]
pub(crate) fn activity_panel(cx: &mut Cx) {
    let log = remember_state(cx, Log::default);
    let note = callback(cx, &log, |log, effect: EffectInfo| {
        // Every event from the browser runs as one of these, and they would drown the rest.
        if effect.kind() != "callback" {
            log.update(|log| log.note(effect));
        }
    });
    observe_effects(cx, &note);

    let Log { runs, started, running, cancelled } = log.get();
    html::aside(cx).class("card activity").aria("label", "Effects").children(|cx| {
        html::h2(cx).text("Effects in this session");
        html::dl(cx).children(|cx| {
            for (name, count) in [("started", started), ("running", running), ("cancelled", cancelled)] {
                html::div(cx).class(name).children(|cx| {
                    html::dt(cx).text(name);
                    html::dd(cx).text(count);
                });
            }
        });
        html::ol(cx).tab_index(0).children(|cx| runs.iter().for_each(|run| key(cx, run.id(), |cx| entry(cx, run))));
    });
}

#[composable]
fn entry(cx: &mut Cx, run: &Run) {
    let (state, location) = (run.effect.state(), run.effect.location());
    let file = Path::new(location.file()).file_name().unwrap_or_default().display();
    html::li(cx).class(state).children(|cx| {
        html::strong(cx).text(run.effect.kind());
        html::span(cx).class("state").text(state);
        html::code(cx).text(format!("{file}:{}", location.line()));
        html::time(cx).text(run.lasted.map(|lasted| format!("{} ms", lasted.as_millis())).unwrap_or_default());
    });
}
