//! [`Remote`], through which a page and its session share an outbox.

use std::mem::take;
use std::sync::Arc;
use std::task::Waker;

use parking_lot::{Mutex, MutexGuard};

use super::outbox::Outbox;

#[derive(Clone)]
pub(crate) struct Remote(Arc<Mutex<Outbox>>);

impl Remote {
    pub(crate) fn new(max_command_bytes: usize) -> Self {
        Self(Arc::new(Mutex::new(Outbox::new(max_command_bytes))))
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, Outbox> {
        self.0.lock()
    }

    /// Changes the outbox, and wakes the session unless a frame's end is about to.
    pub(super) fn edit<R>(&self, change: impl FnOnce(&mut Outbox) -> R) -> R {
        let mut outbox = self.lock();
        let result = change(&mut outbox);
        let session = if outbox.in_frame { None } else { outbox.session.take() };
        drop(outbox);
        session.into_iter().for_each(Waker::wake);
        result
    }

    pub(crate) fn set_title(&self, title: String) {
        self.edit(|outbox| {
            outbox.title_changed |= outbox.title.as_ref() != Some(&title);
            outbox.title = Some(title);
        });
    }

    /// Fails those who wait for the browser, and lets go of the listeners' callbacks.
    pub(crate) fn close(&self) {
        let _released = self.edit(|outbox| {
            outbox.closed = true;
            (take(&mut outbox.listeners), take(&mut outbox.replies), take(&mut outbox.commands))
        });
    }
}

impl PartialEq for Remote {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Remote {}
