//! [`TestComposition`].

use std::future::poll_fn;
use std::pin::pin;
use std::sync::OnceLock;
use std::task::Poll;
use std::time::Duration;

use tokio::task::yield_now;
use tokio::time::{Instant, sleep_until};

use super::error::TestError;
use super::watchdog::Watchdog;
use crate::clock::{Clock, DEFAULT_INTERVAL};
use crate::composition::{Composition, CompositionBuilder, Cx, Detail, Request};
use crate::probe::Status;
use crate::task::Scheduler;

/// How often everything that is ready may run, at one instant, before that counts as never settling.
pub(super) const MAX_ROUNDS: u32 = 10_000;

/// Longer than any test, and short enough to add to an `Instant`.
const FOREVER: Duration = Duration::from_secs(100 * 365 * 24 * 60 * 60);

/// A composition under test. See the [module](super) for an example.
///
/// Its clock is [immediate](Clock::immediate) unless the builder names another, so a write shows after the next
/// [`settle`](Self::settle).
///
/// # Panics
///
/// `settle`, `advance`, `frame` and `tree` panic with a [`TestError`] if the composition fails, never settles or is
/// blocked. To examine such an outcome, call [`finish`](Self::finish), which returns it.
#[must_use = "dropping a composition disposes of it"]
pub struct TestComposition {
    composition: Composition,
    clock: Clock,
    tasks_before: usize,
    blocking_limit: Duration,
    watchdog: OnceLock<Watchdog>,
}

impl TestComposition {
    /// Starts a composition of `content`. Its first pass runs when the test first waits.
    #[track_caller]
    pub fn new(content: impl FnMut(&mut Cx) + Send + 'static) -> Self {
        Self::with_builder(Composition::builder(), content)
    }

    /// Like [`TestComposition::new`], with your own clock, applier or limits.
    #[track_caller]
    pub fn with_builder(builder: CompositionBuilder, content: impl FnMut(&mut Cx) + Send + 'static) -> Self {
        let clock = builder.clock.unwrap_or(Clock::immediate());
        let composition = builder.clock(clock).spawn(content);
        let tasks_before = alive_tasks(&composition.control.scheduler).saturating_sub(1);
        Self { composition, clock, tasks_before, blocking_limit: Duration::from_secs(30), watchdog: OnceLock::new() }
    }

    /// Tokio does not move paused time while blocking work runs. This is how long to wait for such work, in real time,
    /// before giving up with [`TestError::Blocked`]. The default is 30 s.
    pub fn blocking_limit(mut self, limit: Duration) -> Self {
        (self.blocking_limit, self.watchdog) = (limit.max(Duration::from_millis(1)), OnceLock::new());
        self
    }

    /// The composition itself, to list its effects or print its outline.
    pub fn composition(&self) -> &Composition {
        &self.composition
    }

    /// Runs everything that can run without time passing. It does not wait for blocking work or I/O.
    pub async fn settle(&self) {
        expect(self.try_settle().await);
    }

    /// Moves time on by `duration`, and stops on the way at every timer and frame, in order. Then settles.
    pub async fn advance(&self, duration: Duration) {
        expect(self.run_until(Instant::now() + duration.min(FOREVER), |_| false).await);
    }

    /// Steps one frame, and settles.
    ///
    /// On a manual clock the frame runs now. On the others, time moves on to the next frame that is allowed, or by one
    /// interval if there has been none lately.
    pub async fn frame(&self) {
        let status = expect(self.try_settle().await);
        let Some(interval) = self.clock.frame_interval() else {
            self.composition.frame().await;
            return self.settle().await;
        };
        let now = Instant::now();
        expect(self.run_until(status.next_frame.filter(|&next| next > now).unwrap_or(now + interval), |_| false).await);
    }

    /// Settles, and returns the nodes in their `Debug` form: one to a line, children indented by two spaces.
    ///
    /// To read nodes as values, give the builder a [`MemoryTree`](crate::MemoryTree).
    pub async fn tree(&self) -> String {
        self.settle().await;
        self.composition.control.ask(|reply| Request::Outline(Detail::NodesOnly, reply)).await.unwrap_or_default()
    }

