//! Following state from outside a pass.

use std::fmt;
use std::sync::Arc;
use std::task::{Context, Poll};

use super::context::Override;
use super::dependencies::{Dependencies, Reader, Verdict};
use super::inbox::Inbox;
use super::reads::Reads;
use super::recording::Recording;
use super::snapshot::Snapshot;

/// Runs a block again whenever a state that it read has changed. This is what `snapshot_flow` is built on; prefer that.
#[derive(Default)]
pub struct StateObserver {
    inbox: Arc<Inbox>,
    dependencies: Dependencies,
    reads: Reads,
    /// False until a run has completed, so that a run that panicked is tried again.
    up_to_date: bool,
}

impl StateObserver {
    /// An observer whose first poll runs its block.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs `block` on one consistent view of all state, if something that it read last time has changed. Otherwise
    /// wakes the task when something may have.
    ///
    /// # Panics
    ///
    /// If `block` writes a state.
    pub fn poll_observe<R>(&mut self, context: &mut Context<'_>, block: impl FnOnce() -> R) -> Poll<R> {
        if self.up_to_date && !self.inbox.poll_marked(context.waker()) {
            return Poll::Pending;
        }
        self.inbox.clear();
        let _snapshot = Snapshot::open();
        let reader = Reader { inbox: &self.inbox, token: 0, was_marked: true };
        if std::mem::take(&mut self.up_to_date) && matches!(self.dependencies.check(reader), Verdict::Unchanged) {
            self.up_to_date = true;
            if self.inbox.poll_marked(context.waker()) {
                context.waker().wake_by_ref();
            }
            return Poll::Pending;
        }

        self.reads.clear();
        let result = {
            let _read_only = Override::new(|context| &context.read_only, true);
            let _recording = Recording::start(&mut self.reads);
            block()
        };
        self.dependencies.replace(&mut self.reads, reader);
        self.up_to_date = true;
        Poll::Ready(result)
    }
}

impl fmt::Debug for StateObserver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StateObserver").finish_non_exhaustive()
    }
}
