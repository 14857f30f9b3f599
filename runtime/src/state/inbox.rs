//! Where a reader hears that something it read was written.

use std::task::Waker;

use crate::sync::Mutex;

/// Collects marks for one composition or observer. A mark is a token of the reader's choosing, and only a hint: the
/// reader checks its dependencies before it acts, so a late or reused token does no harm.
#[derive(Default)]
pub(crate) struct Inbox(Mutex<Contents>);

#[derive(Default)]
struct Contents {
    marks: Vec<u32>,
    waker: Option<Waker>,
}

impl Inbox {
    /// Returns the waker for the caller to wake once it holds no lock.
    #[must_use]
    pub(super) fn mark(&self, token: u32) -> Option<Waker> {
        let mut contents = self.0.lock();
        contents.marks.push(token);
        contents.waker.take()
    }

    /// Whether there are marks. If not, the next one wakes `waker`.
    pub(crate) fn poll_marked(&self, waker: &Waker) -> bool {
        let mut contents = self.0.lock();
        if contents.marks.is_empty() && !contents.waker.as_ref().is_some_and(|known| known.will_wake(waker)) {
            let _replaced = contents.waker.replace(waker.clone());
            drop(contents);
            return false;
        }
        !contents.marks.is_empty()
    }

    pub(crate) fn is_marked(&self) -> bool {
        !self.0.lock().marks.is_empty()
    }

    pub(crate) fn take_into(&self, marks: &mut Vec<u32>) {
        marks.append(&mut self.0.lock().marks);
    }

    pub(crate) fn clear(&self) {
        let mut contents = self.0.lock();
        contents.marks.clear();
        let _waker = contents.waker.take();
        drop(contents);
    }
}
