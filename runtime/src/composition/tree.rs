//! The arena of groups. `R` is a composable that can run by itself, which is only carried here.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use slab::Slab;
use smallvec::SmallVec;

use super::node::Node;
use super::pending::{Pending, Stacks};
use super::slot::Slot;
use super::stored_key::StoredKey;
use crate::error::Site;
use crate::task::Zone;

pub(super) type GroupId = u32;

pub(super) const ROOT: GroupId = 0;

pub(super) struct Group<R> {
    pub(super) kind: Kind<R>,
    /// Most groups have one.
    pub(super) entries: SmallVec<[Entry; 1]>,
    /// Children that have work in them.
    pub(super) pending: Pending,
    /// The root is its own parent.
    pub(super) parent: GroupId,
    /// Its place among the parent's entries.
    pub(super) index: u32,
    /// How many nodes it adds to the enclosing node.
    pub(super) nodes: u32,
    /// Something that it read may have changed.
    pub(super) marked: bool,
    /// Its parent knows that it, or something in it, is marked.
    pub(super) queued: bool,
    /// Its nodes must be moved in the coming apply.
    pub(super) moved: bool,
    /// It has been taken out of its parent, and is freed in the coming apply.
    pub(super) detached: bool,
}

pub(super) enum Kind<R> {
    /// A composable that runs with its caller.
    Inline(&'static str),
    /// Empty while it runs.
    Restartable(Option<R>),
    Keyed {
        key: StoredKey,
        hash: u32,
    },
    Node(Box<Node>),
    Provider(Arc<Zone>),
    Boundary(Arc<Zone>),
}

pub(super) struct Entry {
    pub(super) site: Site,
    pub(super) item: Item,
}

pub(super) enum Item {
    Slot(Box<dyn Slot>),
    Group(GroupId),
}

impl Entry {
    pub(super) fn group(&self) -> Option<GroupId> {
        if let Item::Group(id) = self.item { Some(id) } else { None }
    }
}

/// A failed boundary's group is never claimed. With no tag, every later call from its line would search past it.
pub(super) fn boundary_tag(zone: &Arc<Zone>) -> u32 {
    Arc::as_ptr(zone).addr() as u32
}

pub(super) struct Tree<R> {
    groups: Slab<Group<R>>,
    pending: Stacks,
    root_site: Site,
}

impl<R> Tree<R> {
    pub(super) fn new(root: Kind<R>, root_site: Site) -> Self {
        let mut tree = Self { groups: Slab::new(), pending: Stacks::default(), root_site };
        tree.insert(ROOT, root);
        tree
    }

    pub(super) fn insert(&mut self, parent: GroupId, kind: Kind<R>) -> GroupId {
        let group = Group {
            kind,
            entries: SmallVec::new(),
            pending: Pending::default(),
            parent,
            index: 0,
            nodes: 0,
            marked: false,
            queued: false,
            moved: false,
            detached: false,
        };
        GroupId::try_from(self.groups.insert(group)).expect("a composition has fewer than 2^32 groups")
    }

    pub(super) fn remove(&mut self, id: GroupId) -> Group<R> {
        self.clear_pending(id);
        self.groups.remove(id as usize)
    }

    /// The call of a group that is in its parent.
    pub(super) fn site(&self, id: GroupId) -> Site {
        if id == ROOT { self.root_site } else { self[self[id].parent].entries[self[id].index as usize].site }
    }

    pub(super) fn push_pending(&mut self, id: GroupId, child: GroupId) {
        self.pending.push(&mut self.groups[id as usize].pending, child);
    }

    #[inline]
    pub(super) fn pop_pending(&mut self, id: GroupId) -> Option<GroupId> {
        self.pending.pop(&mut self.groups[id as usize].pending)
    }

    #[inline]
    pub(super) fn clear_pending(&mut self, id: GroupId) {
        while self.pop_pending(id).is_some() {}
    }

    pub(super) fn get(&self, id: GroupId) -> Option<&Group<R>> {
        self.groups.get(id as usize)
    }

    /// The hash of a keyed group's key, or of a boundary's zone; otherwise 0.
    pub(super) fn tag(&self, entry: &Entry) -> u32 {
        match entry.group().map(|id| &self[id].kind) {
            Some(Kind::Keyed { hash, .. }) => *hash,
            Some(Kind::Boundary(zone)) => boundary_tag(zone),
            _ => 0,
        }
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.groups.shrink_to_fit();
    }

    /// Marks a group, and leaves a trail to it from the root.
    pub(super) fn mark(&mut self, mut id: GroupId) {
        let Some(group) = self.groups.get_mut(id as usize) else { return };
        group.marked = true;
        while !self[id].detached && !std::mem::replace(&mut self[id].queued, true) && id != ROOT {
            let parent = self[id].parent;
            self.push_pending(parent, id);
            id = parent;
        }
    }

    /// After a visit: takes the group off the trail, unless it was given work that must wait for the next pass.
    #[inline]
    pub(super) fn tidy_trail(&mut self, id: GroupId) {
        if !self[id].pending.is_empty() {
            let mut pending = std::mem::take(&mut self[id].pending);
            while let Some(child) = self.pending.pop(&mut pending) {
                if self[child].queued && !self[child].detached {
                    self.push_pending(id, child);
                }
            }
        }
        let group = &mut self[id];
        group.queued &= group.marked || !group.pending.is_empty();
    }

    /// Adds to the node count of `id` and its ancestors, up to the enclosing node.
    pub(super) fn add_nodes(&mut self, mut id: GroupId, count: i64) {
        while count != 0 && !matches!(self[id].kind, Kind::Node(_)) {
            let group = &mut self[id];
            group.nodes = u32::try_from(i64::from(group.nodes) + count).expect("node counts stay in range");
            if id == ROOT {
                break;
            }
            id = group.parent;
        }
    }
}

impl<R> Index<GroupId> for Tree<R> {
    type Output = Group<R>;

    #[inline]
    fn index(&self, id: GroupId) -> &Group<R> {
        &self.groups[id as usize]
    }
}

impl<R> IndexMut<GroupId> for Tree<R> {
    #[inline]
    fn index_mut(&mut self, id: GroupId) -> &mut Group<R> {
        &mut self.groups[id as usize]
    }
}
