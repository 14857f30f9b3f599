//! [`ReadState`], the handle that only reads.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::sync::Arc;

use super::cell::Cell;
use super::reads::Derived;
use super::recording::{read_cell, untracked};
use super::version::typed;

/// An observable value that its holder cannot write: a [view of a state](crate::State::read_only), or a
/// [derived state](crate::derived_state).
///
/// It is a handle, as [`State`](crate::State) is. Views of one state compare equal.
pub struct ReadState<T> {
    source: Source,
    _type: PhantomData<fn() -> T>,
}

#[derive(Clone)]
enum Source {
    Cell(Arc<Cell>),
    Derived(Arc<Derived>),
}

impl<T> ReadState<T> {
    pub(super) fn of_cell(cell: Arc<Cell>) -> Self {
        Self { source: Source::Cell(cell), _type: PhantomData }
    }

    pub(super) fn derived(derived: Arc<Derived>) -> Self {
        Self { source: Source::Derived(derived), _type: PhantomData }
    }

    fn address(&self) -> usize {
        match &self.source {
            Source::Cell(cell) => cell.address(),
            Source::Derived(derived) => Arc::as_ptr(derived).addr(),
        }
    }
}

impl<T: 'static> ReadState<T> {
    /// A clone of the value.
    ///
    /// # Panics
    ///
    /// As for [`ReadState::with`].
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.with(T::clone)
    }

    /// Lends the value to `read`. No lock is held meanwhile.
    ///
    /// # Panics
    ///
    /// If it is a derived state whose calculation panics, reads itself, or nests others more than 256 deep.
    pub fn with<R>(&self, read: impl FnOnce(&T) -> R) -> R {
        let value = match &self.source {
            Source::Cell(cell) => read_cell(cell),
            Source::Derived(derived) => derived.read(),
        };
        read(typed(&value))
    }
}

impl<T> Clone for ReadState<T> {
    fn clone(&self) -> Self {
        Self { source: self.source.clone(), _type: PhantomData }
    }
}

impl<T> PartialEq for ReadState<T> {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl<T> Eq for ReadState<T> {}

impl<T> Hash for ReadState<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address().hash(state);
    }
}

impl<T: fmt::Debug + 'static> fmt::Debug for ReadState<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        untracked(|| self.with(|value| f.debug_tuple("ReadState").field(value).finish()))
    }
}
