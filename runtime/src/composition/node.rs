//! Emitting nodes.

use std::any::{Any, TypeId, type_name};
use std::fmt::Debug;
use std::num::NonZeroU64;
use std::panic::Location;

use super::applier::NodeId;
use super::apply::Update;
use super::cx::Cx;
use super::tree::{GroupId, Kind};
use crate::error::Site;
use crate::failure::{Failure, FailureKind};

pub(super) struct Node<V: ?Sized = dyn NodeValue> {
    pub(super) id: NodeId,
    /// Whether the applier has been given it.
    pub(super) inserted: bool,
    pub(super) value: V,
}

pub(super) trait NodeValue: Any + Debug + Send {}

impl<T: Any + Debug + Send> NodeValue for T {}

/// Puts `node` in the tree, with the nodes that `children` emits inside it.
///
/// The [`Applier`](crate::Applier) hears of it when it is new, has moved, differs from its last value, or has gone. A
/// node that is not of the applier's type is a [`WrongNode`](FailureKind::WrongNode) failure. Without an applier, nodes
/// show only in the [printed tree](crate::Composition::outline).
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn menu(cx: &mut Cx, dishes: &[String]) {
///     emit(cx, String::from("Menu"), |cx| {
///         for dish in dishes {
///             key(cx, dish, |cx| emit(cx, dish.clone(), |_| {}));
///         }
///     });
/// }
/// ```
#[track_caller]
pub fn emit<N, R>(cx: &mut Cx, node: N, children: impl FnOnce(&mut Cx) -> R) -> R
where
    N: PartialEq + Debug + Send + 'static,
{
    let site = Location::caller();
    let found = cx.find_group(site, || 0, |kind| matches!(kind, Kind::Node(old) if (&old.value as &dyn Any).is::<N>()));
    let group = match found {
        Some(group) => {
            let Kind::Node(old) = &mut cx.tree[group].kind else { unreachable!("it was just matched") };
            let value: &mut N = (&mut old.value as &mut dyn Any).downcast_mut().expect("it was just matched");
            if *value != node {
                let old = Box::new(std::mem::replace(value, node));
                let origin = cx.origin();
                cx.changes.updates.push(Update { group, old, site, origin });
            }
            group
        }
        None => {
            cx.check_node_type(TypeId::of::<N>(), type_name::<N>(), site);
            let id = NodeId(NonZeroU64::MIN.saturating_add(cx.nodes_made));
            cx.add_node(site, Box::new(Node { id, inserted: false, value: node }))
        }
    };
    cx.run_group(group, children)
}

impl Cx {
    fn check_node_type(&self, found: TypeId, found_name: &str, site: Site) {
        if let Some((wanted, wanted_name)) = self.applier.as_ref().map(|applier| applier.node_type())
            && wanted != found
        {
            let message = format!("a `{found_name}` was emitted, but the applier takes `{wanted_name}`");
            self.zone.report(Failure::new(FailureKind::WrongNode, message, site));
        }
    }

    fn add_node(&mut self, site: Site, node: Box<Node>) -> GroupId {
        self.nodes_made += 1;
        let id = self.add_group(site, Kind::Node(node));
        self.tree[id].nodes = 1;
        self.tree.add_nodes(self.tree[id].parent, 1);
        self.changes.placements.push(id);
        id
    }
}
