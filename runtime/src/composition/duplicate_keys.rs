//! Finding a key that stands twice in one group.

use super::lookup::{fingerprint, same_site};
use super::tree::{Entry, GroupId, Kind, Tree};
use crate::failure::{Failure, FailureKind};

pub(super) fn check_keys<R>(tree: &Tree<R>, group: GroupId) -> Result<(), Failure> {
    let entries = &tree[group].entries;
    if entries.len() < 2 {
        return Ok(());
    }
    let key_of = |entry: &Entry| match &tree[entry.group()?].kind {
        Kind::Keyed { key, .. } => Some(key),
        _ => None,
    };
    let mut keyed: Vec<(u64, &Entry)> = Vec::with_capacity(entries.len());
    let with_keys = entries.iter().filter(|entry| key_of(entry).is_some());
    keyed.extend(with_keys.map(|entry| (fingerprint(entry.site, tree.tag(entry)), entry)));
    keyed.sort_unstable_by_key(|(fingerprint, _)| *fingerprint);
    for alike in keyed.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
        for (index, (_, entry)) in alike.iter().enumerate() {
            let Some(key) = key_of(entry) else { continue };
            let is_twin = |(_, other): &(u64, &Entry)| same_site(entry.site, other.site) && key_of(other) == Some(key);
            if alike[..index].iter().any(is_twin) {
                let message = format!("two groups have the key {key:?}; key each by its own id");
                return Err(Failure::new(FailureKind::DuplicateKey, message, entry.site));
            }
        }
    }
    Ok(())
}
