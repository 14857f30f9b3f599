//! Durations, and waiting in real time.

#![allow(dead_code, reason = "each test program uses a part")]

use std::fmt::{Debug, Display};
use std::time::{Duration, Instant};

/// Only a test that has failed waits this long.
pub(crate) const PATIENCE: Duration = secs(60);

pub(crate) const fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

pub(crate) const fn secs(seconds: u64) -> Duration {
    Duration::from_secs(seconds)
}

pub(crate) async fn patiently<T>(work: impl Future<Output = T>) -> T {
    tokio::time::timeout(PATIENCE, work).await.expect("what the test waits for never happened")
}

/// Tries `attempt` until it succeeds, for what cannot wake a task. Its last complaint is the failure.
pub(crate) async fn eventually<T, E: Display>(mut attempt: impl AsyncFnMut() -> Result<T, E>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        match attempt().await {
            Ok(value) => return value,
            Err(complaint) => assert!(Instant::now() < deadline, "{complaint}"),
        }
        tokio::time::sleep(ms(10)).await;
    }
}

pub(crate) async fn until_equal<T: PartialEq<U> + Debug, U: Debug>(read: impl Fn() -> T, expected: U) {
    eventually(async || match read() {
        found if found == expected => Ok(()),
        found => Err(format!("expected {expected:?}, and last found {found:?}")),
    })
    .await;
}
