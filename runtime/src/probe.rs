//! What the test kit learns from the scheduler.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use tokio::sync::Notify;
use tokio::time::Instant;

use crate::error::Site;
use crate::sync::Mutex;

/// Enough to find the cause, and bounded in a program that has the feature on by accident.
const MISSED_DEADLINES_KEPT: usize = 16;

/// The driver's account of itself at the end of a round.
#[derive(Clone, Copy)]
pub(crate) struct Status {
    /// It has more to do at this instant.
    pub(crate) busy: bool,
    /// No task is live, and no pass is wanted.
    pub(crate) finished: bool,
    pub(crate) wants_pass: bool,
    pub(crate) wants_frame: bool,
    pub(crate) next_frame: Option<Instant>,
    pub(crate) activity: u64,
}

#[derive(Default)]
pub(crate) struct Probe {
    pub(crate) activity: Notify,
    activity_count: AtomicU64,
    code_runs: AtomicU64,
    missed_deadlines: Mutex<Vec<Site>>,
}

impl Probe {
    pub(crate) fn note_activity(&self) {
        self.activity_count.fetch_add(1, Relaxed);
        self.activity.notify_waiters();
    }

    pub(crate) fn activity_count(&self) -> u64 {
        self.activity_count.load(Relaxed)
    }

    pub(crate) fn note_code_run(&self) {
        self.code_runs.fetch_add(1, Relaxed);
    }

    pub(crate) fn code_runs(&self) -> u64 {
        self.code_runs.load(Relaxed)
    }

    pub(crate) fn note_missed_deadline(&self, site: Site) {
        let mut missed = self.missed_deadlines.lock();
        if missed.len() < MISSED_DEADLINES_KEPT {
            missed.push(site);
        }
    }

    pub(crate) fn missed_deadlines(&self) -> Vec<Site> {
        self.missed_deadlines.lock().clone()
    }
}
