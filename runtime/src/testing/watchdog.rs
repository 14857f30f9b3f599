//! A timer in real time, for when paused time is stuck.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use tokio::sync::Notify;

use crate::task::Scheduler;

/// Barks when a composition has run no code for a whole period of real time. Its thread ends when it is dropped.
pub(super) struct Watchdog {
    bark: Arc<Notify>,
    _leash: mpsc::Sender<()>,
}

impl Watchdog {
    pub(super) fn start(scheduler: Arc<Scheduler>, period: Duration) -> Self {
        let (leash, released) = mpsc::channel();
        let bark = Arc::new(Notify::new());
        let watchdog = Self { bark: bark.clone(), _leash: leash };
        let scheduler = Arc::downgrade(&scheduler);
        let activity = move || scheduler.upgrade().map(|scheduler| scheduler.probe.activity_count());
        std::thread::spawn(move || {
            let mut seen = activity();
            while released.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
                if std::mem::replace(&mut seen, activity()) == seen {
                    bark.notify_waiters();
                }
            }
        });
        watchdog
    }

    pub(super) async fn barked(&self) {
        self.bark.notified().await;
    }
}
