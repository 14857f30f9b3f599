//! `mutator.jsonl`: who gets the lock, and in what order bodies enter and exit.

use std::sync::Arc;

use dacapo::{MutateError, Mutator, Priority};
use parking_lot::Mutex;
use serde::Deserialize;
use tokio::sync::oneshot;

use crate::stage::{End, How, Stage, same};

type Row = (Option<usize>, Vec<(Event, usize)>);

#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Event {
    Enter,
    Exit,
}

#[derive(Deserialize)]
pub(crate) struct Case {
    start: Row,
    steps: Vec<Step>,
}

#[derive(Deserialize)]
struct Step {
    #[serde(flatten)]
    op: Op,
    rows: [Row; 1],
    end: Option<End<()>>,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case")]
enum Op {
    Mutate { priority: Level },
    TryMutate { result: bool },
    Finish,
    Fail,
    Cancel { call: usize },
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Level {
    Default,
    UserInput,
    PreventUserInput,
}

#[derive(Default)]
struct Notes {
    running: Option<usize>,
    events: Vec<(Event, usize)>,
    ender: Option<oneshot::Sender<How>>,
}

struct Body(Arc<Mutex<Notes>>, usize);

impl Drop for Body {
    fn drop(&mut self) {
        let mut notes = self.0.lock();
        notes.running = None;
        notes.events.push((Event::Exit, self.1));
    }
}

async fn body(notes: Arc<Mutex<Notes>>, step: usize) -> How {
    let (ender, ended) = oneshot::channel();
    {
        let mut notes = notes.lock();
        (notes.running, notes.ender) = (Some(step), Some(ender));
        notes.events.push((Event::Enter, step));
    }
    let _body = Body(notes, step);
    ended.await.unwrap()
}

pub(crate) async fn run(case: Case) -> Result<(), String> {
    let (lock, notes) = (Mutator::new(), Arc::new(Mutex::new(Notes::default())));
    let mut stage = Stage::<()>::new(|_| {}).await;
    let row = || {
        let mut notes = notes.lock();
        (notes.running, std::mem::take(&mut notes.events))
    };
    let end_body = |how| notes.lock().ender.take().into_iter().for_each(|ender| _ = ender.send(how));
    same("the first row", &row(), &case.start)?;
    for (index, step) in case.steps.iter().enumerate() {
        match &step.op {
            Op::Mutate { priority } => {
                let priority = match priority {
                    Level::Default => Priority::Default,
                    Level::UserInput => Priority::UserInput,
                    Level::PreventUserInput => Priority::PreventUserInput,
                };
                let (lock, body) = (lock.clone(), body(notes.clone(), index));
                stage.launch(index, async move {
                    let how = lock.mutate(priority, body).await.unwrap_or_else(|error| match error {
                        MutateError::Interrupted => How::Interrupted,
                        MutateError::Refused => How::Refused,
                        other => panic!("{other}"),
                    });
                    (how, None)
                });
            }
            Op::TryMutate { result } => same(&format!("try_mutate {index}"), lock.try_mutate(|| ()).is_ok(), *result)?,
            Op::Finish => end_body(How::Done),
            Op::Fail => end_body(How::Failed),
            Op::Cancel { call } => stage.cancel(*call)?,
        }
        stage.reach(index, 0, false).await;
        same(&format!("step {index}"), &row(), &step.rows[0])?;
    }
    case.steps.iter().enumerate().try_for_each(|(index, step)| stage.check_end(index, step.end.as_ref()).map(drop))
}
