//! Listing and ending all of a composition's tasks.

use std::sync::Arc;

use super::info::EffectInfo;
use super::record::Task;
use super::scheduler::Scheduler;

impl Scheduler<Task> {
    /// Cancels every task, and refuses new ones.
    pub(crate) fn close(&self) {
        self.edit(|queue| queue.closed = true);
        self.tasks().iter().rev().for_each(Task::cancel);
    }

    /// Drops what would need a runtime to finish. Call it with the turn, after [`Scheduler::close`].
    pub(crate) fn abort(&self) {
        let _ops = self.edit(|queue| std::mem::take(&mut queue.ops));
        self.tasks().iter().rev().for_each(Task::abort);
        let _cycles = self.edit(|queue| {
            (std::mem::take(&mut queue.ops), std::mem::take(&mut queue.live), std::mem::take(&mut queue.handover))
        });
    }

    /// The live tasks, oldest first.
    fn tasks(&self) -> Vec<Arc<Task>> {
        let mut tasks = self.live_tasks();
        tasks.sort_unstable_by_key(|task| task.id);
        tasks
    }

    pub(crate) fn effects(&self) -> Vec<EffectInfo> {
        self.tasks().iter().filter_map(|task| task.info()).collect()
    }
}
