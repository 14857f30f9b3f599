//! A depth-first search over schedules, bounded by the number of preemptions.
//!
//! Shuttle's own search is unbounded, and does not end for anything larger than a few operations. Almost every
//! concurrency bug needs only one or two preemptions.

use shuttle::scheduler::{Schedule, Scheduler, Task, TaskId};

pub(crate) struct Bounded {
    bound: usize,
    /// The choices of the schedule being run.
    path: Vec<Choice>,
    step: usize,
    preemptions: usize,
    started: bool,
}

struct Choice {
    taken: usize,
    options: usize,
}

impl Bounded {
    pub(crate) fn new(bound: usize) -> Self {
        Self { bound, path: Vec::new(), step: 0, preemptions: 0, started: false }
    }
}

impl Scheduler for Bounded {
    fn new_execution(&mut self) -> Option<Schedule> {
        if std::mem::replace(&mut self.started, true) {
            while self.path.pop_if(|choice| choice.taken + 1 == choice.options).is_some() {}
            self.path.last_mut()?.taken += 1;
        }
        (self.step, self.preemptions) = (0, 0);
        Some(Schedule::new(0))
    }

    fn next_task(&mut self, runnable: &[&Task], current: Option<TaskId>, is_yielding: bool) -> Option<TaskId> {
        let position = runnable.iter().position(|task| Some(task.id()) == current);
        // The free choice is to carry on, or after a yield, to go round. Only a blocked thread frees them all.
        let first = position.map_or(0, |position| position + usize::from(is_yielding));
        let options = if position.is_some() && self.preemptions == self.bound { 1 } else { runnable.len() };
        if self.step == self.path.len() {
            self.path.push(Choice { taken: 0, options });
        }
        let choice = &self.path[self.step];
        assert_eq!(choice.options, options, "the scenario must depend on nothing but its schedule");
        self.step += 1;
        self.preemptions += usize::from(position.is_some() && choice.taken > 0);
        Some(runnable[(first + choice.taken) % runnable.len()].id())
    }

    fn next_u64(&mut self) -> u64 {
        unimplemented!("scenarios draw no random numbers")
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::Ordering::SeqCst;

    use super::Bounded;
    use crate::{AtomicU64, thread};

    fn racy_increments() {
        let count = Arc::new(AtomicU64::new(0));
        let increment = |count: Arc<AtomicU64>| move || count.store(count.load(SeqCst) + 1, SeqCst);
        let other = thread::spawn(increment(count.clone()));
        increment(count.clone())();
        other.join().unwrap();
        assert_eq!(count.load(SeqCst), 2, "an update was lost");
    }

    #[test]
    #[should_panic(expected = "an update was lost")]
    fn one_preemption_finds_a_lost_update() {
        shuttle::Runner::new(Bounded::new(1), Default::default()).run(racy_increments);
    }

    #[test]
    fn no_preemption_does_not() {
        assert!(shuttle::Runner::new(Bounded::new(0), Default::default()).run(racy_increments) > 0);
    }
}
