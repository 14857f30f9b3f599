//! A tree of nodes by id, in which every edit takes constant time.

use foldhash::HashMap;

use super::node::Node;

/// A node's number. In a link, 0 means none, and as a parent, the root.
pub(crate) type Id = u64;

pub(crate) const ROOT: Id = 0;

#[derive(Default)]
pub(crate) struct Tree {
    records: HashMap<Id, Record>,
    first: Id,
}

pub(crate) struct Record {
    pub(crate) node: Node,
    pub(crate) parent: Id,
    pub(crate) previous: Id,
    next: Id,
    first_child: Id,
}

impl Tree {
    pub(crate) fn get(&self, id: Id) -> Option<&Record> {
        self.records.get(&id)
    }

    pub(crate) fn children(&self, parent: Id) -> impl Iterator<Item = (Id, &Node)> {
        self.onwards(if parent == ROOT { self.first } else { self.get(parent).map_or(0, |record| record.first_child) })
    }

    /// `first` and the siblings after it.
    pub(crate) fn onwards(&self, first: Id) -> impl Iterator<Item = (Id, &Node)> {
        let entry = |id| Some((id, self.get(id)?));
        std::iter::successors(entry(first), move |(_, record)| entry(record.next))
            .map(|(id, record)| (id, &record.node))
    }

    pub(crate) fn insert(&mut self, id: Id, parent: Id, after: Id, node: Node) {
        self.records.insert(id, Record { node, parent, previous: 0, next: 0, first_child: 0 });
        self.link(id, after);
    }

    pub(crate) fn relocate(&mut self, id: Id, after: Id) {
        self.unlink(id);
        self.link(id, after);
    }

    pub(crate) fn node_mut(&mut self, id: Id) -> &mut Node {
        &mut self.record(id).node
    }

    /// Removes a node and its descendants, and tells `forget` each of their ids.
    pub(crate) fn remove(&mut self, id: Id, mut forget: impl FnMut(Id)) {
        self.unlink(id);
        self.record(id).next = 0;
        let mut doomed = vec![id];
        while let Some(id) = doomed.pop() {
            if let Some(record) = self.records.remove(&id) {
                doomed.extend([record.next, record.first_child]);
                forget(id);
            }
        }
    }

    fn record(&mut self, id: Id) -> &mut Record {
        self.records.get_mut(&id).expect("only nodes that were inserted are named")
    }

    fn link_after(&mut self, parent: Id, after: Id) -> &mut Id {
        match (parent, after) {
            (ROOT, 0) => &mut self.first,
            (parent, 0) => &mut self.record(parent).first_child,
            (_, after) => &mut self.record(after).next,
        }
    }

    fn link(&mut self, id: Id, after: Id) {
        let parent = self.record(id).parent;
        let next = std::mem::replace(self.link_after(parent, after), id);
        let record = self.record(id);
        (record.previous, record.next) = (after, next);
        if next != 0 {
            self.record(next).previous = id;
        }
    }

    fn unlink(&mut self, id: Id) {
        let Record { parent, previous, next, .. } = *self.record(id);
        *self.link_after(parent, previous) = next;
        if next != 0 {
            self.record(next).previous = previous;
        }
    }
}
