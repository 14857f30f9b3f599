//! The page as it is now, and how that differs from what the browser has been sent.
//!
//! Patches are written only when the browser can take them. Until then changes pile onto each other here, so what is
//! kept is bounded by the size of the page, however many changes there were.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use super::node::{Inside, Node};
use super::tree::{Id, ROOT, Tree};
use super::wire::{Ops, Subtree};

#[derive(Default)]
pub(crate) struct Mirror {
    pub(crate) tree: Tree,
    /// Ids only rise, so the nodes above this one are new to the browser.
    newest_sent: Id,
    newest: Id,
    is_mounted: bool,
    removed: Vec<Id>,
    /// The value that the browser has.
    updated: BTreeMap<Id, Node>,
    /// New and moved nodes whose parent the browser has.
    placed: BTreeSet<Id>,
}

impl Mirror {
    pub(crate) fn was_sent(&self, id: Id) -> bool {
        self.is_mounted && id <= self.newest_sent
    }

    pub(crate) fn has_changes(&self) -> bool {
        !(self.is_mounted && self.removed.is_empty() && self.updated.is_empty() && self.placed.is_empty())
    }

    pub(crate) fn insert(&mut self, id: Id, parent: Id, after: Id, node: Node) {
        self.newest = self.newest.max(id);
        self.tree.insert(id, parent, after, node);
        self.note_placed(id, parent);
    }

    pub(crate) fn relocate(&mut self, id: Id, parent: Id, after: Id) {
        self.tree.relocate(id, after);
        self.note_placed(id, parent);
    }

    fn note_placed(&mut self, id: Id, parent: Id) {
        if self.was_sent(parent) {
            self.placed.insert(id);
        }
    }

    pub(crate) fn update(&mut self, id: Id, node: Node) {
        let old = std::mem::replace(self.tree.node_mut(id), node);
        if self.was_sent(id) {
            self.updated.entry(id).or_insert(old);
        }
    }

    pub(crate) fn remove(&mut self, id: Id) {
        if self.was_sent(id) {
            self.removed.push(id);
        }
        self.tree.remove(id, |id| {
            self.updated.remove(&id);
            self.placed.remove(&id);
        });
    }

    /// Writes what brings the browser up to date.
    pub(crate) fn flush(&mut self, ops: &mut Ops) {
        if !std::mem::replace(&mut self.is_mounted, true) {
            ops.push(&("mount", self.tree.children(ROOT).map(|(id, _)| Subtree(&self.tree, id)).collect::<Vec<_>>()));
        }
        take(&mut self.removed).into_iter().for_each(|id| ops.push(&("remove", id)));
        // Before the placements, because new content replaces an element's old text.
        for (id, old) in take(&mut self.updated) {
            if let Some(record) = self.tree.get(id) {
                write_update(ops, id, &old, &record.node);
            }
        }
        let mut placed = take(&mut self.placed);
        while let Some(&any) = placed.first() {
            // A node goes after its predecessor, so a run of them is written from its start.
            let previous = |id: &Id| self.tree.get(*id).map(|record| record.previous).filter(|id| placed.contains(id));
            let first = std::iter::successors(Some(any), previous).last().unwrap_or(any);
            for (id, _) in self.tree.onwards(first).take_while(|(id, _)| placed.remove(id)) {
                self.write_placement(ops, id);
            }
        }
        self.newest_sent = self.newest;
    }

    fn write_placement(&self, ops: &mut Ops, id: Id) {
        let Some(record) = self.tree.get(id) else { return };
        if self.was_sent(id) {
            ops.push(&("move", id, record.previous));
        } else {
            ops.push(&("insert", record.parent, record.previous, Subtree(&self.tree, id)));
        }
    }
}

fn write_update(ops: &mut Ops, id: Id, old: &Node, new: &Node) {
    if (old.inside, &old.text) != (new.inside, &new.text) {
        match new.inside {
            Inside::Html => ops.push(&("html", id, &*new.text)),
            Inside::Text | Inside::Children | Inside::Foreign => ops.push(&("text", id, &*new.text)),
        }
    }
    let (old, new) = (old.details(), new.details());
    for (name, value) in new.attributes.changes_since(&old.attributes) {
        ops.push(&("attr", id, name, value.map(|value| &**value)));
    }
    for (name, value) in new.styles.changes_since(&old.styles) {
        ops.push(&("style", id, name, value.map(|value| &**value)));
    }
    for (name, value) in new.properties.changes_since(&old.properties) {
        ops.push(&("prop", id, name, value));
    }
}
