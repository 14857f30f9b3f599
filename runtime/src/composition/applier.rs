//! How nodes reach a renderer.

use std::any::{Any, TypeId, type_name};
use std::fmt;
use std::num::NonZeroU64;

/// Keeps a renderer's tree in step with the nodes that a composition [emits](crate::emit).
///
/// After a pass it is told what changed and nothing else: first the removals, then the insertions and moves in the
/// tree's new order, then the updates. Reordered rows take as few moves as possible. All of that happens before any
/// effect of the pass runs. A panic in an applier ends the composition.
///
/// [`MemoryTree`](crate::MemoryTree) is a complete one.
pub trait Applier: Send + 'static {
    /// The description of one node, without its children.
    type Node: 'static;

    /// A new node. Its children follow in later calls.
    fn insert(&mut self, id: NodeId, position: NodePosition, node: &Self::Node);

    /// A node has moved among its siblings, with its children.
    fn relocate(&mut self, id: NodeId, position: NodePosition);

    /// A node was emitted with a value that differs from its last.
    fn update(&mut self, id: NodeId, old: &Self::Node, new: &Self::Node);

    /// A node has gone with all its descendants, which get no calls of their own.
    fn remove(&mut self, id: NodeId);

    /// The changes of one pass are complete. That pass's effects run next.
    fn end_changes(&mut self) {}

    /// A frame that changed the tree is complete, and its synchronous effects have run. This is the time to draw.
    ///
    /// The end of the composition is no frame, so that the last picture stays: its nodes are removed, and the applier is
    /// dropped.
    fn end_frame(&mut self) {}
}

/// Names a node. A composition never uses one twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(super) NonZeroU64);

impl NodeId {
    /// Its number. Nodes are numbered from 1, as they are made.
    pub fn get(self) -> u64 {
        self.0.get()
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Where a node goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NodePosition {
    /// The node that holds it; `None` at the top level.
    pub parent: Option<NodeId>,
    /// The sibling just before it; `None` if it comes first.
    pub after: Option<NodeId>,
}

/// An applier with its node type erased. `emit` has checked that type.
pub(super) trait AnyApplier: Send {
    fn node_type(&self) -> (TypeId, &'static str);
    fn insert(&mut self, id: NodeId, position: NodePosition, node: &dyn Any);
    fn relocate(&mut self, id: NodeId, position: NodePosition);
    fn update(&mut self, id: NodeId, old: &dyn Any, new: &dyn Any);
    fn remove(&mut self, id: NodeId);
    fn end_changes(&mut self);
    fn end_frame(&mut self);
}

fn typed<T: 'static>(node: &dyn Any) -> &T {
    node.downcast_ref().expect("`emit` checks the type of a node")
}

impl<A: Applier> AnyApplier for A {
    fn node_type(&self) -> (TypeId, &'static str) {
        (TypeId::of::<A::Node>(), type_name::<A::Node>())
    }

    fn insert(&mut self, id: NodeId, position: NodePosition, node: &dyn Any) {
        Applier::insert(self, id, position, typed(node));
    }

    fn relocate(&mut self, id: NodeId, position: NodePosition) {
        Applier::relocate(self, id, position);
    }

    fn update(&mut self, id: NodeId, old: &dyn Any, new: &dyn Any) {
        Applier::update(self, id, typed(old), typed(new));
    }

    fn remove(&mut self, id: NodeId) {
        Applier::remove(self, id);
    }

    fn end_changes(&mut self) {
        Applier::end_changes(self);
    }

    fn end_frame(&mut self) {
        Applier::end_frame(self);
    }
}
