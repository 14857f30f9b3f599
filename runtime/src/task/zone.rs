//! Where failures go: the inside of one error boundary, or of the whole composition.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;

use super::scheduler::Scheduler;
use crate::error::Site;
use crate::failure::{Failure, catch};
use crate::state::State;
use crate::sync::AtomicBool;

pub(crate) struct Zone {
    pub(crate) scheduler: Arc<Scheduler>,
    boundary: Option<Boundary>,
    failed: AtomicBool,
}

struct Boundary {
    parent: Arc<Zone>,
    failure: State<Option<Failure>>,
    /// The boundary has left the composition, while tasks from inside it may still be cleaning up.
    gone: AtomicBool,
}

impl Zone {
    pub(crate) fn root(scheduler: Arc<Scheduler>) -> Arc<Self> {
        Arc::new(Self { scheduler, boundary: None, failed: AtomicBool::new(false) })
    }

    pub(crate) fn inside(parent: &Arc<Self>) -> Arc<Self> {
        let boundary = Boundary { parent: parent.clone(), failure: State::new(None), gone: AtomicBool::new(false) };
        Arc::new(Self { scheduler: parent.scheduler.clone(), boundary: Some(boundary), failed: AtomicBool::new(false) })
    }

    /// A boundary's failure, as an observable read.
    pub(crate) fn failure(&self) -> Option<Failure> {
        self.boundary.as_ref()?.failure.get()
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.failed.load(SeqCst)
    }

    /// Whether everything here is about to be removed, so that nothing more should start.
    pub(crate) fn is_doomed(&self) -> bool {
        self.and_ancestors().any(Self::has_failed)
    }

    pub(crate) fn note_gone(&self) {
        if let Some(boundary) = &self.boundary {
            boundary.gone.store(true, SeqCst);
        }
    }

    fn and_ancestors(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |zone| zone.boundary.as_ref().map(|boundary| &*boundary.parent))
    }

    /// Hands `failure` to the nearest boundary that is still there. Each takes one; later ones are only logged.
    #[cold]
    pub(crate) fn report(&self, failure: Failure) {
        let is_gone = |zone: &Self| zone.boundary.as_ref().is_some_and(|boundary| boundary.gone.load(SeqCst));
        let zone = self.and_ancestors().find(|zone| zone.has_failed() || !is_gone(zone)).unwrap_or(self);
        if zone.failed.swap(true, SeqCst) {
            tracing::error!(%failure, "a further failure, after the one that was reported");
        } else if let Some(boundary) = &zone.boundary {
            tracing::warn!(%failure, "an error boundary caught a failure");
            let site = failure.location();
            boundary.failure.set_outside_transaction(Some(failure), site);
        } else {
            tracing::error!(%failure, "the composition failed");
            zone.scheduler.fail(failure);
        }
    }

    /// Runs the user's code, and reports a panic as a failure at `site`.
    #[inline]
    pub(crate) fn shield<R>(&self, site: Site, run: impl FnOnce() -> R) -> Option<R> {
        catch(site, run).map_err(|failure| self.report(failure)).ok()
    }
}
