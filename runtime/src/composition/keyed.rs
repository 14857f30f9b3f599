//! Groups that are identified by a value.

use std::fmt::Debug;
use std::hash::{BuildHasher, Hash};
use std::panic::Location;
use std::sync::LazyLock;

use foldhash::fast::RandomState;

use super::cx::Cx;
use super::stored_key::StoredKey;
use super::tree::Kind;
use crate::error::Site;
use crate::key::Key;

/// Random, because keys often come from outside.
static HASHER: LazyLock<RandomState> = LazyLock::new(RandomState::default);

/// Runs `content` in a group that is identified by `id`, not by its turn among the calls from this line.
///
/// In a loop, it lets each row keep its state, effects and nodes when rows are added, removed or reordered. Elsewhere,
/// a new `id` makes `content` start afresh.
///
/// Using one `id` twice, from one line in one group, is a [`DuplicateKey`](crate::FailureKind::DuplicateKey) failure.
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
}
