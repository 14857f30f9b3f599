//! Waiting for conditions.

use std::fmt::{Debug, Display};
use std::time::{Duration, Instant};

use dacapo::State;

/// Only a failing test waits this long.
pub(super) const PATIENCE: Duration = Duration::from_secs(30);
const POLL_INTERVAL: Duration = Duration::from_millis(10);

/// Asks `probe` until it is content. Its last complaint is the failure.
pub(super) async fn poll(mut probe: impl AsyncFnMut() -> Result<(), String>) {
    let deadline = Instant::now() + PATIENCE;
    while let Err(complaint) = probe().await {
        assert!(Instant::now() < deadline, "{complaint}");
        tokio::time::sleep(POLL_INTERVAL).await;
    }
}

pub(crate) async fn until(what: &str, holds: impl Fn() -> bool) {
    poll(async || holds().then_some(()).ok_or_else(|| format!("it never happened that {what}"))).await;
}

pub(crate) async fn until_equal<T: PartialEq<U> + Debug, U: Debug>(read: impl Fn() -> T, expected: U) {
    poll(async || match read() {
        found if found == expected => Ok(()),
        found => Err(format!("expected {expected:?}, and last found {found:?}")),
    })
    .await;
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
