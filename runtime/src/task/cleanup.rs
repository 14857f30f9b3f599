//! Clean-up that needs to wait.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::panic::Location;
use std::task::Poll;
use std::time::Duration;

use tokio::runtime::Handle;
use tokio::time::{Instant, timeout_at};

use super::current;
use super::record::{Body, CleanupWork};
use super::scheduler::Limits;
use crate::error::{EffectError, Site};

/// Guards `resource` so that `clean_up` gets it when the guard is dropped: because the effect was cancelled, returned
/// or failed, or just left the block.
///
/// The clean-up runs on the composition's turn and cannot be cancelled. The effect's successor does not start, and
/// `shutdown` does not return, until it has ended or met its [deadline](Cleanup::deadline). The clean-ups of one task
/// run one at a time, in the order their guards were dropped. An error goes to the nearest boundary.
///
/// A guard that is dropped outside any effect spawns its clean-up on Tokio. If the runtime is shutting down, the
/// resource is only dropped.
///
/// ```
/// # use dacapo::prelude::*;
/// # struct Connection;
/// # impl Connection {
/// #     async fn open(_: &str) -> std::io::Result<Self> { Ok(Self) }
/// #     async fn receive(&mut self) -> std::io::Result<String> { Ok(String::new()) }
/// #     async fn close(self) -> std::io::Result<()> { Ok(()) }
/// # }
/// #[composable]
/// fn follow(cx: &mut Cx, room: &str, latest: &State<String>) {
///     launched_effect(cx, (room, latest), async |(room, latest)| {
///         let connection = Connection::open(&room).await?;
///         let mut connection = with_cleanup(connection, async |connection| Ok(connection.close().await?));
///         loop {
///             latest.set(connection.receive().await?);
///         }
///     });
/// }
/// ```
#[track_caller]
pub fn with_cleanup<T, F, Fut>(resource: T, clean_up: F) -> Cleanup<T>
where
    T: Send + 'static,
    F: FnOnce(T) -> Fut + Send + 'static,
    Fut: Future<Output = Result<(), EffectError>> + Send + 'static,
{
    let start = Box::new(move |resource| Box::pin(async move { clean_up(resource).await }) as Body);
    Cleanup { armed: Some((resource, start)), deadline: None, site: Location::caller() }
}

type Start<T> = Box<dyn FnOnce(T) -> Body + Send>;

/// A resource that is cleaned up when this is dropped. See [`with_cleanup`].
#[must_use = "the clean-up starts as soon as this is dropped"]
pub struct Cleanup<T> {
    armed: Option<(T, Start<T>)>,
    deadline: Option<Duration>,
    site: Site,
}

const ARMED: &str = "a guard holds its resource until it is consumed";

impl<T> Cleanup<T> {
    /// How long the clean-up may take, counted from the guard's drop. Past that it is dropped, with a warning.
    ///
    /// The default is the composition's [`cleanup_deadline`](crate::CompositionBuilder::cleanup_deadline).
    pub fn deadline(mut self, deadline: Duration) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Takes the resource back, so that no clean-up runs.
    pub fn disarm(mut self) -> T {
        self.armed.take().expect(ARMED).0
    }
}

impl<T> Deref for Cleanup<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.armed.as_ref().expect(ARMED).0
    }
}

impl<T> DerefMut for Cleanup<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.armed.as_mut().expect(ARMED).0
    }
}

impl<T> Drop for Cleanup<T> {
    fn drop(&mut self) {
        if let Some((resource, start)) = self.armed.take() {
            hand_over(start(resource), self.deadline, self.site);
        }
    }
}

fn hand_over(work: Body, deadline: Option<Duration>, site: Site) {
    let task = current::task();
    let limits = task.as_ref().map_or(Limits::DEFAULT, |task| task.scheduler().limits);
    let limit = deadline.unwrap_or(limits.cleanup_deadline);
    let deadline = Instant::now().checked_add(limit);
    let span = tracing::info_span!("cleanup", location = %site);
    let future = tracing::Instrument::instrument(run_until(deadline, work, limit, site), span);
    if let Some(task) = task {
        let work = CleanupWork { future: Box::pin(future), site };
        task.inner.lock().extras.get_or_insert_default().cleanups.push_back(work);
    } else if let Ok(runtime) = Handle::try_current() {
        runtime.spawn(async move {
            if let Err(error) = future.await {
                tracing::error!(%error, location = %error.location(), "a clean-up failed outside any effect");
            }
        });
    } else {
        tracing::warn!(location = %site, "a clean-up could not run, because there is no Tokio runtime");
    }
}

async fn run_until(deadline: Option<Instant>, mut work: Body, limit: Duration, site: Site) -> Result<(), EffectError> {
    // Most clean-ups never wait, and need no timer.
    if let Poll::Ready(result) = std::future::poll_fn(|context| Poll::Ready(work.as_mut().poll(context))).await {
        return result;
    }
    let Some(deadline) = deadline else { return work.await };
    timeout_at(deadline, work).await.unwrap_or_else(|_| {
        tracing::warn!(location = %site, deadline = ?limit, "a clean-up was dropped at its deadline");
        #[cfg(feature = "test-util")]
        current::task().inspect(|task| task.scheduler().probe.note_missed_deadline(site));
        Ok(())
    })
}

impl<T: fmt::Debug> fmt::Debug for Cleanup<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cleanup").field(&**self).finish()
    }
}
