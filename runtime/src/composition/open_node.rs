//! Emitting a node whose value is built up while it is open.

use std::any::Any;
use std::fmt::{self, Debug};
use std::panic::Location;

use super::applier::NodeId;
use super::cx::Cx;
use super::tree::{GroupId, Kind};

/// A node that is being emitted. It is [`emit`](crate::emit) in the form of a guard, for renderers whose nodes have a
/// builder.
///
/// What is composed on [`OpenNode::cx`] goes inside the node. Dropping the guard closes it with the value it has then.
#[must_use = "the node is closed as soon as this is dropped"]
pub struct OpenNode<'a, N: PartialEq + Debug + Send + 'static> {
    cx: &'a mut Cx,
    value: Option<N>,
    group: GroupId,
    level: usize,
    is_new: bool,
}

impl<'a, N: PartialEq + Debug + Send + 'static> OpenNode<'a, N> {
    /// Opens a node that starts as `value`. The last run's node is updated if `same_kind` says that it can be, and
    /// otherwise replaced with all that is in it.
    #[track_caller]
    pub fn new(cx: &'a mut Cx, value: N, same_kind: fn(&N, &N) -> bool) -> Self
    where
        N: Clone,
    {
        let site = Location::caller();
        let found = cx.find_group(
            site,
            || 0,
            |kind| match kind {
                Kind::Node(old) => (&old.value as &dyn Any).downcast_ref().is_some_and(|old| same_kind(old, &value)),
                _ => false,
            },
        );
        let group = found.unwrap_or_else(|| cx.add_node(site, value.clone()));
        Self { level: cx.open_group(group), cx, value: Some(value), group, is_new: found.is_none() }
    }

    /// The place inside the node.
    pub fn cx(&mut self) -> &mut Cx {
        self.cx
    }

    /// The value so far.
    pub fn value_mut(&mut self) -> &mut N {
        self.value.as_mut().expect("it has a value until it is dropped")
    }
}

impl<N: PartialEq + Debug + Send + 'static> Drop for OpenNode<'_, N> {
    fn drop(&mut self) {
        // Whoever catches the panic closes the node, and needs to see how far the pass had come.
        if let Some(value) = self.value.take().filter(|_| !std::thread::panicking()) {
            if self.is_new {
                *self.cx.node_value(self.group) = value;
            } else {
                self.cx.update_node(self.group, value);
            }
            self.cx.close_to(self.level);
        }
    }
}

impl<N: PartialEq + Debug + Send + 'static> Debug for OpenNode<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OpenNode").field("value", &self.value).finish_non_exhaustive()
    }
}

impl Cx {
    /// The nearest node around this place, by the id that the applier knows it by.
    pub fn enclosing_node(&self) -> Option<NodeId> {
        let mut group = self.cursors.last()?.group;
        loop {
            match &self.tree[group].kind {
                Kind::Node(node) => return Some(node.id),
                _ if self.tree[group].parent == group => return None,
                _ => group = self.tree[group].parent,
            }
        }
    }
}
