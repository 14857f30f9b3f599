//! What the tests share.

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::{ClientError, TestClient};

pub(crate) use crate::log::Log;
pub(crate) use crate::time::{ms, patiently, secs};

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
