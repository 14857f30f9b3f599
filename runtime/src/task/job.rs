//! The handle of a task.

use std::error::Error;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::Location;
use std::sync::Arc;

use super::current;
use super::launch::{Launch, Relation};
use super::record::{Body, Task};
use crate::error::{Cancelled, EffectError};
use crate::failure::Failure;

/// A handle to a task. Dropping it leaves the task running: the task belongs to its scope or parent.
#[derive(Clone)]
pub struct Job(
    /// Empty if the owner had gone before the launch.
    Option<Arc<Task>>,
);

/// Why a [`Job`] did not run to its end.
///
/// Passed up with `?`, a cancellation ends the joining effect quietly, and a failure fails it too.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JoinError {
    /// It was cancelled, or something that it awaited was.
    Cancelled,
    /// It returned an error or panicked.
    Failed(Failure),
}

/// Starts a child of the running effect.
///
/// The child takes turns with the rest of the composition, and starts once its parent waits or ends. It may outlive
/// its parent's code, but is cancelled when the parent is cancelled or fails. Its failure goes to the nearest boundary.
///
/// ```
/// # use dacapo::prelude::*;
/// # async fn ping(_: &str) -> std::io::Result<()> { Ok(()) }
/// #[composable]
/// fn ping_all(cx: &mut Cx, hosts: &[String]) {
///     launched_effect(cx, hosts, async |hosts| {
///         for host in hosts {
///             spawn_child(async move { Ok(ping(&host).await?) });
///         }
///         Ok(())
///     });
/// }
/// ```
///
/// # Panics
///
/// Outside an effect's own code. From anywhere else, use a [`Scope`](crate::Scope).
#[track_caller]
pub fn spawn_child(task: impl Future<Output = Result<(), EffectError>> + Send + 'static) -> Job {
    let site = Location::caller();
    let Some(parent) = current::task() else {
        panic!("`spawn_child` was called outside an effect, at {site}; launch it in a `remember_coroutine_scope`")
    };
    Launch { zone: &parent.zone, site, kind: "spawn_child" }.under(&parent, Box::pin(task))
}

impl Launch<'_> {
    pub(super) fn under(self, parent: &Arc<Task>, body: Body) -> Job {
        Job(self.queue(self.in_span(body, 0), Relation::ChildOf(parent)))
    }
}

impl Job {
    pub(super) fn was_refused(&self) -> bool {
        self.0.is_none()
    }

    /// Cancels the task and its children. They are not polled again, and are dropped before any later launch starts.
    ///
    /// It returns at once; [`Job::join`] waits for the clean-ups. A task that has finished is left as it is.
    pub fn cancel(&self) {
        self.0.iter().for_each(Task::cancel);
    }

    /// Whether the task is neither cancelled nor finished.
    pub fn is_active(&self) -> bool {
        self.0.as_ref().is_some_and(|task| !task.is_cancelled() && !task.inner.lock().done)
    }

    /// Waits until the task, its children and their clean-ups have all ended.
    ///
    /// # Errors
    ///
    /// If the task was cancelled or failed.
    ///
    /// # Cancel safety
    ///
    /// Dropping this future does not affect the task.
    pub async fn join(&self) -> Result<(), JoinError> {
        let Some(task) = &self.0 else { return Err(JoinError::Cancelled) };
        let joiners = task.inner.lock().extras.get_or_insert_default().joiners.get_or_insert_default().clone();
        // Listen first and look second: the other order can sleep through the end.
        let ended = joiners.notified();
        if !task.inner.lock().done {
            ended.await;
        }
        let failure = task.inner.lock().extras.as_ref().and_then(|extras| extras.failure.clone());
        match failure {
            Some(failure) => Err(JoinError::Failed(failure)),
            None if task.is_cancelled() => Err(JoinError::Cancelled),
            None => Ok(()),
        }
    }
}

impl PartialEq for Job {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }
}

impl Eq for Job {}

impl Hash for Job {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.as_ref().map(Arc::as_ptr).hash(state);
    }
}

impl fmt::Debug for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.as_ref().and_then(|task| task.info()) {
            Some(info) => write!(f, "Job({info})"),
            None => f.write_str("Job(ended)"),
        }
    }
}

impl fmt::Display for JoinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cancelled => f.write_str("the job was cancelled"),
            Self::Failed(failure) => write!(f, "the job failed: {failure}"),
        }
    }
}

impl Error for JoinError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            Self::Cancelled => Some(&Cancelled),
            // The message has the failure itself.
            Self::Failed(failure) => failure.source(),
        }
    }
}
