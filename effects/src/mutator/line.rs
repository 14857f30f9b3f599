//! Who holds a mutator, and who is next.
//!
//! Invariants:
//!
//! 1. The *claim* belongs to the newest call that was not refused, until that call ends. A call that has lost the claim
//!    is interrupted, and never gets it back.
//! 2. The *occupant* is the one call whose body exists. Only the claimant can become it, and only when there is none.
//! 3. `claimant` is the claim's id. It changes only under the lock, and is there to be read without it.
//! 4. Wakers are woken and dropped with the lock released, and no body runs under it.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::task::{Poll, Waker};
#[cfg(not(test))]
use {parking_lot::Mutex, std::sync::atomic::AtomicU64};

#[cfg(test)]
use dacapo_model::{AtomicU64, Mutex};

use super::error::MutateError;
use super::priority::Priority;

const NOBODY: u64 = 0;

#[derive(Default)]
pub(super) struct Line {
    calls: Mutex<Calls>,
    claimant: AtomicU64,
}

#[derive(Default)]
struct Calls {
    last_id: u64,
    claim: Option<Claim>,
    occupant: Option<u64>,
}

struct Claim {
    id: u64,
    priority: Priority,
    waker: Option<Waker>,
}

impl Line {
    pub(super) fn priority(&self) -> Option<Priority> {
        self.calls.lock().claim.as_ref().map(|claim| claim.priority)
    }
}

impl Calls {
    fn next_id(&mut self) -> u64 {
        self.last_id += 1;
        self.last_id
    }
}

/// One call's standing. Dropping it gives up the claim and the lock, whichever it has.
pub(super) struct Place<'a> {
    line: &'a Arc<Line>,
    id: u64,
}

impl<'a> Place<'a> {
    pub(super) fn claim(line: &'a Arc<Line>, priority: Priority) -> Result<Self, MutateError> {
        let mut calls = line.calls.lock();
        if calls.claim.as_ref().is_some_and(|claim| claim.priority > priority) {
            return Err(MutateError::Refused);
        }
        let id = calls.next_id();
        let interrupted = calls.claim.replace(Claim { id, priority, waker: None });
        line.claimant.store(id, SeqCst);
        drop(calls);
        let place = Self { line, id };
        interrupted.and_then(|claim| claim.waker).into_iter().for_each(Waker::wake);
        Ok(place)
    }

    /// Makes no claim, so whoever comes next is accepted and waits.
    pub(super) fn enter_if_free(line: &'a Arc<Line>) -> Result<Self, MutateError> {
        let mut calls = line.calls.lock();
        if calls.claim.is_some() || calls.occupant.is_some() {
            return Err(MutateError::Refused);
        }
        let id = calls.next_id();
        calls.occupant = Some(id);
        Ok(Self { line, id })
    }

    pub(super) fn poll_enter(&self, waker: &Waker) -> Poll<Result<(), MutateError>> {
        match self.while_claimant(waker, |occupant| *occupant.get_or_insert(self.id) == self.id) {
            Some(true) => Poll::Ready(Ok(())),
            Some(false) => Poll::Pending,
            None => Poll::Ready(Err(MutateError::Interrupted)),
        }
    }

    pub(super) fn poll_interrupted(&self, waker: &Waker) -> Poll<()> {
        self.while_claimant(waker, |_| Poll::Pending).unwrap_or(Poll::Ready(()))
    }

    pub(super) fn permit(&self) -> Permit {
        Permit { line: self.line.clone(), id: self.id }
    }

    /// Unless the claim is lost, leaves `waker` with it and lends the occupant to `act`.
    fn while_claimant<R>(&self, waker: &Waker, act: impl FnOnce(&mut Option<u64>) -> R) -> Option<R> {
        // Declared before the guard, so that it is dropped after it.
        let _replaced;
        let mut calls = self.line.calls.lock();
        let claim = calls.claim.as_mut().filter(|claim| claim.id == self.id)?;
        if !claim.waker.as_ref().is_some_and(|known| known.will_wake(waker)) {
            _replaced = claim.waker.replace(waker.clone());
        }
        Some(act(&mut calls.occupant))
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        let mut calls = self.line.calls.lock();
        let own_claim = calls.claim.take_if(|claim| claim.id == self.id);
        if own_claim.is_some() {
            self.line.claimant.store(NOBODY, SeqCst);
        }
        let vacated = calls.occupant.take_if(|id| *id == self.id);
        let next = vacated.and_then(|_| calls.claim.as_mut()?.waker.take());
        drop(calls);
        next.into_iter().for_each(Waker::wake);
    }
}

/// Tells code that runs outside a body's polls whether the body may still write.
#[derive(Clone)]
pub(crate) struct Permit {
    line: Arc<Line>,
    id: u64,
}

impl Permit {
    /// False from the moment that the call is interrupted or ends, even if its task has not run since.
    #[inline]
    pub(crate) fn is_valid(&self) -> bool {
        self.line.claimant.load(SeqCst) == self.id
    }
}
