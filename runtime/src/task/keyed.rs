//! The task of a keyed effect. On a change of keys it swaps its future, and keeps its record and its carrier.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::launch::{Launch, Relation};
use super::queue::Op;
use super::record::{Body, Task};
use super::scheduler::Scheduler;

/// Every method needs the turn.
#[derive(Clone)]
pub(crate) struct KeyedTask(Arc<Task>);

impl KeyedTask {
    /// Queues `body` to start once the run in `slot`, which has been stopped, has cleaned up.
    pub(crate) fn start(slot: &mut Option<Self>, launch: Launch<'_>, mut body: Body) {
        let mut restarts = 0;
        if let Some(Self(task)) = slot {
            restarts = task.restarts.load(Relaxed).saturating_add(1);
            body = launch.in_span(body, restarts);
            let mut inner = task.inner.lock();
            if !inner.done {
                task.restarts.store(restarts, Relaxed);
                (inner.next, inner.next_is_due) = (Some(body), false);
                drop(inner);
                return task.scheduler().push(Op::start(task.clone()));
            }
        } else {
            body = launch.in_span(body, restarts);
        }
        *slot = launch.queue(body, Relation::Keyed { restarts }).map(Self);
    }

    /// Cancels the present run, and drops one that was waiting for it.
    pub(crate) fn stop(self, scheduler: &Scheduler<Task>) {
        let Self(task) = self;
        let mut inner = task.inner.lock();
        if inner.done {
            return;
        }
        let waiting = inner.next.take();
        if inner.has_children() && !task.is_cancelled() {
            drop(inner);
            return task.cancel();
        }
        task.flag_cancelled();
        drop(inner);
        if let Some(waiting) = waiting {
            task.zone.shield(task.site, || drop(waiting));
        }
        scheduler.push(Op::Drop(task));
    }
}
