//! What is waiting for a composition's driver. `T` is the task, which is only carried here.

use std::collections::VecDeque;
use std::sync::Arc;
use std::task::Waker;

use slab::Slab;
use tokio::time::Instant;

use super::handover::Handover;
use crate::failure::Failure;

pub(super) enum Op<T> {
    /// Void if the task has been restarted again since.
    Start {
        task: Arc<T>,
        restarts: u32,
    },
    /// Polls a task again whose first poll was cut short by Tokio's budget.
    Resume(Arc<T>),
    Drop(Arc<T>),
}

/// A callback that waits for a frame.
pub(super) trait Registration: Send + Sync {
    /// Runs the callback, or with no time, gives it back to its future. Returns whether it wants another frame.
    fn run(&self, time: Option<Instant>) -> bool;
}

pub(super) struct Queue<T> {
    pub(super) ops: VecDeque<Op<T>>,
    /// Tasks from their launch until they are done and their carrier has exited.
    pub(super) live: Slab<Arc<T>>,
    pub(super) launches: u64,
    pub(super) frame_callbacks: Vec<Arc<dyn Registration>>,
    pub(super) handover: Handover<T>,
    /// Nothing can be launched any more.
    pub(super) closed: bool,
    pub(super) failure: Option<Failure>,
    pub(super) poked: bool,
    pub(super) wake_when_empty: bool,
    pub(super) driver: Option<Waker>,
}

/// The queue at a glance.
#[derive(Clone, Copy)]
pub(crate) struct Agenda {
    pub(crate) has_ops: bool,
    pub(crate) has_frame_callbacks: bool,
    pub(crate) has_tasks: bool,
    pub(crate) poked: bool,
}

impl<T> Queue<T> {
    pub(super) fn new() -> Self {
        Self {
            ops: VecDeque::new(),
            live: Slab::new(),
            launches: 0,
            frame_callbacks: Vec::new(),
            handover: Handover::default(),
            closed: false,
            failure: None,
            poked: false,
            wake_when_empty: false,
            driver: None,
        }
    }

    pub(super) fn agenda(&self) -> Agenda {
        Agenda {
            has_ops: !self.ops.is_empty(),
            has_frame_callbacks: !self.frame_callbacks.is_empty(),
            has_tasks: !self.live.is_empty(),
            poked: self.poked,
        }
    }
}
