//! The dacapo part: one search runs for the present query, and none for any other.

use std::path::Path;

use dacapo::prelude::*;
use tokio::sync::mpsc;

use crate::walk::{Found, Hit, Limits, walk};

/// How far the walk may run ahead of the effect.
const BACKLOG: usize = 1024;

/// Searches `root` for `query`. The results start empty, and fill as the walk goes on.
#[composable]
pub(crate) fn search(cx: &mut Cx, root: &Path, query: &[u8], limits: Limits, tally: &State<Tally>) -> Results {
    let results = remember_keyed(cx, (root, query), |_| Results::new());
    if !query.is_empty() {
        // A new query drops this effect. That raises the walk's flag and closes its channel, so nothing stale arrives.
        let keys = (root, query, &limits, &results, tally);
        launched_effect(cx, keys, async |(root, query, limits, results, tally)| {
            tally.update(|tally| tally.started += 1);
            let (sender, mut receiver) = mpsc::channel(BACKLOG);
            let walking = run_blocking(move |flag| walk(&root, &query, limits, flag, &sender));
            let recording = async {
                let mut batch = Vec::new();
                while receiver.recv_many(&mut batch, BACKLOG).await > 0 {
                    results.record(batch.drain(..), limits.kept);
                }
            };
            tokio::join!(walking, recording).0?;
            results.progress.update(|progress| progress.done = true);
            tally.update(|tally| tally.finished += 1);
            Ok(())
        });
    }
    results
}

/// What one search has found so far. Clones share it.
#[derive(Clone, PartialEq)]
pub(crate) struct Results {
    pub(crate) hits: StateList<Hit>,
    pub(crate) problems: StateList<String>,
    pub(crate) progress: State<Progress>,
}

/// Counts everything, kept or not.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Progress {
    pub(crate) files: usize,
    pub(crate) matches: usize,
    pub(crate) unreadable: usize,
    pub(crate) done: bool,
}

/// Counts searches. Those that neither finished nor still run were cancelled.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Tally {
    pub(crate) started: usize,
    pub(crate) finished: usize,
}

impl Results {
    fn new() -> Self {
        Self { hits: StateList::new(), problems: StateList::new(), progress: State::new(Progress::default()) }
    }

    fn record(&self, batch: impl Iterator<Item = Found>, kept: usize) {
        let (mut progress, mut hits, mut problems) = (self.progress.get(), Vec::new(), Vec::new());
        for found in batch {
            match found {
                Found::File => progress.files += 1,
                Found::Hit(hit) => hits.push(hit),
                Found::Problem(problem) => problems.push(problem),
            }
        }
        progress.matches += hits.len();
        progress.unreadable += problems.len();
        self.hits.extend(hits.into_iter().take(kept - self.hits.len()));
        self.problems.extend(problems.into_iter().take(kept - self.problems.len()));
        self.progress.set(progress);
    }
}
