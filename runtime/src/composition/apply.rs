//! What a pass has changed, and making it happen.

use std::mem;
use std::sync::Arc;

use super::cx::Cx;
use super::node::NodeValue;
use super::placement::update_applier;
use super::remember::{Place, Slot};
use super::tree::{Entry, GroupId, Item, Kind, ROOT};
use crate::error::Site;
use crate::failure::Failure;
use crate::state::set_write_depth;
use crate::task::{KeyedTask, Zone};

/// Buffers larger than this are freed after an apply. Smaller ones are kept for the next.
const KEPT_CAPACITY: usize = 1024;

/// Whom to blame for what a change does.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// An index into `Changes::zones`, which spares each change a reference count.
    zone: u32,
    cause_depth: u32,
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

struct Entering {
    group: GroupId,
    index: u32,
    origin: Origin,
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
    entering: Vec<Entering>,
    pub(super) side_effects: Vec<SideEffect>,
    /// New nodes, and groups that may have moved, in the tree's new order.
    pub(super) placements: Vec<GroupId>,
    pub(super) updates: Vec<Update>,
    /// A boundary has failed, and may need another pass to show its fallback.
    pub(super) boundary_failed: bool,
    applier_changed: bool,
    zones: Vec<Arc<Zone>>,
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

/// Returns whether the slot has entered.
fn enter(slot: &mut dyn Slot, place: Place<'_>) -> bool {
    let outcome = if place.zone.is_doomed() { None } else { place.zone.shield(place.site, || slot.enter(place)) };
    outcome.is_some_and(|entered| entered.map_err(|error| place.zone.report(Failure::from_error(error))).is_ok())
}

impl Cx {
    pub(super) fn origin(&mut self) -> Origin {
        let zones = &mut self.changes.zones;
        if !zones.last().is_some_and(|last| Arc::ptr_eq(last, &self.zone)) {
            zones.push(self.zone.clone());
        }
        Origin { zone: zones.len() as u32 - 1, cause_depth: self.cause_depth }
    }

    pub(super) fn note_leaving(&mut self, what: Departure) {
        let origin = self.origin();
        self.changes.leaving.push(Leaving { what, origin });
    }

    /// The slot at `index` of the running group is to enter.
    pub(super) fn note_entering(&mut self, index: usize) {
        let entering = Entering { group: self.cursor().group, index: index as u32, origin: self.origin() };
        self.changes.entering.push(entering);
    }

    /// Updates the applier, and then runs the departures, the entries and the side effects.
    pub(super) fn apply(&mut self) {
        if self.changes.zones.is_empty() && self.changes.placements.is_empty() {
            return;
        }
        self.apply_to_nodes();
        let (mut zones, outer_write_depth) = (mem::take(&mut self.changes.zones), set_write_depth(0));
        let act_for = |origin: Origin| {
            set_write_depth(origin.cause_depth + 1);
            &zones[origin.zone as usize]
        };
        while let Some(Leaving { what, origin }) = self.changes.leaving.pop() {
            let zone = act_for(origin);
            match what {
                Departure::Entry(entry) => self.remove(entry, zone),
                Departure::Run(task) => task.stop(&zone.scheduler),
            }
        }
        for Entering { group, index, origin } in self.changes.entering.drain(..) {
            if let Entry { site, item: Item::Slot(slot) } = &mut self.tree[group].entries[index as usize] {
                self.changes.boundary_failed |= !enter(&mut **slot, Place { zone: act_for(origin), site });
            }
        }
        for SideEffect { run, site, origin } in self.changes.side_effects.drain(..) {
            let zone = act_for(origin);
            let doomed = zone.is_doomed();
            self.changes.boundary_failed |= zone.shield(site, || if doomed { drop(run) } else { run() }).is_none();
        }
        set_write_depth(outer_write_depth);
        release(&mut zones);
        self.changes.zones = zones;
        release(&mut self.changes.leaving);
        release(&mut self.changes.entering);
        release(&mut self.changes.side_effects);
    }

    pub(super) fn apply_to_nodes(&mut self) {
        if let Some(applier) = &mut self.applier {
            let site = self.tree.site(ROOT);
            match self.zone.shield(site, || update_applier(&mut self.tree, &self.changes, &mut **applier)) {
                Some(changed) => self.changes.applier_changed |= changed,
                None => self.drop_applier(site),
            }
        }
        for Update { old, site, origin, .. } in self.changes.updates.drain(..) {
            self.changes.zones[origin.zone as usize].shield(site, || drop(old));
        }
        release(&mut self.changes.placements);
        release(&mut self.changes.updates);
    }

    /// Tells the applier that the frame is complete, if it changed anything.
    pub(super) fn end_frame(&mut self, site: Site) {
        if mem::take(&mut self.changes.applier_changed)
            && let Some(applier) = &mut self.applier
            && self.zone.shield(site, || applier.end_frame()).is_none()
        {
            self.drop_applier(site);
        }
    }

    pub(super) fn drop_applier(&mut self, site: Site) {
        let applier = self.applier.take();
        self.zone.shield(site, || drop(applier));
    }

    /// Frees an entry and everything in it, last first.
    fn remove(&mut self, Entry { site, item }: Entry, zone: &Arc<Zone>) {
        match item {
            Item::Slot(mut slot) => {
                zone.shield(site, || slot.exit(Place { zone, site }));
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
        let Some(site) = self.tree.get(ROOT).map(|_| self.tree.site(ROOT)) else { return };
        self.changes.roll_back(Checkpoint::default(), &self.zone);
        self.remove_entries_from(ROOT, 0);
        self.apply();
        self.end_frame(site);
        self.drop_applier(site);
        self.remove(Entry { site, item: Item::Group(ROOT) }, &self.zone.clone());
        self.inbox.clear();
    }
}
