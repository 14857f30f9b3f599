//! The key of a keyed group, with its type erased.

use std::any::Any;
use std::fmt::Debug;

use crate::key::Key;

pub(super) enum StoredKey {
    /// Rows are mostly keyed by a number, which then needs no allocation.
    Number(i64),
    Other(Box<dyn AnyKey>),
}

pub(super) trait AnyKey: Any + Debug + Send {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: PartialEq + Debug + Send + 'static> AnyKey for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

impl StoredKey {
    pub(super) fn new<K: Key<Owned: PartialEq + Debug>>(key: &K) -> Self {
        key.as_number().map_or_else(|| Self::Other(Box::new(key.to_stored())), Self::Number)
    }

    #[inline]
    pub(super) fn is<K: Key>(&self, key: &K) -> bool {
        match self {
            Self::Number(number) => key.as_number() == Some(*number),
            Self::Other(old) => (&**old as &dyn Any).downcast_ref().is_some_and(|old| key.matches(old)),
        }
    }
}

impl PartialEq for StoredKey {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::Other(a), Self::Other(b)) => a.equals(&**b),
            _ => false,
        }
    }
}

impl Debug for StoredKey {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Other(key) => key.fmt(f),
        }
    }
}
