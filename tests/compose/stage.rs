//! A composition on a manual clock, in which a script's calls run and their endings are noted.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use dacapo::prelude::*;
use dacapo::testing::TestComposition;
use parking_lot::Mutex;
use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum How {
    Done,
    Interrupted,
    Refused,
    Cancelled,
    Failed,
}

/// The step and the row by which a call had ended.
#[derive(Debug, Deserialize)]
pub(crate) struct End<R> {
    step: usize,
    row: usize,
    how: How,
    pub(crate) result: Option<R>,
}

type Outcome<R> = (How, Option<R>);

struct Call<R> {
    step: usize,
    job: Job,
    outcome: Arc<Mutex<Option<Outcome<R>>>>,
    end: Option<End<R>>,
}

pub(crate) struct Stage<R> {
    composition: TestComposition,
    scope: Scope,
    calls: Vec<Call<R>>,
}

impl<R: Send + 'static> Stage<R> {
    pub(crate) async fn new(mut content: impl FnMut(&mut Cx) + Send + 'static) -> Self {
        let scope = Arc::new(OnceLock::new());
        let shared = scope.clone();
        let composition = TestComposition::with_builder(Composition::builder().clock(Clock::manual()), move |cx| {
            let _ = shared.set(remember_coroutine_scope(cx));
            content(cx);
        });
        composition.settle().await;
        Self { composition, scope: scope.get().unwrap().clone(), calls: Vec::new() }
    }

    pub(crate) fn launch(&mut self, step: usize, call: impl Future<Output = Outcome<R>> + Send + 'static) {
        let outcome = Arc::new(Mutex::new(None));
        let noted = outcome.clone();
        let job = self.scope.launch(async move {
            let outcome = call.await;
            *noted.lock() = Some(outcome);
            Ok(())
        });
        self.calls.push(Call { step, job, outcome, end: None });
    }

    pub(crate) fn cancel(&self, step: usize) -> Result<(), String> {
        self.calls.iter().find(|call| call.step == step).ok_or("no such call")?.job.cancel();
        Ok(())
    }

    /// Runs a step to its next row, through a frame if the step is one of `frames`.
    pub(crate) async fn reach(&mut self, step: usize, row: usize, with_frame: bool) {
        if with_frame {
            self.composition.advance(Duration::from_millis(16)).await;
            self.composition.frame().await;
        }
        self.composition.settle().await;
        for call in self.calls.iter_mut().filter(|call| call.end.is_none() && !call.job.is_active()) {
            let (how, result) = call.outcome.lock().take().unwrap_or((How::Cancelled, None));
            call.end = Some(End { step, row, how, result });
        }
    }

    /// Checks when and how the call made by `step` ended, if there was one, and returns its result.
    pub(crate) fn check_end<E>(&self, step: usize, expected: Option<&End<E>>) -> Result<Option<&R>, String> {
        let end = self.calls.iter().find(|call| call.step == step).and_then(|call| call.end.as_ref());
        let actual = end.map(|end| (end.step, end.row, end.how));
        same(&format!("the end of call {step}"), actual, expected.map(|end| (end.step, end.row, end.how)))?;
        Ok(end.and_then(|end| end.result.as_ref()))
    }
}

pub(crate) fn same<T: PartialEq + std::fmt::Debug>(what: &str, actual: T, expected: T) -> Result<(), String> {
    if actual == expected { Ok(()) } else { Err(format!("{what} is {actual:?}, expected {expected:?}")) }
}
