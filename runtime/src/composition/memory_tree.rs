//! An applier that keeps its nodes in memory.

use std::fmt;
use std::sync::Arc;

use foldhash::HashMap;

use super::applier::{Applier, NodeId, NodePosition};
use crate::sync::Mutex;

/// An [`Applier`] that keeps the nodes in memory. It is a handle: give the composition a clone, and read this one.
///
/// Readers on other threads see all of a pass's changes or none. `Display` prints a node to a line, indented by its
/// depth. It is not observable state: to follow it, use [`MemoryTree::on_frame`].
///
/// ```
/// # use dacapo::prelude::*;
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), Failure> {
/// let tree = MemoryTree::<&str>::new();
/// let composition = Composition::builder().applier(tree.clone()).spawn(|cx| {
///     emit_with_children(cx, "list", |cx| emit(cx, "item"));
/// });
/// composition.finished().await?;
/// assert_eq!(tree.to_string(), "list\n  item\n");
/// # Ok(())
/// # }
/// ```
pub struct MemoryTree<N> {
    shared: Arc<Mutex<Links<N>>>,
    /// The pass in progress, in the clone that is the applier.
    edits: Vec<Edit<N>>,
}

/// A copy of one node of a [`MemoryTree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeNode<N> {
    /// The same for as long as the node is kept or moved, not rebuilt.
    pub id: NodeId,
    /// What was last emitted.
    pub value: N,
    /// In order.
    pub children: Vec<TreeNode<N>>,
}

enum Edit<N> {
    Insert(NodeId, NodePosition, N),
    Relocate(NodeId, NodePosition),
    Update(NodeId, N),
    Remove(NodeId),
}

struct Links<N> {
    records: HashMap<NodeId, Record<N>>,
    first: Option<NodeId>,
}

struct Record<N> {
    value: N,
    position: NodePosition,
    next: Option<NodeId>,
    first_child: Option<NodeId>,
}

impl<N> MemoryTree<N> {
    /// An empty tree.
    pub fn new() -> Self {
        Self { shared: Arc::new(Mutex::new(Links { records: HashMap::default(), first: None })), edits: Vec::new() }
    }

    /// The number of nodes, at all depths.
    pub fn len(&self) -> usize {
        self.shared.lock().records.len()
    }

    /// Whether there are no nodes.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A copy of the top-level nodes, with their descendants.
    pub fn roots(&self) -> Vec<TreeNode<N>>
    where
        N: Clone,
    {
        let links = self.shared.lock();
        links.copy(links.first)
    }

    /// An applier that keeps this tree, and calls `draw` with it after each frame that changed it.
    ///
    /// `draw` runs on the composition's turn, so the last frame has been drawn when
    /// [`finished`](crate::Composition::finished) returns. It is not called for the removal of everything at the end.
    ///
    /// ```
    /// # use dacapo::prelude::*;
    /// # #[tokio::main(flavor = "current_thread")]
    /// # async fn main() -> Result<(), Failure> {
    /// let screen = MemoryTree::<String>::new().on_frame(|lines| print!("{lines}"));
    /// let composition = Composition::builder().applier(screen).spawn(|cx| emit(cx, String::from("hello")));
    /// composition.finished().await
    /// # }
    /// ```
    #[must_use = "give this to `CompositionBuilder::applier`"]
    pub fn on_frame(self, draw: impl FnMut(&Self) + Send + 'static) -> impl Applier<Node = N>
    where
        N: Clone + Send + 'static,
    {
        Drawing { tree: self, draw }
    }
}

impl<N> Links<N> {
    fn siblings(&self, first: Option<NodeId>) -> impl Iterator<Item = (NodeId, &Record<N>)> {
        std::iter::successors(first, |id| self.records[id].next).map(|id| (id, &self.records[&id]))
    }

    fn copy(&self, first: Option<NodeId>) -> Vec<TreeNode<N>>
    where
        N: Clone,
    {
        let copy = |(id, record): (_, &Record<N>)| TreeNode {
            id,
            value: record.value.clone(),
            children: self.copy(record.first_child),
        };
        self.siblings(first).map(copy).collect()
    }

