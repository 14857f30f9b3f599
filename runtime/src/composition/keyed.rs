//! Groups that are identified by a value.

use std::any::Any;
use std::fmt::Debug;
use std::hash::{BuildHasher, Hash};
use std::panic::Location;
use std::sync::LazyLock;

use foldhash::fast::RandomState;

use super::cx::Cx;
use super::lookup::{fingerprint, same_site};
use super::tree::{Entry, GroupId, Kind};
use crate::error::Site;
use crate::failure::{Failure, FailureKind};
use crate::key::Key;

/// Random, because keys often come from outside.
static HASHER: LazyLock<RandomState> = LazyLock::new(RandomState::default);

/// Runs `content` in a group that is identified by `id`, not by its turn among the calls from this line.
///
/// In a loop, it lets each row keep its state, effects and nodes when rows are added, removed or reordered. Elsewhere, a
/// new `id` makes `content` start afresh.
///
/// Using one `id` twice, from one line in one group, is a [`DuplicateKey`](FailureKind::DuplicateKey) failure.
///
/// ```
/// # use dacapo::prelude::*;
/// # #[composable] fn room(cx: &mut Cx, name: &str) {}
/// #[composable]
/// fn rooms(cx: &mut Cx, names: &[String]) {
///     for name in names {
///         key(cx, name, |cx| room(cx, name));
///     }
/// }
/// ```
#[track_caller]
#[inline]
pub fn key<K, R>(cx: &mut Cx, id: K, content: impl FnOnce(&mut Cx) -> R) -> R
where
    K: Key<Owned: PartialEq + Debug> + Hash,
{
    cx.keyed(Location::caller(), id, content)
}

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
    fn new<K: Key<Owned: PartialEq + Debug>>(key: &K) -> Self {
        key.as_number().map_or_else(|| Self::Other(Box::new(key.to_stored())), Self::Number)
    }

    #[inline]
    fn is<K: Key>(&self, key: &K) -> bool {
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

impl Cx {
    #[inline]
    pub(super) fn keyed<K, R>(&mut self, site: Site, id: K, content: impl FnOnce(&mut Cx) -> R) -> R
    where
        K: Key<Owned: PartialEq + Debug> + Hash,
    {
        let tag = || (HASHER.hash_one(&id) >> 16) as u32;
        let found = self.find_group(site, tag, |kind| matches!(kind, Kind::Keyed { key, .. } if key.is(&id)));
        let group = found.unwrap_or_else(|| {
            self.cursor().added_key = true;
            self.add_group(site, Kind::Keyed { key: StoredKey::new(&id), hash: tag() })
        });
        self.run_group(group, content)
    }

    /// Reports a key that stands twice in the group. Only a run that added a key can have made one.
    pub(super) fn check_keys(&self, group: GroupId) {
        let entries = &self.tree[group].entries;
        if entries.len() < 2 {
            return;
        }
        let key_of = |entry: &Entry| match &self.tree[entry.group()?].kind {
            Kind::Keyed { key, .. } => Some(key),
            _ => None,
        };
        let mut keyed: Vec<(u64, &Entry)> = Vec::with_capacity(entries.len());
        let with_keys = entries.iter().filter(|entry| key_of(entry).is_some());
        keyed.extend(with_keys.map(|entry| (fingerprint(entry.site, self.tree.tag(entry)), entry)));
        keyed.sort_unstable_by_key(|(fingerprint, _)| *fingerprint);
        for alike in keyed.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
            for (index, (_, entry)) in alike.iter().enumerate() {
                let Some(key) = key_of(entry) else { continue };
                let is_twin =
                    |(_, other): &(u64, &Entry)| same_site(entry.site, other.site) && key_of(other) == Some(key);
                if alike[..index].iter().any(is_twin) {
                    let message = format!("two groups have the key {key:?}; key each by its own id");
                    return self.zone.report(Failure::new(FailureKind::DuplicateKey, message, entry.site));
                }
            }
        }
    }
}
