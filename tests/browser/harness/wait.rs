//! Waiting for conditions.

use std::fmt::Display;

use dacapo::State;

use crate::time::{eventually, until_equal};

pub(crate) async fn until(what: &str, holds: impl Fn() -> bool) {
    eventually(async || holds().then_some(()).ok_or_else(|| format!("it never happened that {what}"))).await;
}

/// What has happened on the server, in order.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Log(State<Vec<String>>);

impl Log {
    pub(crate) fn note(&self, entry: impl Display) {
        self.0.update(|entries| entries.push(entry.to_string()));
    }

    pub(crate) fn entries(&self) -> Vec<String> {
        self.0.get()
    }

    /// Waits until it holds exactly `expected`, and empties it.
    pub(crate) async fn take(&self, expected: &[&str]) {
        until_equal(|| self.entries(), expected).await;
        self.0.update(|entries| drop(entries.drain(..expected.len())));
    }
}
