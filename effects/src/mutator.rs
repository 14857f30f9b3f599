//! [`Mutator`], the lock at which the newest request wins.

mod error;
mod line;
#[cfg(test)]
mod model_checks;
mod priority;

use std::fmt;
use std::future::poll_fn;
use std::pin::pin;
use std::sync::Arc;
use std::task::Poll;

use crate::handle::handle;
pub use error::MutateError;
pub(crate) use line::Permit;
use line::{Line, Place};
pub use priority::Priority;

/// A lock at which the newest request wins: a caller interrupts the holder instead of queueing behind it, unless the
/// holder has a higher [`Priority`].
///
/// It is a handle: clones share the lock, and compare equal to each other and to nothing else. It works from any thread,
/// in any number of compositions or in none.
///
/// ```
/// # use dacapo::prelude::*;
/// use dacapo::MutateError;
/// # use std::time::Duration;
///
/// # #[tokio::main(flavor = "current_thread", start_paused = true)]
/// # async fn main() {
/// let player = Mutator::new();
/// let play = async |song| {
///     tokio::time::sleep(Duration::from_secs(180)).await;
///     song
/// };
/// let (first, second) = tokio::join!(
///     player.mutate(Priority::Default, play("aria")),
///     player.mutate(Priority::Default, play("gigue")),
/// );
/// assert_eq!((first, second), (Err(MutateError::Interrupted), Ok("gigue")));
/// # }
/// ```
#[derive(Default)]
pub struct Mutator(Arc<Line>);

handle!(Mutator);

impl Mutator {
    /// A free lock.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs `body` while holding the lock, and returns its output.
    ///
    /// The first poll interrupts the call that holds the lock or is about to. That call's body is not polled again, and
    /// has been dropped before this one is first polled. However `body` ends, even by a panic, the lock is then free and
    /// its priority forgotten.
    ///
    /// An interrupted call drops its body in its own task. So keep polling this future, or drop it: while it is set
    /// aside, its successor waits. The lock is not re-entrant, and a body that calls `mutate` interrupts itself.
    ///
    /// # Errors
    ///
    /// [`Refused`](MutateError::Refused), at once, if the lock is taken at a higher priority.
    /// [`Interrupted`](MutateError::Interrupted) if a later call takes it. With `?`, either ends an effect quietly.
    ///
    /// # Cancel safety
    ///
    /// Dropping this future drops `body` and then frees the lock. A call that it has interrupted stays interrupted.
    pub async fn mutate<R>(&self, priority: Priority, body: impl IntoFuture<Output = R>) -> Result<R, MutateError> {
        self.mutate_with(priority, |_| body.into_future()).await
    }

    /// Like [`mutate`](Self::mutate), for a body that has code outside its own polls, such as a frame callback.
    pub(crate) async fn mutate_with<F: Future>(
        &self,
        priority: Priority,
        body: impl FnOnce(Permit) -> F,
    ) -> Result<F::Output, MutateError> {
        let place = Place::claim(&self.0, priority)?;
        // Declared after the place, so that it is dropped first whether or not it has been called.
        let body = body;
        poll_fn(|context| place.poll_enter(context.waker())).await?;
        let mut body = pin!(body(place.permit()));
        poll_fn(|context| {
            // The waker is left first. The other order could sleep through an interruption.
            if place.poll_interrupted(context.waker()).is_ready() {
                return Poll::Ready(Err(MutateError::Interrupted));
            }
            body.as_mut().poll(context).map(Ok)
        })
        .await
    }

    /// Runs `body` now if the lock is free. It never waits or interrupts, and a call that comes meanwhile waits for it.
    ///
    /// ```
    /// # use dacapo::prelude::*;
    /// let lock = Mutator::new();
    /// assert_eq!(lock.try_mutate(|| lock.try_mutate(|| ()).is_err()), Ok(true));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Refused`](MutateError::Refused) if any call holds the lock or is waiting for it.
    pub fn try_mutate<R>(&self, body: impl FnOnce() -> R) -> Result<R, MutateError> {
        let _place = Place::enter_if_free(&self.0)?;
        Ok(body())
    }
}

impl fmt::Debug for Mutator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mutator").field("claimed", &self.0.priority()).finish()
    }
}
