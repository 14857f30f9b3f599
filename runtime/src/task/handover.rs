//! Holding a new keyed effect back while one that it may be replacing is still cleaning up.
//!
//! An effect whose keys change waits for its own last run, and needs none of this. One that is new to the composition
//! cannot tell whom it replaces: its branch may have been switched off and on, or its row's key changed. So it waits for
//! every effect that was launched before it from the same line of source, and has left.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::record::Task;
use crate::error::Site;

#[derive(Default)]
pub(super) struct Handover {
    /// Tasks that have left and are not done, by site and id.
    lingering: BTreeSet<(Site, u64)>,
    held: BTreeMap<(Site, u64), Arc<Task>>,
}

impl Handover {
    pub(super) fn is_empty(&self) -> bool {
        self.lingering.is_empty() && self.held.is_empty()
    }

    fn oldest_lingering(&self, site: Site) -> u64 {
        self.lingering.range((site, 0)..=(site, u64::MAX)).next().map_or(u64::MAX, |(_, id)| *id)
    }

    /// Keeps `task`, and returns true, if it may not start yet.
    pub(super) fn hold(&mut self, task: &Arc<Task>) -> bool {
        let must_wait = self.oldest_lingering(task.site) < task.id;
        if must_wait {
            self.held.insert((task.site, task.id), task.clone());
        }
        must_wait
    }

    pub(super) fn forget_held(&mut self, task: &Task) {
        self.held.remove(&(task.site, task.id));
    }

    pub(super) fn note_lingering(&mut self, task: &Task) {
        self.lingering.insert((task.site, task.id));
    }

    /// Notes that a lingering task has cleaned up, and returns those that may start now, in the order of their launch.
    pub(super) fn release(&mut self, task: &Task) -> impl Iterator<Item = Arc<Task>> {
        self.lingering.remove(&(task.site, task.id));
        let free = (task.site, 0)..(task.site, self.oldest_lingering(task.site));
        self.held.extract_if(free, |_, _| true).map(|(_, task)| task)
    }
}
