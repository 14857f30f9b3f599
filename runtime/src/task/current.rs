//! Which task's code this thread is running.

use std::cell::RefCell;
use std::sync::Arc;

use super::record::Task;
use super::zone::Zone;
use crate::sync::thread_local;

thread_local! {
    static CURRENT: RefCell<Option<Arc<Task>>> = const { RefCell::new(None) };
}

pub(super) fn task() -> Option<Arc<Task>> {
    CURRENT.try_with(|current| current.borrow().clone()).ok().flatten()
}

pub(crate) fn zone() -> Option<Arc<Zone<Task>>> {
    task().map(|task| task.zone.clone())
}

/// Makes a task the current one until it is dropped.
#[must_use]
pub(super) struct Current(Option<Arc<Task>>);

impl Current {
    pub(super) fn enter(task: &Arc<Task>) -> Self {
        Self(CURRENT.try_with(|current| current.replace(Some(task.clone()))).ok().flatten())
    }
}

impl Drop for Current {
    fn drop(&mut self) {
        let _ = CURRENT.try_with(|current| current.replace(self.0.take()));
    }
}
