//! What the tasks of one composition share with its driver.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::task::Waker;
use std::time::Duration;

use slab::Slab;
use tokio::runtime::Handle;

use super::frame::Registration;
use super::handover::Handover;
use super::info::EffectInfo;
use super::observers::Observers;
use super::record::Task;
use super::turn::Turn;
use crate::failure::Failure;
use crate::sync::{AtomicUsize, Mutex};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) cleanup_deadline: Duration,
    pub(crate) slow_poll: Duration,
}

impl Limits {
    pub(crate) const DEFAULT: Self =
        Self { cleanup_deadline: Duration::from_secs(5), slow_poll: Duration::from_millis(50) };
}

pub(crate) struct Scheduler {
    /// Empty for a composition that will never poll a task.
    pub(crate) runtime: Option<Handle>,
    pub(crate) limits: Limits,
    pub(crate) turn: Turn,
    pub(crate) observers: Observers,
    /// Tasks that have been woken and not yet polled.
    pub(super) woken: AtomicUsize,
    queue: Mutex<Queue>,
    #[cfg(feature = "test-util")]
    pub(crate) probe: crate::probe::Probe,
}

pub(super) enum Op {
    /// Void if the task has been restarted again since.
    Start {
        task: Arc<Task>,
        restarts: u32,
    },
    /// Polls a task again whose first poll was cut short by Tokio's budget.
    Resume(Arc<Task>),
    Drop(Arc<Task>),
}

impl Op {
    pub(super) fn start(task: Arc<Task>) -> Self {
        Self::Start { restarts: task.restarts.load(Relaxed), task }
    }
}

#[derive(Default)]
pub(super) struct Queue {
    pub(super) ops: VecDeque<Op>,
    /// Tasks from their launch until they are done and their carrier has exited.
    pub(super) live: Slab<Arc<Task>>,
    pub(super) launches: u64,
    pub(super) frame_callbacks: Vec<Arc<dyn Registration>>,
    pub(super) handover: Handover,
    /// Nothing can be launched any more.
    pub(super) closed: bool,
    failure: Option<Failure>,
    poked: bool,
    wake_when_empty: bool,
    driver: Option<Waker>,
}

/// What is waiting for the driver.
#[derive(Clone, Copy)]
pub(crate) struct Agenda {
    pub(crate) has_ops: bool,
    pub(crate) has_frame_callbacks: bool,
    pub(crate) has_tasks: bool,
    pub(crate) poked: bool,
}

impl Scheduler {
    pub(crate) fn new(runtime: Option<Handle>, limits: Limits) -> Arc<Self> {
        Arc::new(Self {
            runtime,
            limits,
            turn: Turn::default(),
            observers: Observers::default(),
            woken: AtomicUsize::new(0),
            queue: Mutex::default(),
            #[cfg(feature = "test-util")]
            probe: crate::probe::Probe::default(),
        })
    }

    /// Changes the queue, and wakes the driver if that has given it something to do.
    pub(super) fn edit<R>(&self, change: impl FnOnce(&mut Queue) -> R) -> R {
        let mut queue = self.queue.lock();
        let had_callbacks = !queue.frame_callbacks.is_empty();
        let result = change(&mut queue);
        let news = !queue.ops.is_empty()
            || queue.poked
            || (queue.wake_when_empty && queue.live.is_empty())
            || (!had_callbacks && !queue.frame_callbacks.is_empty());
        if news && let Some(driver) = queue.driver.take() {
            drop(queue);
            driver.wake();
        }
        result
    }

    pub(super) fn push(&self, op: Op) {
        self.edit(|queue| queue.ops.push_back(op));
    }

    /// Reads the agenda, and wakes `driver` when it changes: with `watch_tasks`, also when the last task has gone.
    pub(crate) fn poll_agenda(&self, driver: &Waker, watch_tasks: bool) -> Agenda {
        let mut queue = self.queue.lock();
        queue.wake_when_empty = watch_tasks;
        if queue.driver.is_none() {
            queue.driver = Some(driver.clone());
        }
        queue.agenda()
    }

    /// Reads the agenda and clears its poke. The driver is not woken until it polls the agenda again.
    pub(crate) fn take_agenda(&self) -> Agenda {
        let mut queue = self.queue.lock();
        let agenda = queue.agenda();
        queue.poked = false;
        queue.driver = None;
        agenda
    }

    /// Makes the driver look at its requests.
    pub(crate) fn poke(&self) {
        self.edit(|queue| queue.poked = true);
    }

    pub(super) fn fail(&self, failure: Failure) {
        self.edit(|queue| (queue.failure, queue.poked) = (Some(failure), true));
    }

    pub(crate) fn failure(&self) -> Option<Failure> {
        self.queue.lock().failure.clone()
    }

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
        let mut tasks: Vec<_> = self.queue.lock().live.iter().map(|(_, task)| task.clone()).collect();
        tasks.sort_unstable_by_key(|task| task.id);
        tasks
    }

    pub(crate) fn effects(&self) -> Vec<EffectInfo> {
        self.tasks().iter().filter_map(|task| task.info()).collect()
    }

    #[cfg_attr(not(feature = "test-util"), expect(dead_code, reason = "only the test kit asks"))]
    pub(crate) fn has_woken_tasks(&self) -> bool {
        self.woken.load(SeqCst) > 0
    }

    /// Tells the test kit that code has run.
    #[inline]
    pub(crate) fn note_activity(&self) {
        #[cfg(feature = "test-util")]
        self.probe.note_activity();
    }
}

impl Queue {
    fn agenda(&self) -> Agenda {
        Agenda {
            has_ops: !self.ops.is_empty(),
            has_frame_callbacks: !self.frame_callbacks.is_empty(),
            has_tasks: !self.live.is_empty(),
            poked: self.poked,
        }
    }
}
