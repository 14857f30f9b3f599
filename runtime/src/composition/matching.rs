//! Matching the calls of a running group with the entries of its last run.

use super::changes::{Departure, Leaving};
use super::cursor::{Claim, Cursor, Detour};
use super::cx::{Cx, Restartable};
use super::duplicate_keys::check_keys;
use super::lookup::{Lookup, same_site};
use super::rising::longest_rising;
use super::tree::{Entry, GroupId, Item, Kind, Tree};
use crate::error::Site;
use crate::failure::{Failure, FailureKind};

impl Cx {
    /// Claims the old entry for this call, if there is one, and returns its index. If not, [`Cx::add`] must follow.
    #[inline]
    pub(super) fn find(
        &mut self,
        site: Site,
        tag: impl FnOnce() -> u32,
        matches: impl Fn(&Tree<Restartable>, &Item) -> bool,
    ) -> Option<usize> {
        let cursor = self.cursors.last_mut().expect("composables run inside a group");
        let index = cursor.next as usize;
        match self.tree[cursor.group].entries.get(index) {
            Some(old) if same_site(old.site, site) && matches(&self.tree, &old.item) => {
                cursor.next += 1;
                Some(index)
            }
            None if cursor.detour.is_none() => None,
            _ => self.find_out_of_order(site, tag(), &matches),
        }
    }

    #[inline]
    pub(super) fn find_group(
        &mut self,
        site: Site,
        tag: impl FnOnce() -> u32,
        matches: impl Fn(&Kind<Restartable>) -> bool,
    ) -> Option<GroupId> {
        let index = self.find(site, tag, |tree, item| matches!(item, Item::Group(id) if matches(&tree[*id].kind)))?;
        let group = self.cursor().group;
        self.tree[group].entries[index].group()
    }

    fn find_out_of_order(
        &mut self,
        site: Site,
        tag: u32,
        matches: &dyn Fn(&Tree<Restartable>, &Item) -> bool,
    ) -> Option<usize> {
        let cursor = self.cursors.last_mut().expect("composables run inside a group");
        let first_leaving = self.changes.leaving.len();
        let detour = cursor.detour.get_or_insert_with(|| {
            let lookup = Lookup::new(self.tree[cursor.group].entries.drain(cursor.next as usize..));
            Box::new(Detour { lookup, first_leaving, claims: Vec::new() })
        });
        let (old_position, entry) = detour.lookup.claim(&self.tree, site, tag, |old| matches(&self.tree, &old.item))?;
        let movable = entry.group().filter(|&id| self.tree[id].nodes > 0);
        detour.claims.push(Claim { old_position, first_leaving, movable });
        self.changes.placements.extend(movable);
        Some(self.add(entry))
    }

    pub(super) fn add(&mut self, entry: Entry) -> usize {
        let cursor = self.cursor();
        let (parent, index) = (cursor.group, cursor.next);
        cursor.next += 1;
        if let Some(child) = entry.group() {
            self.tree[child].index = index;
        }
        self.tree[parent].entries.push(entry);
        index as usize
    }

    pub(super) fn add_group(&mut self, site: Site, kind: Kind<Restartable>) -> GroupId {
        if self.cursors.len() + self.skipped_depth > self.max_depth {
            let message = format!(
                "groups are nested more than {} deep; end the recursion, or raise `CompositionBuilder::max_depth`",
                self.max_depth
            );
            Failure::new(FailureKind::TooDeep, message, site).raise();
        }
        let parent = self.cursor().group;
        let id = self.tree.insert(parent, kind);
        self.add(Entry { site, item: Item::Group(id) });
        id
    }

    /// Runs `content` as the new contents of a group. A panic leaves the group open, for whoever catches it to close.
    #[inline]
    pub(super) fn run_group<R>(&mut self, id: GroupId, content: impl FnOnce(&mut Self) -> R) -> R {
        let level = self.open_group(id);
        let result = content(self);
        self.close_to(level);
        result
    }

    /// Returns the level to close to.
    #[inline]
    pub(super) fn open_group(&mut self, id: GroupId) -> usize {
        // Each child is about to be reached or removed.
        self.tree.clear_pending(id);
        let group = &mut self.tree[id];
        group.queued = false;
        let is_new = group.entries.is_empty();
        self.cursors.push(Cursor { group: id, next: 0, is_new, added_key: false, detour: None });
        self.cursors.len() - 1
    }

    #[inline]
    pub(super) fn close_to(&mut self, level: usize) {
        while self.cursors.len() > level
            && let Some(cursor) = self.cursors.pop()
        {
            let id = cursor.group;
            if let Some(detour) = cursor.detour {
                self.close_detour(*detour);
            } else if (cursor.next as usize) < self.tree[id].entries.len() {
                self.remove_entries_from(id, cursor.next as usize);
            }
            if cursor.is_new {
                self.tree[id].entries.shrink_to_fit();
            }
            self.tree.tidy_trail(id);
            // Only a run that added a key can have made a duplicate.
            if cursor.added_key
                && let Err(failure) = check_keys(&self.tree, id)
            {
                self.zone.report(failure);
            }
        }
    }

    pub(super) fn remove_entries_from(&mut self, id: GroupId, first: usize) {
        let mut entries = std::mem::take(&mut self.tree[id].entries);
        for entry in entries.drain(first..) {
            let leaving = self.detach(entry);
            self.changes.leaving.push(leaving);
        }
        if entries.len() < entries.capacity() / 4 {
            entries.shrink_to_fit();
        }
        self.tree[id].entries = entries;
    }

    fn detach(&mut self, entry: Entry) -> Leaving {
        if let Some(id) = entry.group() {
            self.tree[id].detached = true;
            self.tree.add_nodes(self.tree[id].parent, -i64::from(self.tree[id].nodes));
        }
        Leaving { what: Departure::Entry(entry), origin: self.origin() }
    }

    fn close_detour(&mut self, Detour { lookup, first_leaving, claims }: Detour) {
        // What leaves must be listed in the order in which it stood, not the order in which it was found.
        let mut claim = 0;
        let mut ranked: Vec<(u32, Leaving)> = Vec::new();
        for (index, leaving) in (first_leaving..).zip(self.changes.leaving.drain(first_leaving..)) {
            while claims.get(claim + 1).is_some_and(|next| next.first_leaving <= index) {
                claim += 1;
            }
            ranked.push((claims.get(claim).map_or(0, |claim| claim.old_position), leaving));
        }
        ranked.extend(lookup.into_unclaimed().map(|(position, entry)| (position, self.detach(entry))));
        ranked.sort_by_key(|(position, _)| *position);
        self.changes.leaving.extend(ranked.into_iter().map(|(_, leaving)| leaving));

        let (groups, positions): (Vec<GroupId>, Vec<u32>) =
            claims.iter().filter_map(|claim| Some((claim.movable?, claim.old_position))).unzip();
        if !positions.is_sorted() {
            groups.iter().for_each(|&id| self.tree[id].moved = true);
            longest_rising(&positions).for_each(|stays| self.tree[groups[stays]].moved = false);
        }
    }
}
