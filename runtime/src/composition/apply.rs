//! What a pass has changed, and making it happen.

use std::mem;
use std::sync::Arc;

use super::cx::Cx;
use super::lifecycle::Place;
use super::node::NodeValue;
use super::placement::update_applier;
use super::tree::{Entry, GroupId, Item, Kind, ROOT};
use crate::error::Site;
use crate::failure::Failure;
use crate::state::set_write_depth;
use crate::task::Zone;

/// Buffers larger than this are freed after an apply. Smaller ones are kept for the next.
const KEPT_CAPACITY: usize = 16;

/// Whom to blame for what a change does.
pub(super) struct Origin {
    pub(super) zone: Arc<Zone>,
    pub(super) cause_depth: u32,
}

pub(super) struct Leaving {
    pub(super) entry: Entry,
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
    pub(super) zone: Arc<Zone>,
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
    applier_changed: bool,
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

fn release<T>(buffer: &mut Vec<T>) {
    buffer.clear();
    if buffer.capacity() > KEPT_CAPACITY {
        *buffer = Vec::new();
    }
}

impl Cx {
    /// Updates the applier, and then runs the departures, the entries and the side effects.
    pub(super) fn apply(&mut self) {
        self.apply_to_nodes();
        let outer_write_depth = set_write_depth(0);
        while let Some(Leaving { entry, origin }) = self.changes.leaving.pop() {
            set_write_depth(origin.cause_depth + 1);
            self.remove(entry, &origin.zone);
        }
        for Entering { group, index, origin } in self.changes.entering.drain(..) {
            let Entry { site, item: Item::Slot(slot), .. } = &mut self.tree[group].entries[index as usize] else {
                continue;
            };
            if origin.zone.is_doomed() {
                self.changes.boundary_failed = true;
                continue;
            }
            set_write_depth(origin.cause_depth + 1);
            let mut enter = || slot.enter(&Place { zone: &origin.zone, site, name: slot.name().unwrap_or_default() });
            match origin.zone.shield(site, &mut enter) {
                Some(Ok(())) => continue,
                Some(Err(error)) => origin.zone.report(Failure::from_error(error)),
                None => {}
            }
            self.changes.boundary_failed = true;
        }
        for SideEffect { run, site, origin } in self.changes.side_effects.drain(..) {
            set_write_depth(origin.cause_depth + 1);
            let doomed = origin.zone.is_doomed();
            let outcome = origin.zone.shield(site, || if doomed { drop(run) } else { run() });
            self.changes.boundary_failed |= outcome.is_none();
        }
        set_write_depth(outer_write_depth);
        release(&mut self.changes.leaving);
        release(&mut self.changes.entering);
        release(&mut self.changes.side_effects);
    }

    fn apply_to_nodes(&mut self) {
        if let Some(applier) = &mut self.applier {
            let site = self.tree[ROOT].site;
            match self.zone.shield(site, || update_applier(&mut self.tree, &self.changes, &mut **applier)) {
                Some(changed) => self.changes.applier_changed |= changed,
                None => self.drop_applier(site),
            }
        }
        for Update { old, site, zone, .. } in self.changes.updates.drain(..) {
            zone.shield(site, || drop(old));
        }
        release(&mut self.changes.placements);
        release(&mut self.changes.updates);
    }

    /// Tells the applier that the frame is complete, if it changed anything.
    pub(super) fn end_frame(&mut self, site: Site) {
        if let Some(applier) = &mut self.applier
            && mem::take(&mut self.changes.applier_changed)
            && self.zone.shield(site, || applier.end_frame()).is_none()
        {
            self.drop_applier(site);
        }
    }

    fn drop_applier(&mut self, site: Site) {
        let applier = self.applier.take();
        self.zone.shield(site, || drop(applier));
    }

    /// Frees an entry and everything in it, last first.
    fn remove(&mut self, Entry { site, item, .. }: Entry, zone: &Arc<Zone>) {
        match item {
            Item::Slot(mut slot) => {
                zone.shield(site, || slot.exit());
                zone.shield(site, || drop(slot));
            }
            Item::Group(id) => {
                let group = self.tree.remove(id);
                let inner = if let Kind::Boundary(inner) = &group.kind { inner } else { zone };
                if let Kind::Boundary(inner) = &group.kind {
                    inner.note_gone();
                }
                for entry in group.entries.into_iter().rev() {
                    self.remove(entry, inner);
                }
                zone.shield(site, || drop(group.kind));
            }
        }
    }

    /// Removes everything, without applying a pass that may have come before.
    pub(super) fn dispose(&mut self) {
        let Some(site) = self.tree.get(ROOT).map(|root| root.site) else { return };
        self.changes.roll_back(Checkpoint::default(), &self.zone);
        self.remove_entries_from(ROOT, 0);
        self.apply();
        self.end_frame(site);
        self.drop_applier(site);
        self.remove(Entry { site, tag: 0, item: Item::Group(ROOT) }, &self.zone.clone());
        self.inbox.clear();
    }
}
