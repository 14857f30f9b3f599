//! What the tasks of one composition share with its driver. `T` is the task, which is only carried here.

use std::sync::Arc;
use std::task::Waker;
use std::time::Duration;

use tokio::runtime::Handle;

use super::observers::Observers;
use super::queue::{Agenda, Op, Queue};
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

pub(crate) struct Scheduler<T> {
    /// Empty for a composition that will never poll a task.
    pub(crate) runtime: Option<Handle>,
    pub(crate) limits: Limits,
    pub(crate) turn: Turn,
    pub(crate) observers: Observers,
    /// Tasks that have been woken and not yet polled.
    pub(super) woken: AtomicUsize,
    queue: Mutex<Queue<T>>,
    #[cfg(feature = "test-util")]
    pub(crate) probe: crate::probe::Probe,
}

impl<T> Scheduler<T> {
    pub(crate) fn new(runtime: Option<Handle>, limits: Limits) -> Arc<Self> {
        Arc::new(Self {
            runtime,
            limits,
            turn: Turn::default(),
            observers: Observers::default(),
            woken: AtomicUsize::new(0),
            queue: Mutex::new(Queue::new()),
            #[cfg(feature = "test-util")]
            probe: crate::probe::Probe::default(),
        })
    }

    /// Changes the queue, and wakes the driver if that has given it something to do.
    pub(super) fn edit<R>(&self, change: impl FnOnce(&mut Queue<T>) -> R) -> R {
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

    pub(super) fn push(&self, op: Op<T>) {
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

    /// In no particular order.
    pub(super) fn live_tasks(&self) -> Vec<Arc<T>> {
        self.queue.lock().live.iter().map(|(_, task)| task.clone()).collect()
    }

    #[cfg(feature = "test-util")]
    pub(crate) fn has_woken_tasks(&self) -> bool {
        self.woken.load(std::sync::atomic::Ordering::SeqCst) > 0
    }

    /// Tells the test kit of a pass or a poll.
    #[inline]
    pub(crate) fn note_code_run(&self) {
        #[cfg(feature = "test-util")]
        self.probe.note_code_run();
    }

    /// Tells the test kit that the turn has been used, if only to answer it.
    #[inline]
    pub(crate) fn note_activity(&self) {
        #[cfg(feature = "test-util")]
        self.probe.note_activity();
    }
}
