//! Running a script's steps, and comparing the rows and where each call ends.

use dacapo::gesture::{GestureCall, GestureError};
use futures::future::BoxFuture;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::stage::{End, How, Stage, same};
use crate::tolerance::Tolerance;

#[derive(Deserialize)]
pub(super) struct Script {
    start: Vec<Value>,
    steps: Vec<Step>,
}

#[derive(Deserialize)]
struct Step {
    rows: Vec<Vec<Value>>,
    result: Option<f32>,
    end: Option<End<f32>>,
    #[serde(flatten)]
    op: Value,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case", deny_unknown_fields)]
enum SharedOp {
    Frames { count: usize },
    Cancel { call: usize },
}

pub(super) enum Action {
    /// With its result.
    Done(Option<f32>),
    Call(BoxFuture<'static, Result<Option<f32>, GestureError>>),
}

impl Action {
    pub(super) fn call<S>(call: GestureCall<'static, (), S>) -> Self {
        let call = call.into_future();
        Self::Call(Box::pin(async { call.await.map(|()| None) }))
    }

    pub(super) fn measured<S>(call: GestureCall<'static, f32, S>) -> Self {
        let call = call.into_future();
        Self::Call(Box::pin(async { call.await.map(Some) }))
    }
}

pub(super) enum Cell {
    Near(Tolerance, f32),
    Exact(Value),
}

pub(super) fn exact(value: impl Into<Value>) -> Cell {
    Cell::Exact(value.into())
}

impl Script {
    /// `results` is the tolerance for what the ops return.
    pub(super) async fn replay<Op: DeserializeOwned>(
        self,
        results: Tolerance,
        row: impl Fn() -> Vec<Cell>,
        apply: impl Fn(Op) -> Action,
    ) -> Result<(), String> {
        let mut stage = Stage::new(|_| {}).await;
        check_row(row(), &self.start).map_err(|problem| format!("at the start: {problem}"))?;

        let check_result = |step: usize, actual: Option<f32>, expected: Option<f32>| {
            let what = format!("the result of step {step}");
            expected.map_or(Ok(()), |expected| results.check(what, actual.as_slice(), &[expected]))
        };
        for (index, step) in self.steps.iter().enumerate() {
            let mut frames = None;
            match SharedOp::deserialize(&step.op) {
                Ok(SharedOp::Frames { count }) => frames = Some(count),
                Ok(SharedOp::Cancel { call }) => stage.cancel(call)?,
                Err(_) => match apply(Op::deserialize(&step.op).map_err(|error| format!("step {index}: {error}"))?) {
                    Action::Done(result) => check_result(index, result, step.result)?,
                    Action::Call(call) => stage.launch(index, async { describe(call.await) }),
                },
            }
            same(&format!("the number of rows of step {index}"), frames.unwrap_or(1), step.rows.len())?;
            for (number, expected) in step.rows.iter().enumerate() {
                stage.reach(index, number, frames.is_some()).await;
                check_row(row(), expected).map_err(|problem| format!("step {index}, row {number}: {problem}"))?;
            }
        }
        self.steps.iter().enumerate().try_for_each(|(index, Step { end, .. })| {
            let result = stage.check_end(index, end.as_ref())?;
            check_result(index, result.copied(), end.as_ref().and_then(|end| end.result))
        })
    }
}

fn describe(outcome: Result<Option<f32>, GestureError>) -> (How, Option<f32>) {
    match outcome {
        Ok(result) => (How::Done, result),
        Err(GestureError::Interrupted) => (How::Interrupted, None),
        Err(GestureError::Refused) => (How::Refused, None),
        Err(_) => (How::Failed, None),
    }
}

fn check_row(actual: Vec<Cell>, expected: &[Value]) -> Result<(), String> {
    if actual.len() != expected.len() {
        return Err(format!("the row has {} columns, expected {}", actual.len(), expected.len()));
    }
    // The recording holds null where we differ from Compose on purpose.
    let mut columns = actual.into_iter().zip(expected).enumerate().filter(|(_, (_, expected))| !expected.is_null());
    columns.try_for_each(|(column, (actual, expected))| match (actual, expected.as_f64()) {
        (Cell::Near(tolerance, actual), number) => {
            tolerance.check(format!("column {column}"), &[actual], number.map(|number| number as f32).as_slice())
        }
        (Cell::Exact(actual), number) if actual == *expected || actual == json!(number) => Ok(()),
        (Cell::Exact(actual), _) => Err(format!("column {column} is {actual}, expected {expected}")),
    })
}
