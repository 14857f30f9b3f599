//! Logging what this thread reads.

use std::cell::RefCell;
use std::mem;
use std::sync::Arc;

use super::cell::Cell;
use super::context::{self, Override};
use super::reads::{CellRead, Derived, DerivedRead, Reads};
use super::transaction;
use super::version::Value;
use crate::sync::thread_local;

thread_local! {
    static LOG: RefCell<Reads> = const { RefCell::new(Reads { cells: Vec::new(), derived: Vec::new() }) };
}

/// How far back a read looks for its duplicate. Those it misses are removed later.
const RECENT: usize = 4;

/// Runs `read` without making the running composable, derived state or flow depend on what it reads.
///
/// ```
/// # use dacapo::prelude::*;
/// let (price, rate) = (State::new(10), State::new(2));
/// let total = derived_state((&price, &rate), |(price, rate)| price.get() * untracked(|| rate.get()));
/// assert_eq!(total.get(), 20);
/// rate.set(3);
/// assert_eq!(total.get(), 20);
/// ```
pub fn untracked<R>(read: impl FnOnce() -> R) -> R {
    let _untracked = Override::new(|context| &context.recording, false);
    read()
}

#[inline]
pub(super) fn is_recording() -> bool {
    context::with(|context| context.recording.get())
}

/// The value that this thread sees, as an observable read.
pub(super) fn read_cell(cell: &Arc<Cell>) -> Value {
    let version = if transaction::is_active() { transaction::read(cell) } else { cell.visible() };
    if is_recording() {
        note_cell(cell, version.revision);
    }
    version.value
}

fn note_cell(cell: &Arc<Cell>, revision: u64) {
    let _ = LOG.try_with(|log| {
        let cells = &mut log.borrow_mut().cells;
        if !cells.iter().rev().take(RECENT).any(|read| read.direct && Arc::ptr_eq(&read.cell, cell)) {
            cells.push(CellRead { cell: cell.clone(), revision, direct: true });
        }
    });
}

pub(super) fn note_derived(derived: &Arc<Derived>, seen: &Value, cells: &[CellRead]) {
    let _ = LOG.try_with(|log| {
        let mut log = log.borrow_mut();
        if !log.derived.iter().rev().take(RECENT).any(|read| Arc::ptr_eq(&read.derived, derived)) {
            log.derived.push(DerivedRead { derived: derived.clone(), seen: seen.clone() });
            log.cells.extend(cells.iter().map(|read| CellRead { direct: false, ..read.clone() }));
        }
    });
}

/// Logs this thread's reads into a buffer until it is dropped. Recordings nest, and each sees only its own reads.
#[must_use]
pub(crate) struct Recording<'a> {
    /// Holds the outer log meanwhile.
    buffer: &'a mut Reads,
    _recording: Override<bool>,
}

impl<'a> Recording<'a> {
    #[inline]
    pub(crate) fn start(buffer: &'a mut Reads) -> Self {
        swap_log(buffer);
        Self { buffer, _recording: Override::new(|context| &context.recording, true) }
    }
}

impl Drop for Recording<'_> {
    #[inline]
    fn drop(&mut self) {
        swap_log(self.buffer);
    }
}

#[inline]
fn swap_log(buffer: &mut Reads) {
    let _ = LOG.try_with(|log| mem::swap(&mut *log.borrow_mut(), buffer));
}
