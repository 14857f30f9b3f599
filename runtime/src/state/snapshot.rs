//! A thread's consistent view of all state.

use std::cell::RefCell;
use std::sync::Arc;

use foldhash::HashMap;

use super::cell::{Cell, Version};
use super::context;
use super::pins::Claim;
use crate::sync::thread_local;

/// What was written inside a snapshot, by the cell's address. Holding the cell keeps that address taken.
type OwnWrites = HashMap<usize, (Arc<Cell>, Version)>;

thread_local! {
    static SPARE_CLAIM: RefCell<Option<Claim>> = const { RefCell::new(None) };
    static OWN_WRITES: RefCell<Option<OwnWrites>> = const { RefCell::new(None) };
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
pub(crate) struct Snapshot {
    claim: Option<Claim>,
    outer_time: Option<u64>,
    outer_writes: Option<OwnWrites>,
}

impl Snapshot {
    /// Opens a snapshot of the present, setting aside any that is open.
    pub(crate) fn open() -> Self {
        let claim = SPARE_CLAIM.try_with(RefCell::take).ok().flatten().unwrap_or_else(Claim::new);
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
            claim.close();
            // A thread that is exiting has no use for a spare.
            let _ = SPARE_CLAIM.try_with(|spare| spare.replace(Some(claim)));
        }
        for (_, (cell, version)) in own_writes.into_iter().flatten() {
            cell.discard(version);
        }
    }
}

fn replace_own_writes(writes: Option<OwnWrites>) -> Option<OwnWrites> {
    OWN_WRITES.try_with(|own| own.replace(writes)).ok().flatten()
}

/// Lets the open snapshot see a version that this thread has just published.
pub(super) fn note_own_write(cell: &Arc<Cell>, version: Version) {
    let entry = (cell.clone(), version);
    // Bound to a name so that the replaced value is dropped after the borrow has ended.
    let _replaced = OWN_WRITES.try_with(|own| own.borrow_mut().get_or_insert_default().insert(cell.address(), entry));
}

pub(super) fn own_write(cell: &Cell) -> Option<Version> {
    let find = |own: &RefCell<Option<OwnWrites>>| Some(own.borrow().as_ref()?.get(&cell.address())?.1.clone());
    OWN_WRITES.try_with(find).ok().flatten()
}
