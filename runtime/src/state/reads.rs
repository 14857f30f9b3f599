//! What a piece of code read. A derived state is defined here too: it is read, and keeps the reads of its own formula.

use std::sync::Arc;

use super::cell::Cell;
use super::version::Value;
use crate::error::Site;
use crate::sync::Mutex;

#[derive(Clone)]
pub(super) struct CellRead {
    pub(super) cell: Arc<Cell>,
    pub(super) revision: u64,
    /// False if the cell was read only on behalf of a derived state.
    pub(super) direct: bool,
}

#[derive(Clone)]
pub(super) struct DerivedRead {
    pub(super) derived: Arc<Derived>,
    pub(super) seen: Value,
}

#[derive(Default)]
pub(crate) struct Reads {
    pub(super) cells: Vec<CellRead>,
    pub(super) derived: Vec<DerivedRead>,
}

pub(super) struct Derived {
    pub(super) formula: Box<dyn Formula>,
    pub(super) site: Site,
    pub(super) cache: Mutex<Option<Arc<Cached>>>,
}

pub(super) trait Formula: Send + Sync {
    fn calculate(&self) -> Value;
    fn equal(&self, a: &Value, b: &Value) -> bool;
}

pub(super) struct Cached {
    pub(super) value: Value,
    pub(super) reads: Reads,
}

impl Reads {
    /// Sorts the cells by address and leaves one read of each, at the oldest revision seen.
    pub(super) fn normalize(&mut self) {
        if self.cells.len() > 1 {
            self.cells.sort_unstable_by_key(|read| (read.cell.address(), read.revision));
            self.cells.dedup_by(|later, kept| {
                let same = Arc::ptr_eq(&later.cell, &kept.cell);
                kept.direct |= same && later.direct;
                same
            });
        }
    }

    pub(crate) fn clear(&mut self) {
        self.cells.clear();
        self.derived.clear();
    }
}
