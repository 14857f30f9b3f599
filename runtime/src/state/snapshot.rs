//! A thread's consistent view of all state.

use std::cell::RefCell;
use std::sync::Weak;

use super::cell::{Cell, OwnWrites, claim_pin, replace_own_writes};
use super::context;
use super::pins::Claim;
use crate::sync::thread_local;

thread_local! {
    static SPARE_CLAIM: RefCell<Option<Claim<Weak<Cell>>>> = const { RefCell::new(None) };
}

/// Runs `read` with all state as it is at one moment, whatever other threads write meanwhile.
///
/// Passes, derived states, transactions and snapshot flows do this already. Use it elsewhere to read several states
/// that belong together. Writes made inside take effect at once, as they do outside.
///
/// ```
/// # use dacapo::prelude::*;
/// let (checking, savings) = (State::new(70), State::new(30));
/// assert_eq!(snapshot(|| checking.get() + savings.get()), 100);
/// ```
pub fn snapshot<R>(read: impl FnOnce() -> R) -> R {
    let _snapshot = Snapshot::unless_open();
    read()
}

/// Keeps a snapshot open on this thread.
#[must_use]
pub(crate) struct Snapshot {
    claim: Option<Claim<Weak<Cell>>>,
    outer_time: Option<u64>,
    outer_writes: Option<OwnWrites>,
}

impl Snapshot {
    /// Opens a snapshot of the present, setting aside any that is open.
    pub(crate) fn open() -> Self {
        let claim = SPARE_CLAIM.try_with(RefCell::take).ok().flatten().unwrap_or_else(claim_pin);
        let time = claim.open();
        let outer_time = context::with(|context| context.snapshot.replace(Some(time)));
        Self { claim: Some(claim), outer_time, outer_writes: outer_time.and_then(|_| replace_own_writes(None)) }
    }

    pub(super) fn unless_open() -> Option<Self> {
        context::with(|context| context.snapshot.get()).is_none().then(Self::open)
    }
}

impl Drop for Snapshot {
    fn drop(&mut self) {
        context::with(|context| context.snapshot.set(self.outer_time));
        let own_writes = replace_own_writes(self.outer_writes.take());
        if let Some(claim) = self.claim.take() {
            claim.close(|keeper| keeper.upgrade().into_iter().for_each(Cell::trim_for_closed_snapshot));
            // A thread that is exiting has no use for a spare.
            let _ = SPARE_CLAIM.try_with(|spare| spare.replace(Some(claim)));
        }
        for (_, (cell, version)) in own_writes.into_iter().flatten() {
            cell.discard(version);
        }
    }
}
