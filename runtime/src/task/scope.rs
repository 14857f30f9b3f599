//! [`Scope`].

use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::Location;
use std::sync::Arc;

use super::job::Job;
use super::launch::Launch;
use super::record::Task;
use super::zone::Zone;
use crate::error::{EffectError, Site};

/// Launches tasks that end when the composable that [remembered it](crate::remember_coroutine_scope) leaves.
///
/// It is a handle: clones are equal, and work from any thread.
#[derive(Clone)]
pub struct Scope(Arc<Task>);

impl Scope {
    pub(crate) fn new(zone: Arc<Zone<Task>>, site: Site) -> Self {
        Self(Task::nursery(zone, site))
    }

    pub(crate) fn close(&self) {
        self.0.cancel();
    }

    /// Starts `task` on the composition's turn. Launches start in the order they were made.
    ///
    /// If the scope has left the composition, `task` is dropped unpolled and the job is already cancelled: a late event
    /// is no error. The line of the call is logged at debug level.
    #[track_caller]
    pub fn launch(&self, task: impl Future<Output = Result<(), EffectError>> + Send + 'static) -> Job {
        let site = Location::caller();
        let job = Launch { zone: &self.0.zone, site, kind: "launch" }.under(&self.0, Box::pin(task));
        if job.was_refused() {
            tracing::debug!(location = %site, "a launch was dropped, because its scope has left the composition");
        }
        job
    }

    /// False once the scope has left the composition.
    pub fn is_active(&self) -> bool {
        !self.0.is_cancelled()
    }
}

impl PartialEq for Scope {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Scope {}

impl Hash for Scope {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

impl fmt::Debug for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scope").field("location", &self.0.site).field("active", &self.is_active()).finish()
    }
}
