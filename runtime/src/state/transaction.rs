//! Atomic changes to several states.
//!
//! An attempt reads from a snapshot and keeps its writes aside. It commits if nothing it touched has changed since.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::panic::Location;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::cell::Cell;
use super::context::{self, Override};
use super::inner::Aftermath;
use super::pins;
use super::snapshot::Snapshot;
use super::version::{Value, Version};
use super::write_lock::WriteGuard;
use crate::error::Site;
use crate::sync::{AtomicU64, global, thread_local};

/// After this many conflicts, an attempt keeps other writers out while it runs.
const OPTIMISTIC_ATTEMPTS: u32 = 4;

/// Unpublished values are numbered from here, far beyond any cell, so that derived states can cache by revision.
pub(super) const FIRST_UNPUBLISHED: u64 = 1 << 63;

global! {
    static NEXT_UNPUBLISHED: AtomicU64 = AtomicU64::new(FIRST_UNPUBLISHED);
}

/// What a [`transaction`] may return: `()`, a `Result` or an `Option`. `Err` and `None` undo its writes.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a transaction cannot return `{Self}`",
    note = "return `()`, a `Result` or an `Option`, so that it is clear whether to keep the writes",
    note = "to only read several states together, use `snapshot`"
)]
pub trait TransactionOutcome: sealed::Sealed {}

mod sealed {
    pub trait Sealed {
        fn commits(&self) -> bool;
    }

    impl Sealed for () {
        fn commits(&self) -> bool {
            true
        }
    }

    impl<T, E> Sealed for Result<T, E> {
        fn commits(&self) -> bool {
            self.is_ok()
        }
    }

    impl<T> Sealed for Option<T> {
        fn commits(&self) -> bool {
            self.is_some()
        }
    }
}

impl TransactionOutcome for () {}
impl<T, E> TransactionOutcome for Result<T, E> {}
impl<T> TransactionOutcome for Option<T> {}

/// Runs `change` so that its writes appear all at once or not at all, to every reader on every thread.
///
/// `change` sees all state as of one moment, plus its own writes. If it returns `Err` or `None`, or panics, its writes
/// are undone. A transaction inside another becomes part of it, and can be undone by itself.
///
/// **On a conflict, `change` runs again.** That happens when another thread has written a state that `change` read or
/// wrote, so keep other side effects out of it. After four conflicts, other writers of those states wait for it, which
/// is why it always gets through, and why it must not itself wait for another thread.
///
/// ```
/// # use dacapo::prelude::*;
/// let (from, to) = (State::new(30), State::new(0));
/// let transfer = |amount| {
///     transaction(|| {
///         to.update(|balance| *balance += amount);
///         from.update(|balance| *balance -= amount);
///         if from.get() < 0 { Err("overdrawn") } else { Ok(()) }
///     })
/// };
/// assert_eq!(transfer(20), Ok(()));
/// assert_eq!(transfer(20), Err("overdrawn"));
/// assert_eq!((from.get(), to.get()), (10, 20));
/// ```
///
/// # Panics
///
/// Instead of deadlocking, as [`State::update`](crate::State::update) does: for example, if it writes anything while
/// it is inside the `update` of a state that `change` reads or writes.
#[track_caller]
pub fn transaction<R: TransactionOutcome>(mut change: impl FnMut() -> R) -> R {
    let site = Location::caller();
    if is_active() {
        return nested(change);
    }
    let mut contended = BTreeMap::new();
    let mut conflicts = 0;
    loop {
        let locked: Vec<Arc<Cell>> =
            if conflicts < OPTIMISTIC_ATTEMPTS { Vec::new() } else { contended.values().cloned().collect() };
        let guards: Vec<_> = locked.iter().map(|cell| cell.write_lock.lock(site)).collect();
        // An enclosing snapshot is old news once it has caused a conflict.
        let own_snapshot = if conflicts == 0 { Snapshot::unless_open() } else { Some(Snapshot::open()) };
        let (outcome, attempt) = Attempt::run(&mut change);
        drop(own_snapshot);
        if !outcome.commits() || attempt.commit(&locked, guards, site) {
            return outcome;
        }
        contended.extend(attempt.touched.into_iter().map(|(address, (cell, _))| (address, cell)));
        conflicts += 1;
    }
}

type Writes = BTreeMap<usize, Version>;

