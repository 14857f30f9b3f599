//! What the tests share.

use std::fs;
use std::panic::{self, AssertUnwindSafe, Location};
use std::path::Path;
use std::task::{Context, Waker};
use std::time::Duration;

use dacapo::prelude::*;
use dacapo::testing::TestComposition;
use dacapo::{CompositionBuilder, FailureKind};
use futures::StreamExt;

pub(crate) use crate::log::Log;
pub(crate) use crate::time::{PATIENCE, ms, patiently};

pub(crate) const HOUR: Duration = Duration::from_secs(3600);

/// Makes each async function a test on both kinds of runtime, in real time.
macro_rules! on_both_runtimes {
    ($($test:ident),* $(,)?) => {$(
        mod $test {
            #[tokio::test]
            async fn current_thread() {
                $crate::support::patiently(super::$test()).await;
            }

            #[tokio::test(flavor = "multi_thread", worker_threads = 4)]
            async fn multi_thread() {
                $crate::support::patiently(super::$test()).await;
            }
        }
    )*};
}

/// Every composition starts from here.
pub(crate) fn builder() -> CompositionBuilder {
    crate::log::keep_call_sites_on();
    Composition::builder()
}

#[track_caller]
pub(crate) fn immediate(content: impl FnMut(&mut Cx) + Send + 'static) -> Composition {
    builder().clock(Clock::immediate()).spawn(content)
}

/// A composition on a manual clock, whose first effects have started.
pub(crate) async fn stepped(content: impl FnMut(&mut Cx) + Send + 'static) -> Composition {
    let composition = builder().clock(Clock::manual()).spawn(content);
    composition.frame().await;
    composition
}

/// A composition on paused time that has settled.
pub(crate) async fn settled(content: impl FnMut(&mut Cx) + Send + 'static) -> TestComposition {
    let test = TestComposition::with_builder(builder(), content);
    test.settle().await;
    test
}

/// Waits until `condition`, which reads states, holds.
pub(crate) async fn until(condition: impl FnMut() -> bool) {
    snapshot_flow(condition).any(std::future::ready).await;
}

/// Logs `enter NAME` and `leave NAME`.
#[track_caller]
pub(crate) fn resource(cx: &mut Cx, name: &str, log: &Log) {
    disposable_effect(cx, (name, log), |(name, log)| {
        log.push(format!("enter {name}"));
        on_dispose(move || log.push(format!("leave {name}")))
    });
}

/// Logs `start NAME`, runs until it is cancelled, and logs `drop NAME`.
#[track_caller]
pub(crate) fn task(cx: &mut Cx, name: &str, log: &Log) {
    launched_effect(cx, (name, log), async |(name, log)| log.run(name).await);
}

/// Asserts that `location` is a line of these tests that contains `code`.
#[track_caller]
pub(crate) fn assert_points_at(location: &Location<'_>, code: &str) {
    assert!(Path::new(location.file()).starts_with("tests"), "{location} is not the user's code");
    let source = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(location.file())).unwrap();
    let line = source.lines().nth(location.line() as usize - 1).unwrap();
    assert!(line.contains(code), "{location} is `{}`, not `{code}`", line.trim());
}

#[track_caller]
pub(crate) fn assert_failure(failure: &Failure, kind: FailureKind, message: &str, code: &str) {
    assert_eq!(failure.kind(), kind, "{failure}");
    assert!(failure.message().contains(message), "{failure}");
    assert_points_at(failure.location(), code);
}

#[track_caller]
pub(crate) fn panic_message<R>(run: impl FnOnce() -> R) -> String {
    let Err(payload) = panic::catch_unwind(AssertUnwindSafe(run)) else { panic!("it did not panic") };
    payload.downcast::<String>().map_or_else(|other| other.downcast::<&str>().unwrap().to_string(), |text| *text)
}

/// Whether `write` makes a reader that does `read` run again.
pub(crate) fn disturbs<R, W>(read: impl Fn() -> R, write: impl FnOnce() -> W) -> bool {
    let (mut observer, mut context) = (dacapo::StateObserver::new(), Context::from_waker(Waker::noop()));
    assert!(observer.poll_observe(&mut context, &read).is_ready());
    write();
    observer.poll_observe(&mut context, &read).is_ready()
}

/// The failure that ends a composition of `content`.
pub(crate) async fn failure_of(content: impl FnMut(&mut Cx) + Send + 'static) -> Failure {
    patiently(immediate(content).finished()).await.expect_err("the composition did not fail")
}