    /// Moves time on until every effect has ended and all is shown, but by no more than `limit`. A manual clock gets a
    /// frame every 16 ms while it wants one.
    ///
    /// # Errors
    ///
    /// [`TestError::Unfinished`] names the effects that are still live at the limit. Also if the composition fails,
    /// never settles or is blocked.
    pub async fn finish(&self, limit: Duration) -> Result<(), TestError> {
        let deadline = Instant::now() + limit.min(FOREVER);
        let manual = self.clock.frame_interval().is_none();
        loop {
            if self.run_until(deadline, |status| status.finished || (manual && status.wants_frame)).await?.finished {
                return Ok(());
            }
            if Instant::now() >= deadline {
                return Err(TestError::Unfinished(self.composition.effects()));
            }
            self.composition.frame().await;
            self.run_until(deadline.min(Instant::now() + DEFAULT_INTERVAL), |status| status.finished).await?;
        }
    }

    /// Shuts the composition down, and checks that it left nothing behind.
    ///
    /// # Errors
    ///
    /// If the composition failed, if a clean-up was ever dropped at its deadline, or if more Tokio tasks are alive than
    /// before it started. So start the test's own background tasks first.
    pub async fn shutdown(self) -> Result<(), TestError> {
        let scheduler = self.composition.control.scheduler.clone();
        self.composition.shutdown().await.map_err(TestError::Failed)?;
        let missed = scheduler.probe.missed_deadlines();
        if !missed.is_empty() {
            return Err(TestError::MissedDeadlines(missed));
        }
        let surplus = || alive_tasks(&scheduler).saturating_sub(self.tasks_before);
        // A task that was aborted, or whose channel has closed, is gone only after its next poll.
        for _ in 0..MAX_ROUNDS {
            if surplus() == 0 {
                return Ok(());
            }
            yield_now().await;
        }
        Err(TestError::LeakedTasks(surplus()))
    }

    fn scheduler(&self) -> &Scheduler {
        &self.composition.control.scheduler
    }

    async fn try_settle(&self) -> Result<Status, TestError> {
        for _ in 0..MAX_ROUNDS {
            let status = self.composition.control.ask(Request::Status).await;
            // Tokio returns from this after it has run the ready tasks and fired the timers that are due.
            yield_now().await;
            let Some(status) = status.filter(|_| self.scheduler().failure().is_none()) else {
                return Err(TestError::Failed(self.composition.failed().await));
            };
            if !status.busy
                && !self.scheduler().has_woken_tasks()
                && self.scheduler().probe.activity_count() == status.activity
            {
                return Ok(status);
            }
        }
        Err(TestError::NeverSettled(self.composition.effects()))
    }

    /// Lets time pass, and settles after everything that happens, until `deadline` or until `stop` says so.
    async fn run_until(&self, deadline: Instant, stop: impl Fn(Status) -> bool) -> Result<Status, TestError> {
        let start_watchdog = || Watchdog::start(self.composition.control.scheduler.clone(), self.blocking_limit);
        let mut timer = pin!(sleep_until(deadline));
        loop {
            let status = self.try_settle().await?;
            if stop(status) || Instant::now() >= deadline {
                return Ok(status);
            }
            let mut activity = pin!(self.scheduler().probe.activity.notified());
            let mut barked = pin!(self.watchdog.get_or_init(start_watchdog).barked());
            poll_fn(|context| {
                if timer.as_mut().poll(context).is_ready() || activity.as_mut().poll(context).is_ready() {
                    return Poll::Ready(Ok(()));
                }
                barked.as_mut().poll(context).map(|()| Err(TestError::Blocked(self.composition.effects())))
            })
            .await?;
        }
    }
}

fn alive_tasks(scheduler: &Scheduler) -> usize {
    scheduler.runtime.as_ref().map_or(0, |runtime| runtime.metrics().num_alive_tasks())
}

fn expect<T>(outcome: Result<T, TestError>) -> T {
    outcome.unwrap_or_else(|error| panic!("{error}"))
}

impl std::fmt::Debug for TestComposition {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("TestComposition").field(&self.composition).finish()
    }
}
