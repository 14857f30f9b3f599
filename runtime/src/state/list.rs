//! [`StateList`].

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

use imbl::Vector;

use super::iter::ListIter;
use super::mutable::State;
use super::policy::Policy;
use super::recording::untracked;

/// An observable list. An edit takes O(log n) and clones no other item, where `State<Vec<T>>` clones all.
///
/// It is a handle, as [`State`] is, and takes part in transactions. Each method is atomic. A reader depends on the
/// whole list; an edit that changes nothing wakes nobody.
///
/// ```
/// # use dacapo::prelude::*;
/// let tasks = StateList::from(["wash", "dry"]);
/// tasks.push("fold");
/// assert_eq!(tasks.remove(0), Some("wash"));
/// assert_eq!(tasks.to_vec(), ["dry", "fold"]);
/// ```
pub struct StateList<T>(State<Items<T>>);

/// The items are shared, because an insertion in the middle copies thousands of slots to rebalance the vector.
type Items<T> = Vector<Arc<T>>;

impl<T: Clone + Send + Sync + 'static> StateList<T> {
    /// An empty list.
    pub fn new() -> Self {
        Self::from_iter([])
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.0.with(Vector::len)
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A clone of the item at `index`.
    pub fn get(&self, index: usize) -> Option<T> {
        self.0.with(|items| items.get(index).map(|item| T::clone(item)))
    }

    /// A clone of the first item.
    pub fn first(&self) -> Option<T> {
        self.get(0)
    }

    /// A clone of the last item.
    pub fn last(&self) -> Option<T> {
        self.0.with(|items| items.last().map(|item| T::clone(item)))
    }

    /// Clones of the items as they are now. Later edits do not show in it.
    pub fn iter(&self) -> ListIter<T> {
        ListIter(self.0.get().into_iter())
    }

    /// Clones of the items in `range`, which is clamped to the list. This takes O(log n + k) for k items.
    ///
    /// ```
    /// # use dacapo::prelude::*;
    /// let rows = StateList::from_iter(0..100);
    /// assert_eq!(Vec::from_iter(rows.range(98..120)), [98, 99]);
    /// ```
    pub fn range<R: RangeBounds<usize>>(
        &self,
        range: R,
    ) -> impl DoubleEndedIterator<Item = T> + ExactSizeIterator + Send + use<T, R> {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&start) => start.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&end) => end.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => usize::MAX,
        };
        let clones: Vec<T> = self.0.with(|items| {
            // A focus keeps its place in the tree, so a neighbour costs no search.
            let mut focus = items.focus();
            (start..end.min(items.len())).map(|index| T::clone(focus.index(index))).collect()
        });
        clones.into_iter()
    }

    /// Lends each item in turn to `visit`, without cloning.
    pub fn for_each(&self, mut visit: impl FnMut(&T)) {
        self.0.with(|items| items.iter().for_each(|item| visit(item)));
    }

    /// Clones of all the items.
    pub fn to_vec(&self) -> Vec<T> {
        self.0.with(|items| items.iter().map(|item| T::clone(item)).collect())
    }

    /// Adds an item at the end.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn push(&self, item: T) {
        self.0.update(|items| items.push_back(Arc::new(item)));
    }

    /// Adds items at the end, as one change.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn extend(&self, more: impl IntoIterator<Item = T>) {
        let more: Vec<_> = more.into_iter().map(Arc::new).collect();
        self.resize_with(|items| items.extend(more));
    }

    /// Adds an item so that it stands at `index`.
    ///
    /// # Errors
    ///
    /// Gives the item back if `index` is past the end.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn insert(&self, index: usize, item: T) -> Result<(), T> {
        self.resize_with(|items| {
            if index > items.len() {
                return Err(item);
            }
            items.insert(index, Arc::new(item));
            Ok(())
        })
    }

    /// Changes the item at `index`. Returns `None` if there is none.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn update<R>(&self, index: usize, change: impl FnOnce(&mut T) -> R) -> Option<R>
    where
        T: PartialEq,
    {
        self.0.edit(|items| {
            let Some(item) = items.get_mut(index) else { return (false, None) };
            let old = item.clone();
            let result = change(Arc::make_mut(item));
            (!Policy::<T>::default().equal(&old, item), Some(result))
        })
    }

    /// Exchanges two items. Returns false, and changes nothing, if either is missing.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn swap(&self, a: usize, b: usize) -> bool {
        self.0.edit(|items| {
            let present = a.max(b) < items.len();
            if present {
                items.swap(a, b);
            }
            (present && a != b, present)
        })
    }

    /// Removes the item at `index`, if there is one.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn remove(&self, index: usize) -> Option<T> {
        self.resize_with(|items| (index < items.len()).then(|| items.remove(index))).map(Arc::unwrap_or_clone)
    }

    /// Removes the last item, if there is one.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn pop(&self) -> Option<T> {
        self.resize_with(Vector::pop_back).map(Arc::unwrap_or_clone)
    }

    /// Removes the items that `keep` rejects. This takes O(n).
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn retain(&self, mut keep: impl FnMut(&T) -> bool) {
        self.resize_with(|items| items.retain(|item| keep(item)));
    }

    /// Removes all the items.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn clear(&self) {
        self.resize_with(Vector::clear);
    }

    /// For edits that have changed something exactly when they have changed the length.
    #[track_caller]
    fn resize_with<R>(&self, change: impl FnOnce(&mut Items<T>) -> R) -> R {
        self.0.edit(|items| {
            let before = items.len();
            let result = change(items);
            (items.len() != before, result)
        })
    }
}

impl<T: Clone + Send + Sync + 'static> FromIterator<T> for StateList<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(State::with_policy(items.into_iter().map(Arc::new).collect(), Policy::never_equal()))
    }
}

impl<T: Clone + Send + Sync + 'static> IntoIterator for &StateList<T> {
    type Item = T;
    type IntoIter = ListIter<T>;

    fn into_iter(self) -> ListIter<T> {
        self.iter()
    }
}

impl<T: Clone + Send + Sync + 'static> From<Vec<T>> for StateList<T> {
    fn from(items: Vec<T>) -> Self {
        Self::from_iter(items)
    }
}

impl<T: Clone + Send + Sync + 'static, const N: usize> From<[T; N]> for StateList<T> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}

impl<T: Clone + Send + Sync + 'static> Default for StateList<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for StateList<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for StateList<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for StateList<T> {}

impl<T> Hash for StateList<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T: fmt::Debug + Clone + Send + Sync + 'static> fmt::Debug for StateList<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        untracked(|| self.0.with(|items| f.debug_list().entries(items).finish()))
    }
}
