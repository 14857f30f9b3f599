//! What a pass has changed, noted for the apply.

use std::sync::Arc;

use super::node::NodeValue;
use super::tree::{Entry, GroupId};
use crate::error::Site;
use crate::task::{KeyedTask, Zone};

/// Whom to blame for what a change does.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// An index into `Changes::zones`, which spares each change a reference count.
    pub(super) zone: u32,
    pub(super) cause_depth: u32,
}

pub(super) enum Departure {
    Entry(Entry),
    /// The present run of an effect whose keys have changed.
    Run(KeyedTask),
}

pub(super) struct Leaving {
    pub(super) what: Departure,
    pub(super) origin: Origin,
}

pub(super) struct Entering {
    pub(super) group: GroupId,
    pub(super) index: u32,
    pub(super) origin: Origin,
}

pub(super) struct SideEffect {
    pub(super) run: Box<dyn FnOnce() + Send>,
    pub(super) site: Site,
    pub(super) origin: Origin,
}

pub(super) struct Update {
    pub(super) group: GroupId,
    pub(super) old: Box<dyn NodeValue>,
    pub(super) site: Site,
    pub(super) origin: Origin,
}

#[derive(Default)]
pub(super) struct Changes {
    /// In the order in which they stood before the pass.
    pub(super) leaving: Vec<Leaving>,
    pub(super) entering: Vec<Entering>,
    pub(super) side_effects: Vec<SideEffect>,
    /// New nodes, and groups that may have moved, in the tree's new order.
    pub(super) placements: Vec<GroupId>,
    pub(super) updates: Vec<Update>,
    /// A boundary has failed, and may need another pass to show its fallback.
    pub(super) boundary_failed: bool,
    pub(super) applier_changed: bool,
    pub(super) zones: Vec<Arc<Zone>>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Checkpoint {
    entering: usize,
    side_effects: usize,
    placements: usize,
    updates: usize,
}

impl Changes {
    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            entering: self.entering.len(),
            side_effects: self.side_effects.len(),
            placements: self.placements.len(),
            updates: self.updates.len(),
        }
    }

    /// Forgets what was to start or be shown since the checkpoint. What is to leave still does.
    pub(super) fn roll_back(&mut self, to: Checkpoint, zone: &Zone) {
        self.boundary_failed = true;
        self.entering.truncate(to.entering);
        self.placements.truncate(to.placements);
        for effect in self.side_effects.drain(to.side_effects..) {
            zone.shield(effect.site, || drop(effect));
        }
        for update in self.updates.drain(to.updates..) {
            zone.shield(update.site, || drop(update));
        }
    }
}
