//! What the tests share.

use std::sync::Arc;
use std::time::Duration;

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::{ClientError, TestClient};
use parking_lot::Mutex;

pub(crate) const fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

pub(crate) const fn secs(seconds: u64) -> Duration {
    Duration::from_secs(seconds)
}

/// Only a test that has failed reaches this deadline.
pub(crate) async fn patiently<T>(work: impl Future<Output = T>) -> T {
    tokio::time::timeout(secs(20), work).await.expect("what the test waits for never happened")
}

#[derive(Clone, Default)]
pub(crate) struct Log(Arc<Mutex<Vec<String>>>);

impl Log {
    pub(crate) fn push(&self, line: impl ToString) {
        self.0.lock().push(line.to_string());
    }

    pub(crate) fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock())
    }

    #[track_caller]
    pub(crate) fn expect(&self, lines: &[&str]) {
        assert_eq!(self.take(), lines);
    }
}

impl PartialEq for Log {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[composable]
pub(crate) fn counter(cx: &mut Cx) {
    let count = remember_state(cx, || 0);
    html::output(cx).text(count.get());
    html::button(cx).on_click(&count, |count| count.update(|count| *count += 1)).text("More");
}

/// Logs its start, and its end after a clean-up of two seconds.
#[composable]
pub(crate) fn slow_to_close(cx: &mut Cx, log: &Log) {
    launched_effect(cx, log, async |log| {
        log.push("started");
        let _held = with_cleanup(log, async |log| {
            tokio::time::sleep(secs(2)).await;
            log.push("closed");
            Ok(())
        });
        std::future::pending().await
    });
}

pub(crate) async fn open(live: &Live) -> TestClient {
    TestClient::builder(live).open().await.unwrap()
}

#[track_caller]
pub(crate) fn assert_refused(error: Option<ClientError>, wanted_code: &str, detail: &str) {
    let is_it = matches!(&error, Some(ClientError::Refused { code, reason, .. }) if code == wanted_code && reason.contains(detail));
    assert!(is_it, "{error:?}");
}
