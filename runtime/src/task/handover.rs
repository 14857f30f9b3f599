//! Holding a new keyed effect back while one that it may be replacing is still cleaning up.
//!
//! An effect whose keys change waits for its own last run, and needs none of this. One that is new to the composition
//! cannot tell whom it replaces: its branch may have been switched off and on, or its row's key changed. So it waits
//! for every effect that was launched before it from the same line of source, and has left.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::error::Site;

/// A task's line of source, and its id.
pub(super) type Rank = (Site, u64);

pub(super) struct Handover<T> {
    /// Tasks that have left and are not done.
    lingering: BTreeSet<Rank>,
    held: BTreeMap<Rank, Arc<T>>,
}

impl<T> Default for Handover<T> {
    fn default() -> Self {
        Self { lingering: BTreeSet::new(), held: BTreeMap::new() }
    }
}

impl<T> Handover<T> {
    pub(super) fn is_empty(&self) -> bool {
        self.lingering.is_empty() && self.held.is_empty()
    }

    fn oldest_lingering(&self, site: Site) -> u64 {
        self.lingering.range((site, 0)..=(site, u64::MAX)).next().map_or(u64::MAX, |(_, id)| *id)
    }

    /// Keeps `task`, and returns true, if it may not start yet.
    pub(super) fn hold(&mut self, (site, id): Rank, task: &Arc<T>) -> bool {
        let must_wait = self.oldest_lingering(site) < id;
        if must_wait {
            self.held.insert((site, id), task.clone());
        }
        must_wait
    }

    pub(super) fn forget_held(&mut self, rank: Rank) {
        self.held.remove(&rank);
    }

    pub(super) fn note_lingering(&mut self, rank: Rank) {
        self.lingering.insert(rank);
    }

    /// Notes that a lingering task has cleaned up, and returns those that may start now, in the order of their launch.
    pub(super) fn release(&mut self, (site, id): Rank) -> impl Iterator<Item = Arc<T>> {
        self.lingering.remove(&(site, id));
        let free = (site, 0)..(site, self.oldest_lingering(site));
        self.held.extract_if(free, |_, _| true).map(|(_, task)| task)
    }
}
