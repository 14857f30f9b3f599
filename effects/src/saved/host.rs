//! How the web layer gives its pages a registry. Only `dacapo-web` may use it, and `dacapo` does not re-export it.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use dacapo_runtime::{CompositionLocal, Cx, untracked};

use super::level::Level;
use super::registry::SaveRegistry;

/// What a composition runs in, if that has a registry to give. The web layer keeps its page here, so that a page that
/// saves nothing needs neither a registry nor a provider for one.
pub static HOST: CompositionLocal<Option<HostRef>> = CompositionLocal::new(|| None);

/// See [`HOST`].
pub trait Host: Any + Send + Sync {
    /// Called when a value is about to be saved there.
    fn registry(&self) -> Option<SaveRegistry>;
}

/// See [`HOST`].
#[derive(Clone)]
pub struct HostRef(pub Arc<dyn Host>);

pub(super) fn current(cx: &Cx) -> Option<HostRef> {
    // It never changes, so its readers need not subscribe.
    untracked(|| HOST.get(cx))
}

impl HostRef {
    pub(super) fn level(self) -> Option<Level> {
        Some(self.0.registry()?.level())
    }
}

impl PartialEq for HostRef {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for HostRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Host").finish_non_exhaustive()
    }
}
