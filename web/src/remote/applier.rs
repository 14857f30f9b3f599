//! The composition's way into the mirror.

use dacapo_runtime::{Applier, NodeId, NodePosition};

use super::handle::Remote;
use super::outbox::Outbox;
use crate::dom::{Id, Node};

pub(crate) struct DomApplier(pub(crate) Remote);

fn id(id: Option<NodeId>) -> Id {
    id.map_or(0, NodeId::get)
}

impl DomApplier {
    fn change(&self, change: impl FnOnce(&mut Outbox)) {
        let mut outbox = self.0.lock();
        outbox.in_frame = true;
        change(&mut outbox);
    }
}

impl Applier for DomApplier {
    type Node = Node;

    fn insert(&mut self, node_id: NodeId, at: NodePosition, node: &Node) {
        self.change(|outbox| outbox.mirror.insert(node_id.get(), id(at.parent), id(at.after), node.clone()));
    }

    fn relocate(&mut self, node_id: NodeId, at: NodePosition) {
        self.change(|outbox| outbox.mirror.relocate(node_id.get(), id(at.parent), id(at.after)));
    }

    fn update(&mut self, node_id: NodeId, _: &Node, new: &Node) {
        self.change(|outbox| outbox.mirror.update(node_id.get(), new.clone()));
    }

    fn remove(&mut self, node_id: NodeId) {
        self.change(|outbox| outbox.mirror.remove(node_id.get()));
    }

    fn end_frame(&mut self) {
        self.0.edit(|outbox| outbox.in_frame = false);
    }
}
