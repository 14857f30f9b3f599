//! A record of what has happened, in order.

#![allow(dead_code, reason = "each test program uses a part")]

use std::sync::{Arc, LazyLock};
use std::{fmt, io};

use dacapo::EffectError;
use parking_lot::Mutex;
use tokio::sync::Notify;
use tracing::Dispatch;
use tracing::subscriber::NoSubscriber;
use tracing_subscriber::fmt::format::FmtSpan;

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

    /// The events that have not been taken.
    pub(crate) fn peek(&self) -> Vec<String> {
        self.0.0.lock().clone()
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

    /// Logs `start NAME`, runs until it is cancelled, and logs `drop NAME`.
    pub(crate) async fn run(self, name: impl fmt::Display) -> Result<(), EffectError> {
        self.push(format!("start {name}"));
        let _dropped = self.on_drop(format!("drop {name}"));
        std::future::pending().await
    }

    /// A subscriber that logs a line for each event, and for each time a span is entered.
    pub(crate) fn subscriber(&self) -> Dispatch {
        keep_call_sites_on();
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

/// With one subscriber in the process, `tracing` lets a thread without it switch a call site off for all threads.
pub(crate) fn keep_call_sites_on() {
    static SUBSCRIBERS: LazyLock<[Dispatch; 2]> =
        LazyLock::new(|| [(); 2].map(|()| Dispatch::new(NoSubscriber::new())));
    LazyLock::force(&SUBSCRIBERS);
}
