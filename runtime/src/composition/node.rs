//! An emitted node, with its type erased.

use std::any::Any;
use std::fmt::Debug;

use super::applier::NodeId;

pub(super) struct Node<V: ?Sized = dyn NodeValue> {
    pub(super) id: NodeId,
    /// Whether the applier has been given it.
    pub(super) inserted: bool,
    pub(super) value: V,
}

pub(super) trait NodeValue: Any + Debug + Send {}

impl<T: Any + Debug + Send> NodeValue for T {}
