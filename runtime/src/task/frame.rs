//! Callbacks that run at the start of a frame.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::task::{Poll, Waker};

use tokio::time::{Instant, sleep_until};

use super::current;
use super::queue::Registration;
use super::record::Task;
use super::scheduler::Scheduler;
use crate::clock::DEFAULT_INTERVAL;
use crate::sync::{Mutex, thread_local};

/// Calls `callback` with the frame's time at the start of every frame, until it breaks.
///
/// What the callback writes shows in that same frame. The task sleeps until the callback breaks, so a long animation
/// costs no polls. Outside a composition, frames come from a timer, every 16 ms.
///
/// ```
/// # use dacapo::prelude::*;
/// use std::ops::ControlFlow;
///
/// #[composable]
/// fn fade_in(cx: &mut Cx, alpha: &State<f32>) {
///     launched_effect(cx, alpha, async |alpha| {
///         let mut start = None;
///         each_frame(move |now| {
///             let seconds = (now - *start.get_or_insert(now)).as_secs_f32();
///             alpha.set(seconds.min(1.0));
///             if seconds < 1.0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
///         })
///         .await;
///         Ok(())
///     });
/// }
/// ```
///
/// # Panics
///
/// A panic in `callback` is resumed here.
///
/// # Cancel safety
///
/// Once this future is dropped, or its effect cancelled, `callback` is not called again.
pub async fn each_frame<R, F>(mut callback: F) -> R
where
    R: Send + 'static,
    F: FnMut(Instant) -> ControlFlow<R> + Send + 'static,
{
    if let Some(task) = current::task() {
        match on_frames_of(task, callback).await {
            Stage::Finished(result) => return result.unwrap_or_else(|payload| panic::resume_unwind(payload)),
            Stage::Orphaned(returned) | Stage::Waiting { callback: returned, .. } => callback = returned,
            Stage::Withdrawn => unreachable!("only dropping the future withdraws it"),
        }
    }
    loop {
        sleep_until(next_timer_frame()).await;
        if let ControlFlow::Break(result) = callback(Instant::now()) {
            return result;
        }
    }
}

/// A call joins the frame that is already due, so that an animation which is restarted more often than that still
/// moves.
fn next_timer_frame() -> Instant {
    thread_local! {
        static DUE: Cell<Option<Instant>> = const { Cell::new(None) };
    }

    let now = Instant::now();
    let latest = now + DEFAULT_INTERVAL;
    let due = DUE.with(Cell::get).filter(|&due| now < due && due < latest).unwrap_or(latest);
    DUE.with(|next| next.set(Some(due)));
    due
}

enum Stage<F, R> {
    Waiting {
        callback: F,
        /// Empty for a clean-up, which runs although its task is cancelled.
        owner: Option<Arc<Task>>,
    },
    Finished(std::thread::Result<R>),
    /// The future has outlived the effect that first polled it.
    Orphaned(F),
    Withdrawn,
}

struct Slot<F, R>(Mutex<(Stage<F, R>, Option<Waker>)>);

struct Withdraw<F, R>(Arc<Slot<F, R>>);

impl<F, R> Drop for Withdraw<F, R> {
    fn drop(&mut self) {
        let _contents = std::mem::replace(&mut *self.0.0.lock(), (Stage::Withdrawn, None));
    }
}

async fn on_frames_of<R, F>(task: Arc<Task>, callback: F) -> Stage<F, R>
where
    R: Send + 'static,
    F: FnMut(Instant) -> ControlFlow<R> + Send + 'static,
{
    let is_cleanup = task.is_cancelled() && task.inner.lock().body_dropped;
    let owner = (!is_cleanup).then(|| task.clone());
    let slot = Withdraw(Arc::new(Slot(Mutex::new((Stage::Waiting { callback, owner }, None)))));
    task.scheduler().edit(|queue| {
        let callbacks = &mut queue.frame_callbacks;
        // On a manual clock, no frame may come to clear away the withdrawn ones.
        if callbacks.len() == callbacks.capacity() {
            callbacks.retain(|callback| Arc::strong_count(callback) > 1);
            callbacks.reserve(callbacks.len());
        }
        callbacks.push(slot.0.clone());
    });
    std::future::poll_fn(|context| {
        let (stage, waker) = &mut *slot.0.0.lock();
        if matches!(stage, Stage::Waiting { .. }) {
            *waker = Some(context.waker().clone());
            return Poll::Pending;
        }
        Poll::Ready(std::mem::replace(stage, Stage::Withdrawn))
    })
    .await
}

impl<R: Send, F: FnMut(Instant) -> ControlFlow<R> + Send> Registration for Slot<F, R> {
    fn run(&self, time: Option<Instant>) -> bool {
        // Held throughout, so that a drop on another thread returns only when the callback has.
        let mut contents = self.0.lock();
        let Stage::Waiting { callback, owner } = &mut contents.0 else { return false };
        let time = time.filter(|_| !owner.as_ref().is_some_and(|owner| owner.is_cancelled()));
        let result = match time.map(|time| panic::catch_unwind(AssertUnwindSafe(|| callback(time)))) {
            Some(Ok(ControlFlow::Continue(()))) => return true,
            Some(Ok(ControlFlow::Break(result))) => Some(Ok(result)),
            Some(Err(payload)) => Some(Err(payload)),
            None => None,
        };
        let Stage::Waiting { callback, owner } = std::mem::replace(&mut contents.0, Stage::Withdrawn) else {
            return false;
        };
        let spent = match result {
            Some(result) => {
                contents.0 = Stage::Finished(result);
                Some(callback)
            }
            None => {
                contents.0 = Stage::Orphaned(callback);
                None
            }
        };
        let waker = contents.1.take();
        drop(contents);
        waker.into_iter().for_each(Waker::wake);
        if let Some(owner) = owner {
            owner.zone.shield(owner.site, || drop(spent));
        }
        false
    }
}

/// The driver's buffer for the callbacks of one frame.
#[derive(Default)]
pub(crate) struct Callbacks(Vec<Arc<dyn Registration>>);

impl Callbacks {
    /// Runs those that were waiting when the frame began. With no time, the composition has ended.
    pub(crate) fn run(&mut self, scheduler: &Scheduler<Task>, time: Option<Instant>) {
        scheduler.edit(|queue| std::mem::swap(&mut self.0, &mut queue.frame_callbacks));
        self.0.retain(|callback| callback.run(time));
        if !self.0.is_empty() {
            scheduler.edit(|queue| {
                self.0.append(&mut queue.frame_callbacks);
                std::mem::swap(&mut self.0, &mut queue.frame_callbacks);
            });
        }
    }
}
