//! An applier that notes the step in which each node was inserted.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use dacapo::{Applier, MemoryTree, NodeId, NodePosition, TreeNode};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Emitted {
    pub(super) label: String,
    pub(super) value: u64,
}

#[derive(Clone)]
pub(super) struct Node {
    emitted: Emitted,
    born: usize,
}

pub(super) struct Births {
    tree: MemoryTree<Node>,
    step: Arc<AtomicUsize>,
    born: std::collections::HashMap<NodeId, usize>,
}

impl Births {
    pub(super) fn new(tree: MemoryTree<Node>, step: Arc<AtomicUsize>) -> Self {
        Self { tree, step, born: Default::default() }
    }

    fn node(&self, id: NodeId, emitted: &Emitted) -> Node {
        Node { emitted: emitted.clone(), born: self.born[&id] }
    }
}

impl Applier for Births {
    type Node = Emitted;

    fn insert(&mut self, id: NodeId, position: NodePosition, node: &Emitted) {
        self.born.insert(id, self.step.load(Relaxed));
        self.tree.insert(id, position, &self.node(id, node));
    }

    fn relocate(&mut self, id: NodeId, position: NodePosition) {
        self.tree.relocate(id, position);
    }

    fn update(&mut self, id: NodeId, old: &Emitted, new: &Emitted) {
        self.tree.update(id, &self.node(id, old), &self.node(id, new));
    }

    fn remove(&mut self, id: NodeId) {
        self.tree.remove(id);
    }

    fn end_changes(&mut self) {
        self.tree.end_changes();
    }
}

pub(super) fn render(nodes: &[TreeNode<Node>]) -> String {
    let one = |node: &TreeNode<Node>| {
        let Node { emitted: Emitted { label, value }, born } = &node.value;
        let children = if node.children.is_empty() { String::new() } else { format!("({})", render(&node.children)) };
        format!("{label}:{born}={value}{children}")
    };
    nodes.iter().map(one).collect::<Vec<_>>().join(" ")
}
