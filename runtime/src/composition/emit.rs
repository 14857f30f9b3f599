//! Emitting nodes.

use std::any::{Any, TypeId, type_name};
use std::fmt::Debug;
use std::num::NonZeroU64;
use std::panic::Location;

use super::applier::NodeId;
use super::changes::Update;
use super::cx::Cx;
use super::node::{Node, NodeValue};
use super::tree::{GroupId, Kind};
use crate::error::Site;
use crate::failure::{Failure, FailureKind};

/// Puts `node` in the tree.
///
/// The [`Applier`](crate::Applier) hears of it when it is new, has moved, differs from its last value, or has gone. A
/// node that is not of the applier's type is a [`WrongNode`](FailureKind::WrongNode) failure. Without an applier, nodes
/// show only in the [printed tree](crate::Composition::outline).
#[track_caller]
pub fn emit(cx: &mut Cx, node: impl PartialEq + Debug + Send + 'static) {
    emit_with_children(cx, node, |_| {});
}

/// Like [`emit`], with the nodes that `children` emits inside `node`.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn menu(cx: &mut Cx, dishes: &[String]) {
///     emit_with_children(cx, String::from("Menu"), |cx| {
///         for dish in dishes {
///             key(cx, dish, |cx| emit(cx, dish.clone()));
///         }
///     });
/// }
/// ```
#[track_caller]
pub fn emit_with_children<N, R>(cx: &mut Cx, node: N, children: impl FnOnce(&mut Cx) -> R) -> R
where
    N: PartialEq + Debug + Send + 'static,
{
    let site = Location::caller();
    let found = cx.find_group(site, || 0, |kind| matches!(kind, Kind::Node(old) if (&old.value as &dyn Any).is::<N>()));
    let group = match found {
        Some(group) => {
            cx.update_node(group, node);
            group
        }
        None => cx.add_node(site, node),
    };
    cx.run_group(group, children)
}

impl Cx {
    pub(super) fn add_node<N: NodeValue>(&mut self, site: Site, value: N) -> GroupId {
        self.check_node_type(TypeId::of::<N>(), type_name::<N>(), site);
        let id = NodeId(NonZeroU64::MIN.saturating_add(self.nodes_made));
        self.nodes_made += 1;
        let group = self.add_group(site, Kind::Node(Box::new(Node { id, inserted: false, value })));
        self.tree[group].nodes = 1;
        self.tree.add_nodes(self.tree[group].parent, 1);
        self.changes.placements.push(group);
        group
    }

    pub(super) fn update_node<N: NodeValue + PartialEq>(&mut self, group: GroupId, new: N) {
        let value = self.node_value::<N>(group);
        if *value != new {
            let old = Box::new(std::mem::replace(value, new));
            let update = Update { group, old, site: self.tree.site(group), origin: self.origin() };
            self.changes.updates.push(update);
        }
    }

    pub(super) fn node_value<N: 'static>(&mut self, group: GroupId) -> &mut N {
        let Kind::Node(node) = &mut self.tree[group].kind else { unreachable!("it was matched as a node") };
        (&mut node.value as &mut dyn Any).downcast_mut().expect("it was matched by its type")
    }

    fn check_node_type(&self, found: TypeId, found_name: &str, site: Site) {
        if let Some((wanted, wanted_name)) = self.applier.as_ref().map(|applier| applier.node_type())
            && wanted != found
        {
            let message = format!("a `{found_name}` was emitted, but the applier takes `{wanted_name}`");
            self.zone.report(Failure::new(FailureKind::WrongNode, message, site));
        }
    }
}
