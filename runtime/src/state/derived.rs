//! Cached calculations over other states.
//!
//! A derived state subscribes to nothing. It checks its cache when it is read, against the reader's own snapshot, and
//! its readers subscribe to the cells beneath it. So it is never stale, and costs nothing while nobody looks.

use std::panic::Location;
use std::sync::Arc;

use super::cell::{Value, typed};
use super::context::{self, Override};
use super::mutable::Policy;
use super::read_only::ReadState;
use super::reads::{self, CellRead, DerivedRead, Reads, Recording};
use super::snapshot::Snapshot;
use super::transaction;
use crate::error::Site;
use crate::key::Key;
use crate::sync::Mutex;

const MAX_DEPTH: u32 = 256;

/// A value calculated from other states, and cached until one of them changes.
///
/// Its readers run again only when the *result* changes, so use it where the inputs change more often than the result.
/// It is calculated when read, from one consistent view of all state, and is lent its own clones of the
/// [`captures`](Key). In a composable, use
/// [`remember_derived`](crate::remember_derived), or a new one is made on every run.
///
/// ```
/// # use dacapo::prelude::*;
/// let offset = State::new(0);
/// let scrolled = derived_state(&offset, |offset| offset.get() > 0);
/// offset.set(40);
/// assert!(scrolled.get());
/// ```
///
/// # Panics
///
/// Reading it panics if derived states are nested more than 256 deep, as they are when one reads itself.
#[track_caller]
pub fn derived_state<K, T>(captures: K, calculate: impl Fn(&K::Owned) -> T + Send + Sync + 'static) -> ReadState<T>
where
    K: Key<Owned: Sync>,
    T: PartialEq + Send + Sync + 'static,
{
    derived_state_with_policy(Policy::default(), captures, calculate)
}

/// Like [`derived_state`], with your choice of which results count as equal.
#[track_caller]
pub fn derived_state_with_policy<K: Key<Owned: Sync>, T: Send + Sync + 'static>(
    policy: Policy<T>,
    captures: K,
    calculate: impl Fn(&K::Owned) -> T + Send + Sync + 'static,
) -> ReadState<T> {
    let captures = captures.to_stored();
    let formula = Box::new(Typed { calculate: move || calculate(&captures), policy });
    ReadState::derived(Arc::new(Derived { formula, site: Location::caller(), cache: Mutex::new(None) }))
}

trait Formula: Send + Sync {
    fn calculate(&self) -> Value;
    fn equal(&self, a: &Value, b: &Value) -> bool;
}

struct Typed<T, F> {
    calculate: F,
    policy: Policy<T>,
}

impl<T: Send + Sync + 'static, F: Fn() -> T + Send + Sync> Formula for Typed<T, F> {
    fn calculate(&self) -> Value {
        Arc::new((self.calculate)())
    }

    fn equal(&self, a: &Value, b: &Value) -> bool {
        Arc::ptr_eq(a, b) || self.policy.equal(typed(a), typed(b))
    }
}

pub(super) struct Derived {
    formula: Box<dyn Formula>,
    site: Site,
    cache: Mutex<Option<Arc<Cached>>>,
}

struct Cached {
    value: Value,
    reads: Reads,
}

impl Derived {
    pub(super) fn read(self: &Arc<Self>) -> Value {
        let _snapshot = Snapshot::unless_open();
        let cached = self.cache.lock().clone();
        let current = match cached {
            Some(cached) if cached.reads.cells.iter().all(is_current) => cached,
            stale => self.refresh(stale.as_deref()),
        };
        if reads::is_recording() {
            reads::note_derived(self, &current.value, &current.reads.cells);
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
        let mut reads = Reads::default();
        let recording = Recording::start(&mut reads);
        if self.reads.derived.iter().any(DerivedRead::has_changed) {
            return None;
        }
        drop(recording);
        reads.cells.extend(direct().cloned());
        reads.derived.clone_from(&self.reads.derived);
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

impl DerivedRead {
    pub(super) fn has_changed(&self) -> bool {
        !self.derived.formula.equal(&self.seen, &self.derived.read())
    }
}
