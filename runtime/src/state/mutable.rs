//! [`State`], the handle that reads and writes one value.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::Location;
use std::sync::Arc;

use super::cell::Cell;
use super::policy::Policy;
use super::read_only::ReadState;
use super::recording::{read_cell, untracked};
use super::version::typed;
use super::{context, transaction};
use crate::error::Site;

/// An observable value. Composables, derived states and flows that read it run again when it changes.
///
/// It is a handle: clones share the value, and compare equal to each other and to nothing else. It works from any
/// thread, in any number of compositions or in none, and lives as long as any handle does.
///
/// A value that is replaced while a pass or a snapshot is open, on any thread, is kept until that ends and may be
/// dropped on that thread. So do not rely on a write to close a resource at once.
///
/// ```
/// # use dacapo::prelude::*;
/// let names = State::new(vec!["Ada"]);
/// names.update(|names| names.push("Grace"));
/// assert_eq!(names.with(Vec::len), 2);
/// names.set(Vec::new());
/// assert!(names.get().is_empty());
/// ```
pub struct State<T> {
    cell: Arc<Cell>,
    policy: Policy<T>,
}

impl<T: Send + Sync + 'static> State<T> {
    /// A state that ignores writes of an equal value. If `T` is not `PartialEq`, use [`State::with_policy`].
    #[track_caller]
    pub fn new(value: T) -> Self
    where
        T: PartialEq,
    {
        Self::with_policy(value, Policy::default())
    }

    /// A state that ignores the writes that `policy` calls equal.
    #[track_caller]
    pub fn with_policy(value: T, policy: Policy<T>) -> Self {
        Self { cell: Cell::new(value, Location::caller()), policy }
    }

    /// A clone of the value.
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.with(T::clone)
    }

    /// Lends the value to `read`. No lock is held meanwhile, so `read` may use any state, this one too.
    pub fn with<R>(&self, read: impl FnOnce(&T) -> R) -> R {
        read(typed(&read_cell(&self.cell)))
    }

    /// Replaces the value, unless the new one is equal.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn set(&self, value: T) {
        self.write(Location::caller(), false, |_| (Some(value), ()));
    }

    /// Changes the value atomically: other writers of this state wait, so no update is lost.
    ///
    /// `change` works on a clone. Readers, `change` included, see the old value until it returns, and keep it if it
    /// panics. For large collections, [`StateList`](crate::StateList) and [`StateMap`](crate::StateMap) avoid the copy.
    ///
    /// # Panics
    ///
    /// Instead of deadlocking: if `change` writes this same state, or if two threads each write, inside an `update`,
    /// the state that the other is updating. Write several states with [`transaction`](crate::transaction).
    ///
    /// Also inside the block of a snapshot flow or a [`StateObserver`](crate::StateObserver), which may only read.
    #[track_caller]
    pub fn update<R>(&self, change: impl FnOnce(&mut T) -> R) -> R
    where
        T: Clone,
    {
        self.edit(|value| (true, change(value)))
    }

    /// Takes the value and leaves the default, atomically.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn take(&self) -> T
    where
        T: Clone + Default,
    {
        self.update(std::mem::take)
    }

    /// A view of this state that cannot write.
    pub fn read_only(&self) -> ReadState<T> {
        ReadState::of_cell(self.cell.clone())
    }

    /// For the runtime's own news, which must not be undone with whatever the user's code is in the middle of.
    pub(crate) fn set_outside_transaction(&self, value: T, site: Site) {
        let guard = self.cell.write_lock.lock(site);
        let _aftermath = self.cell.write(value, None, site);
        drop(guard);
    }

    /// Like `update`, but `change` also says whether it changed anything.
    #[track_caller]
    pub(super) fn edit<R>(&self, change: impl FnOnce(&mut T) -> (bool, R)) -> R
    where
        T: Clone,
    {
        self.write(Location::caller(), true, |old| {
            let mut value = old.clone();
            let (changed, result) = change(&mut value);
            (changed.then_some(value), result)
        })
    }

    fn write<R>(&self, site: Site, builds_on_old: bool, make: impl FnOnce(&T) -> (Option<T>, R)) -> R {
        assert!(
            !context::with(|context| context.read_only.get()),
            "a state was written at {site}, inside a block that may only read; write it where the block's result \
             is used"
        );
        if transaction::is_active() {
            return self.write_in_transaction(site, make);
        }
        let guard = self.cell.write_lock.lock(site);
        let old = self.cell.latest();
        let (new, result) = make(typed(&old.value));
        match new {
            Some(new) if !self.policy.equal(typed(&old.value), &new) => {
                let base = builds_on_old.then_some(old.revision);
                drop(old);
                let _aftermath = self.cell.write(new, base, site);
                // Destructors may write this state, so they run after the lock is released.
                drop(guard);
            }
            _ => drop(guard),
        }
        result
    }

    fn write_in_transaction<R>(&self, site: Site, make: impl FnOnce(&T) -> (Option<T>, R)) -> R {
        let old = transaction::read(&self.cell).value;
        let (new, result) = make(typed(&old));
        assert!(
            Arc::ptr_eq(&old, &transaction::read(&self.cell).value),
            "a state was written inside its own `update`, at {site}; change the value that `update` lends instead"
        );
        if let Some(new) = new.filter(|new| !self.policy.equal(typed(&old), new)) {
            transaction::write(&self.cell, Arc::new(new));
        }
        result
    }
}

impl<T: Send + Sync + 'static> From<State<T>> for ReadState<T> {
    fn from(state: State<T>) -> Self {
        state.read_only()
    }
}

impl<T> Clone for State<T> {
    fn clone(&self) -> Self {
        Self { cell: self.cell.clone(), policy: self.policy }
    }
}

impl<T: Default + PartialEq + Send + Sync + 'static> Default for State<T> {
    #[track_caller]
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T> PartialEq for State<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.cell, &other.cell)
    }
}

impl<T> Eq for State<T> {}

impl<T> Hash for State<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.cell.address().hash(state);
    }
}

impl<T: fmt::Debug + Send + Sync + 'static> fmt::Debug for State<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        untracked(|| self.with(|value| f.debug_tuple("State").field(value).finish()))
    }
}
