//! Polling and dropping a task's futures. Every function here needs the turn.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::task::{Context, Poll};

use futures::task::waker_ref;

use super::current::Current;
use super::info::EffectState;
use super::record::{Body, CleanupWork, Inner, Task};
use crate::error::EffectError;
use crate::failure::{Failure, catch};
use crate::stopwatch::Stopwatch;
use crate::sync::MutexGuard;

impl Task {
    /// Gives the first poll, unless the task is cancelled or must wait for a clean-up.
    pub(super) fn start(self: &Arc<Self>, check_handover: bool) {
        if self.zone.is_doomed() {
            return self.cancel();
        }
        let mut inner = self.inner.lock();
        self.take_up_next(&mut inner);
        if self.is_cancelled() {
            return;
        }
        let may_be_held = check_handover && self.is_newcomer && inner.last_started.is_none();
        if !(may_be_held && self.scheduler().edit(|queue| queue.handover.hold(self.rank(), self))) {
            self.poll(inner);
        }
    }

    pub(super) fn poll(self: &Arc<Self>, mut inner: MutexGuard<'_, Inner>) {
        self.take_wake_up(&mut inner);
        let body = if self.is_cancelled() { None } else { inner.body.take() };
        let run = self.restarts.load(Relaxed);
        let is_first = body.is_some() && inner.last_started.replace(run) != Some(run);
        if body.is_none() && !inner.has_cleanups() {
            return;
        }
        drop(inner);

        self.scheduler().note_code_run();
        if is_first {
            self.announce(EffectState::Running, run);
        }
        let _running = self.begin_running();
        if let Some(mut body) = body {
            match catch(self.site, || body.as_mut().poll(&mut Context::from_waker(&waker_ref(self)))) {
                Ok(Poll::Pending) => {
                    let mut inner = self.inner.lock();
                    inner.body = Some(body);
                    if !inner.has_cleanups() {
                        return;
                    }
                }
                Ok(Poll::Ready(Ok(()))) => {
                    return self.finish_if_spent(self.drop_body(body, Some((EffectState::Finished, run))));
                }
                Ok(Poll::Ready(error)) => return self.give_up(body, Ok(error)),
                Err(failure) => return self.give_up(body, Err(failure)),
            }
        }
        self.poll_cleanups();
        self.finish_if_spent(self.inner.lock());
    }

    /// Drops the future of a cancelled task and starts its clean-ups. Returns whether new effects now wait for it.
    pub(super) fn drop_cancelled(self: &Arc<Self>, check_handover: bool) -> bool {
        let _running = self.begin_running();
        let mut inner = self.inner.lock();
        if let Some(body) = inner.body.take() {
            let ending = inner.last_started.map(|run| (EffectState::Cancelled, run));
            drop(inner);
            inner = self.drop_body(body, ending);
        }
        if check_handover && inner.last_started.is_none() {
            self.scheduler().edit(|queue| queue.handover.forget_held(self.rank()));
        }
        let lingers = self.is_keyed && inner.next.is_none() && !inner.is_spent();
        if lingers {
            inner.lingering = true;
            self.scheduler().edit(|queue| queue.handover.note_lingering(self.rank()));
        }
        self.finish_if_spent(inner);
        lingers
    }

    /// Drops the future and the clean-ups without polling them.
    pub(super) fn abort(self: &Arc<Self>) {
        let _running = self.begin_running();
        let body = self.inner.lock().body.take();
        self.zone.shield(self.site, || drop(body));
        while let Some(cleanup) = self.next_cleanup() {
            self.zone.shield(cleanup.site, || drop(cleanup));
        }
        let mut inner = self.inner.lock();
        inner.body_dropped = true;
        self.finish_if_spent(inner);
    }

    #[inline]
    fn begin_running(self: &Arc<Self>) -> (Option<Stopwatch>, Current) {
        (Stopwatch::start(self.scheduler().limits.slow_poll, self.kind, self.site), Current::enter(self))
    }

    /// Call it without the task's lock.
    #[inline]
    fn announce(&self, state: EffectState, restarts: u32) {
        self.scheduler().observers.announce(|| self.describe(state, restarts));
    }

    fn give_up(self: &Arc<Self>, body: Body, result: Result<Result<(), EffectError>, Failure>) {
        let is_quiet = matches!(&result, Ok(Err(error)) if error.is_cancellation());
        let ending = (if is_quiet { EffectState::Cancelled } else { EffectState::Failed }, self.restarts.load(Relaxed));
        self.report(result);
        // Its children go with it.
        self.cancel();
        self.finish_if_spent(self.drop_body(body, Some(ending)));
    }

    /// Drops the future, starts the clean-ups that this hands over, and returns the task's lock.
    fn drop_body(self: &Arc<Self>, body: Body, ending: Option<(EffectState, u32)>) -> MutexGuard<'_, Inner> {
        if let Err(failure) = catch(self.site, || drop(body)) {
            self.report(Err(failure));
        }
        if let Some((state, run)) = ending {
            self.announce(state, run);
        }
        let mut inner = self.inner.lock();
        inner.body_dropped = true;
        if !inner.has_cleanups() {
            return inner;
        }
        drop(inner);
        self.poll_cleanups();
        self.inner.lock()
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
    fn poll_cleanups(self: &Arc<Self>) {
        while let Some(mut cleanup) = self.next_cleanup() {
            match catch(cleanup.site, || cleanup.future.as_mut().poll(&mut Context::from_waker(&waker_ref(self)))) {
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
