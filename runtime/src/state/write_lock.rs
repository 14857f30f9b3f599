//! The lock that makes writers of one cell take turns. It reports a deadlock instead of entering it.

use std::cell::RefCell;
use std::mem::ManuallyDrop;

use smallvec::SmallVec;

use crate::error::Site;
use crate::sync::{Mutex, MutexGuard, global, thread_local};

type Addresses = SmallVec<[usize; 4]>;

thread_local! {
    // Emptying it frees its memory, so it needs no destructor and outlives the thread's other locals.
    static HELD: RefCell<ManuallyDrop<Addresses>> = const { RefCell::new(ManuallyDrop::new(SmallVec::new_const())) };
}

struct Wait {
    held: Addresses,
    wanted: usize,
}

global! {
    /// Threads that are blocked on one lock while they hold another. Only those can form a cycle.
    static WAITS: Mutex<Vec<Wait>> = Mutex::new(Vec::new());
}

#[derive(Default)]
pub(super) struct WriteLock(Mutex<()>);

#[must_use]
pub(super) struct WriteGuard<'a> {
    address: usize,
    _guard: MutexGuard<'a, ()>,
}

impl WriteLock {
    /// Panics, naming `site`, if waiting would never end.
    pub(super) fn lock(&self, site: Site) -> WriteGuard<'_> {
        self.try_lock().unwrap_or_else(|| self.note_held(self.wait(site)))
    }

    pub(super) fn try_lock(&self) -> Option<WriteGuard<'_>> {
        self.0.try_lock().map(|guard| self.note_held(guard))
    }

    fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    fn note_held<'a>(&self, guard: MutexGuard<'a, ()>) -> WriteGuard<'a> {
        HELD.with(|held| held.borrow_mut().push(self.address()));
        WriteGuard { address: self.address(), _guard: guard }
    }

    #[cold]
    fn wait(&self, site: Site) -> MutexGuard<'_, ()> {
        let held = HELD.with(|held| Addresses::clone(&held.borrow()));
        let Some(&first_held) = held.first() else { return self.0.lock() };
        assert!(
            !held.contains(&self.address()),
            "a state was written at {site}, inside its own `update`; change the value that `update` lends instead"
        );

        let mut waits = WAITS.lock();
        let wanted_by_holder =
            |lock: &usize| waits.iter().find(|wait| wait.held.contains(lock)).map(|wait| wait.wanted);
        if std::iter::successors(Some(self.address()), wanted_by_holder).any(|lock| held.contains(&lock)) {
            drop(waits);
            panic!(
                "the write at {site} would deadlock: it is inside an `update`, and another thread nests the same \
                 states the other way round; write several states with `transaction`"
            );
        }
        waits.push(Wait { held, wanted: self.address() });
        drop(waits);

        let guard = self.0.lock();
        WAITS.lock().retain(|wait| wait.held[0] != first_held);
        guard
    }
}

impl Drop for WriteGuard<'_> {
    fn drop(&mut self) {
        HELD.with(|held| {
            let mut held = held.borrow_mut();
            if let Some(index) = held.iter().rposition(|&address| address == self.address) {
                held.remove(index);
            }
            if held.is_empty() && held.spilled() {
                held.shrink_to_fit();
            }
        });
    }
}
