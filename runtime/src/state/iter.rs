//! The iterators of [`StateList`](crate::StateList) and [`StateMap`](crate::StateMap).

use std::fmt;
use std::iter::FusedIterator;
use std::sync::Arc;

use imbl::shared_ptr::DefaultSharedPtr;
use imbl::{ordmap, vector};

/// Clones of a list's items, as they were when [`StateList::iter`](crate::StateList::iter) was called.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ListIter<T>(pub(super) vector::ConsumingIter<Arc<T>, DefaultSharedPtr>);

impl<T: Clone> Iterator for ListIter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.next().map(Arc::unwrap_or_clone)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T: Clone> DoubleEndedIterator for ListIter<T> {
    fn next_back(&mut self) -> Option<T> {
        self.0.next_back().map(Arc::unwrap_or_clone)
    }
}

impl<T: Clone> ExactSizeIterator for ListIter<T> {}

impl<T: Clone> FusedIterator for ListIter<T> {}

impl<T> fmt::Debug for ListIter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ListIter").finish_non_exhaustive()
    }
}

/// Clones of a map's entries in order, as they were when [`StateMap::iter`](crate::StateMap::iter) was called.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct MapIter<K, V>(pub(super) ordmap::ConsumingIter<K, V, DefaultSharedPtr>);

impl<K: Clone, V: Clone> Iterator for MapIter<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K: Clone, V: Clone> DoubleEndedIterator for MapIter<K, V> {
    fn next_back(&mut self) -> Option<(K, V)> {
        self.0.next_back()
    }
}

impl<K: Clone, V: Clone> ExactSizeIterator for MapIter<K, V> {}

impl<K: Clone, V: Clone> FusedIterator for MapIter<K, V> {}

impl<K, V> fmt::Debug for MapIter<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MapIter").finish_non_exhaustive()
    }
}
