//! [`StateMap`].

use std::borrow::Borrow;
use std::fmt;
use std::hash::{Hash, Hasher};

use imbl::OrdMap;

use super::iter::MapIter;
use super::mutable::State;
use super::policy::Policy;
use super::recording::untracked;

/// An observable map, ordered by key. An edit takes O(log n) and clones only a few neighbouring entries.
///
/// It is a handle, as [`State`] is, and takes part in transactions. Each method is atomic. A reader depends on the
/// whole map, so read through a [derived state](crate::derived_state) to depend on one entry. An edit that changes
/// nothing wakes nobody.
///
/// ```
/// # use dacapo::prelude::*;
/// let scores = StateMap::new();
/// scores.insert("ada", 1);
/// scores.update("ada", |score| *score += 1);
/// assert_eq!(scores.get("ada"), Some(2));
/// ```
pub struct StateMap<K, V>(State<OrdMap<K, V>>);

impl<K: Ord + Clone + Send + Sync + 'static, V: Clone + Send + Sync + 'static> StateMap<K, V> {
    /// An empty map.
    pub fn new() -> Self {
        Self::from_iter([])
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.0.with(OrdMap::len)
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A clone of the value under `key`.
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.0.with(|entries| entries.get(key).cloned())
    }

    /// Whether there is a value under `key`.
    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.with(|entries| entries.contains_key(key))
    }

    /// Clones of the entries as they are now, in order. Later edits do not show in it.
    pub fn iter(&self) -> MapIter<K, V> {
        MapIter(self.0.get().into_iter())
    }

    /// Clones of the keys, in order. All are made now, and no value is cloned.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = K> + ExactSizeIterator + Send + use<K, V> {
        self.0.with(|entries| Vec::from_iter(entries.keys().cloned())).into_iter()
    }

    /// Clones of the values, in the order of their keys. All are made now, and no key is cloned.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = V> + ExactSizeIterator + Send + use<K, V> {
        self.0.with(|entries| Vec::from_iter(entries.values().cloned())).into_iter()
    }

    /// Lends each entry in turn to `visit`, without cloning.
    pub fn for_each(&self, mut visit: impl FnMut(&K, &V)) {
        self.0.with(|entries| entries.iter().for_each(|(key, value)| visit(key, value)));
    }

    /// Puts `value` under `key`, and returns the value that was there.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn insert(&self, key: K, value: V) -> Option<V>
    where
        V: PartialEq,
    {
        self.0.edit(|entries| match entries.get(&key) {
            Some(old) if Policy::default().equal(old, &value) => (false, Some(old.clone())),
            _ => (true, entries.insert(key, value)),
        })
    }

    /// Changes the value under `key`. Returns `None` if there is none.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn update<Q: Ord + ?Sized, R>(&self, key: &Q, change: impl FnOnce(&mut V) -> R) -> Option<R>
    where
        K: Borrow<Q>,
        V: PartialEq,
    {
        self.0.edit(|entries| {
            let Some(value) = entries.get_mut(key) else { return (false, None) };
            let old = value.clone();
            let result = change(value);
            (!Policy::default().equal(&old, value), Some(result))
        })
    }

    /// Removes the value under `key`, if there is one.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn remove<Q: Ord + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.0.edit(|entries| {
            let removed = entries.remove(key);
            (removed.is_some(), removed)
        })
    }

    /// Removes the entries that `keep` rejects. This takes O(n).
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn retain(&self, mut keep: impl FnMut(&K, &V) -> bool) {
        self.0.edit(|entries| {
            let rejected: Vec<K> =
                entries.iter().filter(|(key, value)| !keep(key, value)).map(|(key, _)| key.clone()).collect();
            for key in &rejected {
                entries.remove(key);
            }
            (!rejected.is_empty(), ())
        });
    }

    /// Removes all the entries.
    ///
    /// # Panics
    ///
    /// As for [`State::update`].
    #[track_caller]
    pub fn clear(&self) {
        self.0.edit(|entries| (!std::mem::take(entries).is_empty(), ()));
    }
}

impl<K: Ord + Clone + Send + Sync + 'static, V: Clone + Send + Sync + 'static> FromIterator<(K, V)> for StateMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self(State::with_policy(entries.into_iter().collect(), Policy::never_equal()))
    }
}

impl<K: Ord + Clone + Send + Sync + 'static, V: Clone + Send + Sync + 'static> IntoIterator for &StateMap<K, V> {
    type Item = (K, V);
    type IntoIter = MapIter<K, V>;

    fn into_iter(self) -> MapIter<K, V> {
        self.iter()
    }
}

impl<K: Ord + Clone + Send + Sync + 'static, V: Clone + Send + Sync + 'static> Default for StateMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K, V> Clone for StateMap<K, V> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K, V> PartialEq for StateMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<K, V> Eq for StateMap<K, V> {}

impl<K, V> Hash for StateMap<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<K, V> fmt::Debug for StateMap<K, V>
where
    K: fmt::Debug + Ord + Send + Sync + 'static,
    V: fmt::Debug + Send + Sync + 'static,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        untracked(|| self.0.with(|entries| f.debug_map().entries(entries).finish()))
    }
}
