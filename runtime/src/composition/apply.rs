//! Making a pass's changes happen.

use std::mem;
use std::sync::Arc;

use super::changes::{Checkpoint, Departure, Entering, Leaving, Origin, SideEffect, Update};
use super::cx::Cx;
use super::placement::update_applier;
use super::slot::{Place, Slot};
use super::tree::{Entry, Item, Kind, ROOT};
use crate::error::Site;
use crate::failure::Failure;
use crate::state::set_write_depth;
use crate::task::Zone;

/// Buffers larger than this are freed after an apply. Smaller ones are kept for the next.
const KEPT_CAPACITY: usize = 1024;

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
        self.drop_applier(site);
        self.remove(Entry { site, item: Item::Group(ROOT) }, &self.zone.clone());
        self.inbox.clear();
    }
}