    fn record(&mut self, id: NodeId) -> &mut Record<N> {
        self.records.get_mut(&id).expect("a tree serves one composition, which names only nodes that it has inserted")
    }

    /// The link that leads to the node at `position`.
    fn link_to(&mut self, position: NodePosition) -> &mut Option<NodeId> {
        match (position.after, position.parent) {
            (Some(after), _) => &mut self.record(after).next,
            (None, Some(parent)) => &mut self.record(parent).first_child,
            (None, None) => &mut self.first,
        }
    }

    fn link(&mut self, id: NodeId, position: NodePosition) {
        let next = self.link_to(position).replace(id);
        let record = self.record(id);
        (record.position, record.next) = (position, next);
        if let Some(next) = next {
            self.record(next).position.after = Some(id);
        }
    }

    fn unlink(&mut self, id: NodeId) {
        let Record { position, next, .. } = *self.record(id);
        *self.link_to(position) = next;
        if let Some(next) = next {
            self.record(next).position.after = position.after;
        }
    }

    fn apply(&mut self, edit: Edit<N>) {
        match edit {
            Edit::Insert(id, position, value) => {
                self.records.insert(id, Record { value, position, next: None, first_child: None });
                self.link(id, position);
            }
            Edit::Relocate(id, position) => {
                self.unlink(id);
                self.link(id, position);
            }
            Edit::Update(id, value) => self.record(id).value = value,
            Edit::Remove(id) => {
                self.unlink(id);
                self.record(id).next = None;
                let mut doomed = vec![id];
                while let Some(record) = doomed.pop().and_then(|id| self.records.remove(&id)) {
                    doomed.extend(record.next.into_iter().chain(record.first_child));
                }
            }
        }
    }
}

impl<N: Clone + Send + 'static> Applier for MemoryTree<N> {
    type Node = N;

    fn insert(&mut self, id: NodeId, position: NodePosition, node: &N) {
        self.edits.push(Edit::Insert(id, position, node.clone()));
    }

    fn relocate(&mut self, id: NodeId, position: NodePosition) {
        self.edits.push(Edit::Relocate(id, position));
    }

    fn update(&mut self, id: NodeId, _: &N, new: &N) {
        self.edits.push(Edit::Update(id, new.clone()));
    }

    fn remove(&mut self, id: NodeId) {
        self.edits.push(Edit::Remove(id));
    }

    fn end_changes(&mut self) {
        let mut links = self.shared.lock();
        self.edits.drain(..).for_each(|edit| links.apply(edit));
    }
}

struct Drawing<N, F> {
    tree: MemoryTree<N>,
    draw: F,
}

impl<N: Clone + Send + 'static, F: FnMut(&MemoryTree<N>) + Send + 'static> Applier for Drawing<N, F> {
    type Node = N;

    fn insert(&mut self, id: NodeId, position: NodePosition, node: &N) {
        self.tree.insert(id, position, node);
    }

    fn relocate(&mut self, id: NodeId, position: NodePosition) {
        self.tree.relocate(id, position);
    }

    fn update(&mut self, id: NodeId, old: &N, new: &N) {
        self.tree.update(id, old, new);
    }

    fn remove(&mut self, id: NodeId) {
        self.tree.remove(id);
    }

    fn end_changes(&mut self) {
        self.tree.end_changes();
    }

    fn end_frame(&mut self) {
        (self.draw)(&self.tree);
    }
}

impl<N> Clone for MemoryTree<N> {
    fn clone(&self) -> Self {
        Self { shared: self.shared.clone(), edits: Vec::new() }
    }
}

impl<N> Default for MemoryTree<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<N: Clone + fmt::Display> fmt::Display for MemoryTree<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn write<N: fmt::Display>(f: &mut fmt::Formatter<'_>, nodes: &[TreeNode<N>], indent: usize) -> fmt::Result {
            nodes.iter().try_for_each(|node| {
                writeln!(f, "{:indent$}{}", "", node.value)?;
                write(f, &node.children, indent + 2)
            })
        }
        write(f, &self.roots(), 0)
    }
}

impl<N> fmt::Debug for MemoryTree<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MemoryTree").field("len", &self.len()).finish_non_exhaustive()
    }
}
