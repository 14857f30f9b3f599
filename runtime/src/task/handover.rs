//! Holding a keyed effect back while the one it replaces is still cleaning up.
//!
//! A restarted effect waits for its own earlier runs. One that is new to the composition cannot tell whom it replaces:
//! its branch may have been switched off and on, or its row's key changed. So it waits for every cancelled effect that
//! was launched before it from the same line of source.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::record::Task;
use crate::error::Site;

/// What the runs of one keyed effect have in common.
#[derive(Clone, Copy)]
pub(super) struct Lineage {
    first_id: u64,
    pub(super) restarts: u32,
    /// Whether an earlier run has been polled.
    established: bool,
}

impl Lineage {
    pub(super) fn first(id: u64) -> Self {
        Self { first_id: id, restarts: 0, established: false }
    }

    pub(super) fn next(self, started: bool) -> Self {
        Self { restarts: self.restarts.saturating_add(1), established: self.established || started, ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    Site(Site),
    Lineage(u64),
}

#[derive(Default)]
pub(super) struct Handover {
    /// Cancelled tasks that are not done, by id, each in both of its lines.
    lingering: BTreeSet<(Line, u64)>,
    held: BTreeMap<(Line, u64), Arc<Task>>,
}

fn lines(task: &Task) -> impl Iterator<Item = Line> + use<> {
    let site = task.site;
    task.lineage.into_iter().flat_map(move |lineage| [Line::Site(site), Line::Lineage(lineage.first_id)])
}

fn waiting_line(task: &Task) -> Option<Line> {
    task.lineage
        .map(|lineage| if lineage.established { Line::Lineage(lineage.first_id) } else { Line::Site(task.site) })
}

impl Handover {
    pub(super) fn is_empty(&self) -> bool {
        self.lingering.is_empty() && self.held.is_empty()
    }

    fn oldest_lingering(&self, line: Line) -> u64 {
        self.lingering.range((line, 0)..=(line, u64::MAX)).next().map_or(u64::MAX, |(_, id)| *id)
    }

    /// Keeps `task`, and returns true, if it may not start yet.
    pub(super) fn hold(&mut self, task: &Arc<Task>) -> bool {
        let line = waiting_line(task).filter(|&line| self.oldest_lingering(line) < task.id);
        line.inspect(|&line| drop(self.held.insert((line, task.id), task.clone()))).is_some()
    }

    pub(super) fn note_cancelled(&mut self, task: &Task, lingering: bool) {
        if let Some(line) = waiting_line(task) {
            self.held.remove(&(line, task.id));
        }
        if lingering {
            self.lingering.extend(lines(task).map(|line| (line, task.id)));
        }
    }

    /// Notes that a lingering task is done, and returns those that may start now, in the order of their launch.
    pub(super) fn release(&mut self, task: &Task) -> impl Iterator<Item = Arc<Task>> + use<> {
        let mut released = Vec::new();
        for line in lines(task) {
            self.lingering.remove(&(line, task.id));
            let free = (line, 0)..(line, self.oldest_lingering(line));
            released.extend(self.held.extract_if(free, |_, _| true).map(|(_, task)| task));
        }
        released.sort_unstable_by_key(|task| task.id);
        released.into_iter()
    }
}
