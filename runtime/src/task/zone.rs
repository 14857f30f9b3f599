//! What surrounds a piece of a composition: the boundaries that its failures go to, and the locals that it sees.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;

use super::scheduler::Scheduler;
use crate::error::Site;
use crate::failure::{Failure, catch};
use crate::state::State;
use crate::sync::AtomicBool;

/// The inside of the composition, of one error boundary, or of one provider. `T` is the scheduler's task.
pub(crate) struct Zone<T> {
    pub(crate) scheduler: Arc<Scheduler<T>>,
    parent: Option<Arc<Self>>,
    role: Role,
    failed: AtomicBool,
}

enum Role {
    Root,
    Boundary {
        failure: State<Option<Failure>>,
    },
    Provider {
        /// The address of the local.
        local: usize,
        state: Box<dyn Any + Send + Sync>,
        site: Site,
    },
}

impl<T> Zone<T> {
    pub(crate) fn root(scheduler: Arc<Scheduler<T>>) -> Arc<Self> {
        Arc::new(Self { scheduler, parent: None, role: Role::Root, failed: AtomicBool::new(false) })
    }

    pub(crate) fn boundary(parent: &Arc<Self>) -> Arc<Self> {
        Self::inside(parent, Role::Boundary { failure: State::new(None) })
    }

    pub(crate) fn provider(
        parent: &Arc<Self>,
        local: usize,
        state: Box<dyn Any + Send + Sync>,
        site: Site,
    ) -> Arc<Self> {
        Self::inside(parent, Role::Provider { local, state, site })
    }

    fn inside(parent: &Arc<Self>, role: Role) -> Arc<Self> {
        let (scheduler, parent) = (parent.scheduler.clone(), Some(parent.clone()));
        Arc::new(Self { scheduler, parent, role, failed: AtomicBool::new(false) })
    }

    fn and_ancestors(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |zone| zone.parent.as_deref())
    }

    /// The state in which this very zone provides `local`.
    pub(crate) fn provides(&self, local: usize) -> Option<&(dyn Any + Send + Sync)> {
        match &self.role {
            Role::Provider { local: provided, state, .. } if *provided == local => Some(&**state),
            _ => None,
        }
    }

    pub(crate) fn nearest_provided(&self, local: usize) -> Option<&(dyn Any + Send + Sync)> {
        self.and_ancestors().find_map(|zone| zone.provides(local))
    }

    /// A boundary's failure, as an observable read.
    pub(crate) fn failure(&self) -> Option<Failure> {
        if let Role::Boundary { failure } = &self.role { failure.get() } else { None }
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.failed.load(SeqCst)
    }

    /// Whether everything here is about to be removed, so that nothing more should start.
    pub(crate) fn is_doomed(&self) -> bool {
        self.and_ancestors().any(Self::has_failed)
    }

    /// Hands `failure` to the nearest boundary, even one that has left. Each takes one; later ones are only logged.
    #[cold]
    pub(crate) fn report(&self, failure: Failure) {
        let is_provider = |zone: &&Self| matches!(zone.role, Role::Provider { .. });
        let zone = self.and_ancestors().find(|zone| !is_provider(zone)).expect("the root is no provider");
        if zone.failed.swap(true, SeqCst) {
            tracing::error!(%failure, "a further failure, after the one that was reported");
        } else if let Role::Boundary { failure: state } = &zone.role {
            tracing::warn!(%failure, "an error boundary caught a failure");
            let site = failure.location();
            state.set_outside_transaction(Some(failure), site);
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

impl<T> Drop for Zone<T> {
    /// The last holder may be any task, so a provided value's destructor is shielded here.
    fn drop(&mut self) {
        if let (Role::Provider { state, site, .. }, Some(parent)) =
            (std::mem::replace(&mut self.role, Role::Root), &self.parent)
        {
            parent.shield(site, || drop(state));
        }
    }
}