#[derive(Default)]
struct Attempt {
    /// Every cell read or written, by address, with the revision that the snapshot showed.
    touched: BTreeMap<usize, (Arc<Cell>, u64)>,
    /// One layer for each level of nesting.
    layers: Vec<Writes>,
}

thread_local! {
    static ATTEMPT: RefCell<Attempt> = RefCell::default();
}

fn with_attempt<R>(access: impl FnOnce(&mut Attempt) -> R) -> R {
    ATTEMPT.with(|attempt| access(&mut attempt.borrow_mut()))
}

#[inline]
pub(super) fn is_active() -> bool {
    context::with(|context| context.in_transaction.get())
}

pub(super) fn read(cell: &Arc<Cell>) -> Version {
    let visible = cell.visible();
    let written = with_attempt(|attempt| {
        attempt.touched.entry(cell.address()).or_insert_with(|| (cell.clone(), visible.revision));
        attempt.layers.iter().rev().find_map(|layer| layer.get(&cell.address())).cloned()
    });
    written.unwrap_or(visible)
}

/// The cell must have been [`read`] first.
pub(super) fn write(cell: &Cell, value: Value) {
    let version = Version { value, revision: NEXT_UNPUBLISHED.fetch_add(1, Relaxed) };
    let _replaced = with_attempt(|attempt| attempt.layers.last_mut()?.insert(cell.address(), version));
}

fn nested<R: TransactionOutcome>(change: impl FnOnce() -> R) -> R {
    struct Layer(bool);

    impl Drop for Layer {
        fn drop(&mut self) {
            let writes = with_attempt(|attempt| attempt.layers.pop());
            for (address, value) in writes.into_iter().flatten().filter(|_| self.0) {
                let _replaced = with_attempt(|attempt| attempt.layers.last_mut()?.insert(address, value));
            }
        }
    }

    with_attempt(|attempt| attempt.layers.push(Writes::new()));
    let mut layer = Layer(false);
    let outcome = change();
    layer.0 = outcome.commits();
    outcome
}

impl Attempt {
    fn run<R>(change: impl FnOnce() -> R) -> (R, Self) {
        struct DiscardOnPanic;

        impl Drop for DiscardOnPanic {
            fn drop(&mut self) {
                drop(with_attempt(std::mem::take));
            }
        }

        let _discard = DiscardOnPanic;
        with_attempt(|attempt| attempt.layers.push(Writes::new()));
        let _active = Override::new(|context| &context.in_transaction, true);
        (change(), with_attempt(std::mem::take))
    }

    /// False on a conflict. `guards` are the write locks of `locked`, which is sorted by address.
    fn commit<'a>(&'a self, locked: &[Arc<Cell>], guards: Vec<WriteGuard<'a>>, site: Site) -> bool {
        let Some(writes) = self.layers.first().filter(|writes| !writes.is_empty()) else { return true };
        // Declared before the guards, so that it is dropped after them.
        let mut aftermath = Aftermath::default();
        let mut guards = guards;
        for (address, (cell, _)) in &self.touched {
            if locked.is_empty() {
                guards.push(cell.write_lock.lock(site));
            } else if locked.binary_search_by_key(address, |cell| cell.address()).is_err() {
                // Waiting here would be out of address order. The next attempt takes this lock with the rest.
                let Some(guard) = cell.write_lock.try_lock() else { return false };
                guards.push(guard);
            }
        }
        if self.touched.values().any(|(cell, revision)| cell.lock().revision() != *revision) {
            return false;
        }

        let cells = || writes.keys().map(|address| &self.touched[address]);
        let mut inners: Vec<_> = cells().map(|(cell, _)| cell.lock()).collect();
        let shown = context::with(|context| context.snapshot.get().is_some())
            && cells().zip(&inners).all(|((cell, revision), inner)| cell.visible_revision(inner) == *revision);
        inners.iter_mut().for_each(|inner| inner.mark_subscribers(&mut aftermath));
        let stamp = pins::now();
        for (((cell, _), inner), version) in cells().zip(&mut inners).zip(writes.values()) {
            cell.replace(inner, version.value.clone(), stamp, site, &mut aftermath);
        }
        drop(inners);
        if shown {
            cells().for_each(|(cell, _)| cell.note_own_write(cell.latest()));
        }
        true
    }
}
