//! Polling and dropping a task's futures. Every function here needs the turn.

use std::sync::Arc;
use std::task::{Context, Poll, Waker};

use super::current::Current;
use super::record::{Body, CleanupWork, Task};
use crate::error::EffectError;
use crate::failure::{Failure, catch};
use crate::stopwatch::Stopwatch;

impl Task {
    /// Gives the first poll, unless the task is cancelled or must wait for another's clean-up.
    pub(super) fn start(self: &Arc<Self>, check_handover: bool) {
        if self.zone.is_doomed() {
            self.cancel();
        }
        if !(check_handover && !self.is_cancelled() && self.scheduler().edit(|queue| queue.handover.hold(self))) {
            self.poll();
        }
    }

    pub(super) fn poll(self: &Arc<Self>) {
        let mut inner = self.inner.lock();
        self.take_wake_up(&mut inner);
        let body = if self.is_cancelled() { None } else { inner.body.take() };
        inner.started |= body.is_some();
        if body.is_none() && !inner.has_cleanups() {
            return;
        }
        drop(inner);

        let _stopwatch = Stopwatch::start(self.scheduler().limits.slow_poll, self.kind, self.site);
        let _current = Current::enter(self);
        let waker = Waker::from(self.clone());
        if let Some(mut body) = body {
            match catch(self.site, || body.as_mut().poll(&mut Context::from_waker(&waker))) {
                Ok(Poll::Pending) => {
                    let mut inner = self.inner.lock();
                    inner.body = Some(body);
                    if !inner.has_cleanups() {
                        return;
                    }
                }
                Ok(Poll::Ready(result)) => self.end_body(body, Ok(result)),
                Err(failure) => self.end_body(body, Err(failure)),
            }
        }
        self.poll_cleanups(&waker);
        self.finish_if_spent();
    }

    /// Drops the future of a cancelled task and starts its clean-ups. Returns whether successors now wait for it.
    pub(super) fn drop_cancelled(self: &Arc<Self>, check_handover: bool) -> bool {
        let body = self.inner.lock().body.take();
        if let Some(body) = body {
            let _stopwatch = Stopwatch::start(self.scheduler().limits.slow_poll, self.kind, self.site);
            let _current = Current::enter(self);
            if self.drop_body(body) {
                self.poll_cleanups(&Waker::from(self.clone()));
            }
        }
        self.finish_if_spent();
        if self.lineage.is_none() {
            return false;
        }
        let mut inner = self.inner.lock();
        inner.lingering = !inner.done;
        let (lingering, started) = (inner.lingering, inner.started);
        drop(inner);
        if lingering || (check_handover && !started) {
            self.scheduler().edit(|queue| queue.handover.note_cancelled(self, lingering));
        }
        lingering
    }

    /// Drops the future and the clean-ups without polling them.
    pub(super) fn abort(self: &Arc<Self>) {
        let _current = Current::enter(self);
        let body = self.inner.lock().body.take();
        if let Some(body) = body {
            self.drop_body(body);
        }
        while let Some(cleanup) = self.next_cleanup() {
            self.zone.shield(cleanup.site, || drop(cleanup));
        }
        self.finish_if_spent();
    }

    fn end_body(self: &Arc<Self>, body: Body, result: Result<Result<(), EffectError>, Failure>) {
        if !matches!(result, Ok(Ok(()))) {
            self.report(result);
            // Its children go with it.
            self.cancel();
        }
        self.drop_body(body);
    }

    /// Returns whether there are clean-ups.
    fn drop_body(&self, body: Body) -> bool {
        if let Err(failure) = catch(self.site, || drop(body)) {
            self.report(Err(failure));
        }
        let mut inner = self.inner.lock();
        inner.body_dropped = true;
        inner.has_cleanups()
    }

    fn report(&self, result: Result<Result<(), EffectError>, Failure>) {
        let failure = match result {
            Ok(Err(error)) if !error.is_cancellation() => Failure::from_error(error),
            Ok(_) => return,
            Err(failure) => failure,
        };
        self.inner.lock().extras.get_or_insert_default().failure.get_or_insert_with(|| failure.clone());
        self.zone.report(failure);
    }

    /// Runs the clean-ups one after another, as far as they go without waiting.
    fn poll_cleanups(&self, waker: &Waker) {
        while let Some(mut cleanup) = self.next_cleanup() {
            match catch(cleanup.site, || cleanup.future.as_mut().poll(&mut Context::from_waker(waker))) {
                Ok(Poll::Pending) => {
                    return self.inner.lock().extras.get_or_insert_default().cleanups.push_front(cleanup);
                }
                Ok(Poll::Ready(result)) => self.report(Ok(result)),
                Err(failure) => self.report(Err(failure)),
            }
            self.zone.shield(cleanup.site, || drop(cleanup));
        }
    }

    fn next_cleanup(&self) -> Option<CleanupWork> {
        let mut inner = self.inner.lock();
        let extras = inner.extras.as_mut()?;
        let next = extras.cleanups.pop_front();
        extras.cleaning = next.is_some();
        next
    }
}
