//! Keeping a derived state's result up to date.
//!
//! A derived state subscribes to nothing. It checks its cache when it is read, against the reader's own snapshot, and
//! its readers subscribe to the cells beneath it. So it is never stale, and costs nothing while nobody looks.

use std::sync::Arc;

use super::context::{self, Override};
use super::reads::{Cached, CellRead, Derived, DerivedRead, Reads};
use super::recording::{self, Recording};
use super::snapshot::Snapshot;
use super::transaction;
use super::version::Value;

const MAX_DEPTH: u32 = 256;

impl Derived {
    pub(super) fn read(self: &Arc<Self>) -> Value {
        let _snapshot = Snapshot::unless_open();
        let cached = self.cache.lock().clone();
        let current = match cached {
            Some(cached) if cached.reads.cells.iter().all(is_current) => cached,
            stale => self.refresh(stale.as_deref()),
        };
        if recording::is_recording() {
            recording::note_derived(self, &current.value, &current.reads.cells);
        }
        current.value.clone()
    }

    fn refresh(&self, stale: Option<&Cached>) -> Arc<Cached> {
        let depth = context::with(|context| context.derived_depth.get());
        assert!(
            depth < MAX_DEPTH,
            "the derived state made at {} reads itself, or is nested more than {MAX_DEPTH} deep",
            self.site
        );
        let _depth = Override::new(|context| &context.derived_depth, depth + 1);

        let mut fresh = stale.and_then(Cached::revalidate).unwrap_or_else(|| self.calculate());
        fresh.reads.normalize();
        let fresh = Arc::new(fresh);
        let _stale = self.cache.lock().replace(fresh.clone());
        fresh
    }

    fn calculate(&self) -> Cached {
        let mut reads = Reads::default();
        let recording = Recording::start(&mut reads);
        let value = self.formula.calculate();
        drop(recording);
        Cached { value, reads }
    }
}

impl Cached {
    /// The same result over newer reads, if all that changed lies beneath derived states whose results did not.
    fn revalidate(&self) -> Option<Self> {
        let direct = || self.reads.cells.iter().filter(|read| read.direct);
        if !direct().all(is_current) {
            return None;
        }
        let mut reads = reread(&self.reads.derived)?;
        reads.cells.extend(direct().cloned());
        Some(Self { value: self.value.clone(), reads })
    }
}

fn is_current(read: &CellRead) -> bool {
    let revision = if transaction::is_active() {
        transaction::read(&read.cell).revision
    } else {
        read.cell.visible_revision(&read.cell.lock())
    };
    revision == read.revision
}

/// The same derived reads with the cells that lie beneath them now, unless a result has changed.
pub(super) fn reread(derived: &[DerivedRead]) -> Option<Reads> {
    let mut reads = Reads::default();
    let recording = Recording::start(&mut reads);
    // In order, and no further than the first change: a later one may make sense only under an earlier result.
    if derived.iter().any(|read| !read.derived.formula.equal(&read.seen, &read.derived.read())) {
        return None;
    }
    drop(recording);
    derived.clone_into(&mut reads.derived);
    Some(reads)
}
