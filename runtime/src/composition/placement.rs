//! Turning changes to groups into changes to the applier's tree.
//!
//! Nodes are placed in their final order, each just after its predecessor. That predecessor has either stayed where it
//! was or been placed already, so one call for each new or moved node is enough.

use super::applier::{AnyApplier, NodeId, NodePosition};
use super::changes::{Changes, Departure};
use super::tree::{Entry, GroupId, Item, Kind, ROOT, Tree};

/// Returns whether the applier was told anything.
pub(super) fn update_applier<R>(tree: &mut Tree<R>, changes: &Changes, applier: &mut dyn AnyApplier) -> bool {
    let mut changed = !changes.updates.is_empty();
    for leaving in &changes.leaving {
        let Departure::Entry(Entry { item: Item::Group(removed), .. }) = leaving.what else { continue };
        for_each_inserted_node(tree, removed, &mut |id| {
            applier.remove(id);
            changed = true;
        });
    }
    for &group in &changes.placements {
        if matches!(&tree[group].kind, Kind::Node(node) if !node.inserted) {
            let position = position_of(tree, group);
            if let Kind::Node(node) = &mut tree[group].kind {
                node.inserted = true;
                applier.insert(node.id, position, &node.value);
            }
            changed = true;
        } else if std::mem::take(&mut tree[group].moved) {
            let mut position = position_of(tree, group);
            for_each_inserted_node(tree, group, &mut |id| {
                applier.relocate(id, position);
                position.after = Some(id);
            });
            changed = true;
        }
    }
    for update in &changes.updates {
        if let Kind::Node(node) = &tree[update.group].kind {
            applier.update(node.id, &*update.old, &node.value);
        }
    }
    if changed {
        applier.end_changes();
    }
    changed
}

/// Visits the outermost nodes of a group that the applier knows, in order.
fn for_each_inserted_node<R>(tree: &Tree<R>, id: GroupId, visit: &mut impl FnMut(NodeId)) {
    match &tree[id].kind {
        Kind::Node(node) if node.inserted => visit(node.id),
        Kind::Node(_) => {}
        _ if tree[id].nodes == 0 => {}
        _ => tree[id].entries.iter().filter_map(Entry::group).for_each(|id| for_each_inserted_node(tree, id, visit)),
    }
}

fn position_of<R>(tree: &Tree<R>, mut id: GroupId) -> NodePosition {
    let mut after = None;
    while id != ROOT {
        let parent = &tree[tree[id].parent];
        let has_other_nodes = parent.nodes > tree[id].nodes || matches!(parent.kind, Kind::Node(_));
        if after.is_none() && has_other_nodes {
            after = last_node(tree, &parent.entries[..tree[id].index as usize]);
        }
        if let Kind::Node(node) = &parent.kind {
            return NodePosition { parent: Some(node.id), after };
        }
        id = tree[id].parent;
    }
    NodePosition { parent: None, after }
}

fn last_node<'a, R>(tree: &'a Tree<R>, mut entries: &'a [Entry]) -> Option<NodeId> {
    loop {
        let group = entries.iter().rev().filter_map(Entry::group).map(|id| &tree[id]).find(|group| group.nodes > 0)?;
        match &group.kind {
            Kind::Node(node) => return Some(node.id),
            _ => entries = &group.entries,
        }
    }
}
