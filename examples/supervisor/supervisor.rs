//! Which workers should be running. Starting, restarting and stopping them follows from that.

use std::path::Path;
use std::time::Duration;

use dacapo::prelude::*;
use tokio::time::sleep;

use crate::config::{self, Worker};
use crate::log;
use crate::text::report;

const POLL: Duration = Duration::from_millis(100);
/// Stands for flushing a buffer or finishing a request.
const CLOSING: Duration = Duration::from_millis(300);

#[composable]
pub(crate) fn supervisor(cx: &mut Cx, path: &Path) {
    for entry in &last_good_list(cx, path).get() {
        key(cx, &entry.name, |cx| worker(cx, entry));
    }
}

#[composable]
fn worker(cx: &mut Cx, entry: &Worker) {
    launched_effect(cx, entry, async |Worker { name, every, task }| {
        log(&format!("{name}: started"))?;
        // The next run of this effect waits for the clean-up, so two versions of a worker never overlap.
        let name = with_cleanup(name, async |name| {
            log(&format!("{name}: closing"))?;
            sleep(CLOSING).await;
            Ok(log(&format!("{name}: closed"))?)
        });
        loop {
            sleep(every).await;
            log(&format!("{}: {task}", *name))?;
        }
    });
}

/// Polls by path, which also follows an editor that saves by replacing the file.
#[composable]
fn last_good_list(cx: &mut Cx, path: &Path) -> ReadState<Vec<Worker>> {
    produce_state(cx, Vec::new(), path, async |list, path| {
        let (mut previous, mut handled) = (None, None);
        loop {
            let file = path.clone();
            let latest = run_blocking(move |_| config::read(&file)).await;
            // Waiting for two reads to agree passes over the moment in which a file is being saved.
            if previous.as_ref() == Some(&latest) && handled != previous {
                handled = previous;
                match latest.clone() {
                    Ok(workers) => {
                        log(&format!("workers listed: {}", workers.len()))?;
                        list.set(workers);
                    }
                    Err(problem) => report(&format!("{problem} (the workers go on as they are)")),
                }
            }
            previous = Some(latest);
            sleep(POLL).await;
        }
    })
}
