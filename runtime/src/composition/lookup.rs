//! Finding a group's old entries once its calls have stopped coming in the old order.

use foldhash::{HashMap, HashMapExt};

use super::tree::{Entry, Tree};
use crate::error::Site;

const END: u32 = u32::MAX;

/// Up to this many entries, a scan is faster than an index.
const SCAN_LIMIT: usize = 16;

/// Most edits move a row or two, and are done before an index would pay.
const SCANS_BEFORE_INDEX: u8 = 2;

/// The old entries from the first mismatch on.
pub(super) struct Lookup {
    entries: Vec<Option<Entry>>,
    /// Everything before this has been claimed.
    first: usize,
    /// Just after the last claim.
    follower: usize,
    scans: u8,
    index: Option<Chains>,
}

/// Entries that may be equal, linked in their old order.
struct Chains {
    heads: HashMap<u64, u32>,
    next: Vec<u32>,
}

/// The same call can have several `Location`s, one for each copy of a generic or inlined function.
#[inline]
pub(super) fn same_site(a: Site, b: Site) -> bool {
    std::ptr::eq(a, b) || a == b
}

pub(super) fn fingerprint(site: Site, tag: u32) -> u64 {
    u64::from(site.line().rotate_left(12) ^ site.column()) << 32 | u64::from(tag)
}

impl Lookup {
    pub(super) fn new(entries: impl Iterator<Item = Entry>) -> Self {
        Self { entries: entries.map(Some).collect(), first: 0, follower: 0, scans: 0, index: None }
    }

    /// Takes the earliest entry that `matches`, and returns it with its old position.
    pub(super) fn claim<R>(
        &mut self,
        tree: &Tree<R>,
        site: Site,
        tag: u32,
        matches: impl Fn(&Entry) -> bool,
    ) -> Option<(u32, Entry)> {
        while self.entries.get(self.first).is_some_and(Option::is_none) {
            self.first += 1;
        }
        // Only keys and boundaries have a tag. Other calls can repeat, and must be paired in order.
        let is_unique = tag != 0;
        let (entries, first) = (&self.entries, self.first);
        let fits =
            |&position: &usize| entries[position].as_ref().is_some_and(|old| same_site(old.site, site) && matches(old));
        let position = if is_unique && self.follower < entries.len() && fits(&self.follower) {
            self.follower
        } else if first < entries.len() && fits(&first) {
            first
        } else if entries.len() - first <= SCAN_LIMIT || self.scans < SCANS_BEFORE_INDEX {
            self.scans = self.scans.saturating_add(1);
            (first..entries.len()).find(fits)?
        } else {
            let Chains { heads, next } = self.index.get_or_insert_with(|| Chains::new(tree, entries));
            let head = heads.get_mut(&fingerprint(site, tag))?;
            while *head != END && entries[*head as usize].is_none() {
                *head = next[*head as usize];
            }
            let link = |position: u32| (position != END).then_some(position as usize);
            std::iter::successors(link(*head), |&position| link(next[position])).find(fits)?
        };
        self.follower = position + 1;
        Some((position as u32, self.entries[position].take()?))
    }

    pub(super) fn into_unclaimed(self) -> impl Iterator<Item = (u32, Entry)> {
        (0..).zip(self.entries).filter_map(|(position, entry)| Some((position, entry?)))
    }
}

impl Chains {
    fn new<R>(tree: &Tree<R>, entries: &[Option<Entry>]) -> Self {
        let mut chains = Self { heads: HashMap::with_capacity(entries.len()), next: vec![END; entries.len()] };
        for (position, entry) in entries.iter().enumerate().rev() {
            if let Some(entry) = entry {
                let head = chains.heads.insert(fingerprint(entry.site, tree.tag(entry)), position as u32);
                chains.next[position] = head.unwrap_or(END);
            }
        }
        chains
    }
}
