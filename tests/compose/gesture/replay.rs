//! Running a script's steps, and comparing the rows and where each call ends.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use dacapo::gesture::{GestureCall, GestureError};
use dacapo::prelude::*;
use dacapo::testing::TestComposition;
use futures::future::BoxFuture;
use parking_lot::Mutex;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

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
    end: Option<End>,
    #[serde(flatten)]
    op: Value,
}

#[derive(Debug, Deserialize)]
struct End {
    step: usize,
    row: usize,
    how: String,
    result: Option<f32>,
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
        let slot = Arc::new(Mutex::new(None));
        let test = TestComposition::with_builder(Composition::builder().clock(Clock::manual()), {
            let slot = slot.clone();
            move |cx| *slot.lock() = Some(remember_coroutine_scope(cx))
        });
        test.frame().await;
        let scope: Scope = slot.lock().take().expect("the first pass has run");
        check_row(row(), &self.start).map_err(|problem| format!("at the start: {problem}"))?;

        let check_result = |what: String, actual: Option<f32>, expected: Option<f32>| {
            expected.map_or(Ok(()), |expected| results.check(what, actual.as_slice(), &[expected]))
        };
        let outcomes = Arc::new(Mutex::new(BTreeMap::new()));
        let (mut running, mut ends) = (BTreeMap::<usize, Job>::new(), BTreeMap::new());
        for (index, step) in self.steps.iter().enumerate() {
            let mut frames = None;
            match SharedOp::deserialize(&step.op) {
                Ok(SharedOp::Frames { count }) => frames = Some(count),
                Ok(SharedOp::Cancel { call }) => running.get(&call).into_iter().for_each(Job::cancel),
                Err(_) => match apply(Op::deserialize(&step.op).map_err(|error| format!("step {index}: {error}"))?) {
                    Action::Done(result) => check_result(format!("the result of step {index}"), result, step.result)?,
                    Action::Call(call) => {
                        let outcomes = outcomes.clone();
                        let record = async move {
                            let outcome = call.await;
                            outcomes.lock().insert(index, outcome);
                            Ok(())
                        };
                        running.insert(index, scope.launch(record));
                    }
                },
            }
            if step.rows.len() != frames.unwrap_or(1) {
                return Err(format!("step {index} has {} rows", step.rows.len()));
            }
            for (number, expected) in step.rows.iter().enumerate() {
                if frames.is_some() {
                    test.advance(Duration::from_millis(16)).await;
                    test.frame().await;
                }
                test.settle().await;
                check_row(row(), expected).map_err(|problem| format!("step {index}, row {number}: {problem}"))?;
                for (call, _) in running.extract_if(.., |_, job| !job.is_active()) {
                    let (how, result) = describe(outcomes.lock().remove(&call));
                    ends.insert(call, End { step: index, row: number, how, result });
                }
            }
        }
        for (index, step) in self.steps.iter().enumerate() {
            let (actual, expected) = (ends.get(&index), step.end.as_ref());
            let place = |end: &End| (end.step, end.row, end.how.clone());
            if actual.map(place) != expected.map(place) {
                return Err(format!("the end of call {index} is {actual:?}, expected {expected:?}"));
            }
            let [actual, expected] = [actual, expected].map(|end| end?.result);
            check_result(format!("the result of call {index}"), actual, expected)?;
        }
        test.shutdown().await.map_err(|error| error.to_string())
    }
}

fn describe(outcome: Option<Result<Option<f32>, GestureError>>) -> (String, Option<f32>) {
    match outcome {
        Some(Ok(result)) => ("done".into(), result),
        Some(Err(GestureError::Interrupted)) => ("interrupted".into(), None),
        Some(Err(GestureError::Refused)) => ("refused".into(), None),
        Some(Err(_)) => ("failed".into(), None),
        None => ("cancelled".into(), None),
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
