//! What the tests share.

use std::panic::{self, AssertUnwindSafe, Location};
use std::path::Path;
use std::sync::{Arc, LazyLock};
use std::task::{Context, Waker};
use std::time::Duration;
use std::{fmt, fs, io};

use dacapo::prelude::*;
use dacapo::testing::TestComposition;
use dacapo::{CompositionBuilder, FailureKind};
use futures::StreamExt;
use parking_lot::Mutex;
use tokio::sync::Notify;
use tracing::Dispatch;
use tracing::subscriber::NoSubscriber;
use tracing_subscriber::fmt::format::FmtSpan;

/// Only a test that has failed waits this long.
pub(crate) const PATIENCE: Duration = Duration::from_secs(60);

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

pub(crate) async fn patiently<T>(work: impl Future<Output = T>) -> T {
    tokio::time::timeout(PATIENCE, work).await.expect("what the test waits for never happened")
}

pub(crate) const fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

/// Every composition starts from here.
pub(crate) fn builder() -> CompositionBuilder {
    // With one subscriber in the process, `tracing` lets a thread without it switch a call site off for all threads.
    static SUBSCRIBERS: LazyLock<[Dispatch; 2]> =
        LazyLock::new(|| [(); 2].map(|()| Dispatch::new(NoSubscriber::new())));
    LazyLock::force(&SUBSCRIBERS);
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

/// A list of events. It is a handle, so it can be a key, and it is not a state, so it causes no pass.
#[derive(Clone, Debug, Default)]
pub(crate) struct Log(Arc<(Mutex<Vec<String>>, Notify)>);

impl Log {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    pub(crate) fn push(&self, event: impl fmt::Display) {
        self.0.0.lock().push(event.to_string());
        self.0.1.notify_waiters();
    }

    /// The events since the last call.
    pub(crate) fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.0.lock())
    }

    /// Takes the events, and asserts that they are these.
    #[track_caller]
    pub(crate) fn expect(&self, events: &[&str]) {
        assert_eq!(self.take(), events);
    }

    pub(crate) async fn wait_for(&self, event: &str) {
        loop {
            let pushed = self.0.1.notified();
            if self.0.0.lock().iter().any(|logged| logged == event) {
                return;
            }
            pushed.await;
        }
    }

    pub(crate) fn on_drop(&self, event: impl fmt::Display) -> OnDrop {
        OnDrop(self.clone(), event.to_string())
    }

    /// The body of a [`task`].
    pub(crate) async fn run(self, name: impl fmt::Display) -> Result<(), EffectError> {
        self.push(format!("start {name}"));
        let _dropped = self.on_drop(format!("drop {name}"));
        std::future::pending().await
    }

    /// A subscriber that logs a line for each event, and for each time a span is entered.
    pub(crate) fn subscriber(&self) -> Dispatch {
        drop(builder());
        let log = self.clone();
        let format = tracing_subscriber::fmt().without_time().with_max_level(tracing::Level::DEBUG);
        format.with_span_events(FmtSpan::ENTER).with_writer(move || log.clone()).finish().into()
    }
}

impl PartialEq for Log {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl io::Write for Log {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        self.push(String::from_utf8_lossy(line).trim_end());
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(crate) struct OnDrop(Log, String);

impl Drop for OnDrop {
    fn drop(&mut self) {
        self.0.push(&self.1);
    }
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
