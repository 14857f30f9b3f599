//! Running the queue of first polls and drops.

use std::collections::VecDeque;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use tokio::task::coop::has_budget_remaining;

use super::queue::Op;
use super::record::Task;
use super::scheduler::Scheduler;

/// How long a burst may keep its thread, in real time. Yielding sooner would move the composition to an idle worker,
/// and away from its cache, for nothing.
const TIME_SLICE: Duration = Duration::from_millis(10);
const OPS_PER_CLOCK_READ: usize = 64;

/// A buffer that a burst has grown past this is not kept.
const KEPT_CAPACITY: usize = 4;

/// The operations that the driver has taken from the queue.
#[derive(Default)]
pub(crate) struct Backlog {
    ops: VecDeque<Op<Task>>,
    /// Whether any task is waiting for another's clean-up, or may have to.
    handover_in_use: bool,
}

impl Backlog {
    /// Takes what is queued now. Whatever that queues in turn waits for the next round, so that others get the turn.
    pub(crate) fn refill(&mut self, scheduler: &Scheduler<Task>) {
        scheduler.edit(|queue| {
            if self.ops.is_empty() {
                std::mem::swap(&mut self.ops, &mut queue.ops);
            } else {
                self.ops.append(&mut queue.ops);
            }
            self.handover_in_use = !queue.handover.is_empty();
        });
    }

    /// Runs operations in order. Returns false if it must be called again, on a fresh poll, before anything else runs.
    pub(crate) fn run(&mut self) -> bool {
        let mut began = None;
        for count in 1.. {
            let mut out_of_time = || began.get_or_insert_with(Instant::now).elapsed() > TIME_SLICE;
            if self.ops.is_empty() || !has_budget_remaining() || (count % OPS_PER_CLOCK_READ == 0 && out_of_time()) {
                break;
            }
            match self.ops.pop_front() {
                Some(Op::Start { task, restarts }) if restarts != task.restarts.load(Relaxed) => {}
                Some(Op::Start { task, .. }) => {
                    task.start(self.handover_in_use);
                    // It has run out of what earlier tasks left of the budget, and is not at a real wait yet.
                    if !has_budget_remaining() && task.inner.lock().last_started.is_some() {
                        self.ops.push_front(Op::Resume(task));
                    }
                }
                Some(Op::Resume(task)) => task.poll(task.inner.lock()),
                Some(Op::Drop(task)) => self.handover_in_use |= task.drop_cancelled(self.handover_in_use),
                None => {}
            }
        }
        if self.ops.is_empty() && self.ops.capacity() > KEPT_CAPACITY {
            self.ops = VecDeque::new();
        }
        self.ops.is_empty()
    }
}
