//! Where a call's value is saved: which level, and under which path.

use std::any::Any;
use std::fmt::{self, Display};
use std::sync::Arc;

use dacapo_runtime::{CompositionLocal, Cx, key, untracked};

use super::level::Level;
use super::registry::SaveRegistry;

pub(super) static PLACE: CompositionLocal<Place> = CompositionLocal::new(Place::default);

#[derive(Clone, Default, PartialEq)]
pub(super) struct Place {
    /// Without one, the host's.
    level: Option<Level>,
    /// Empty, or ends with a slash.
    prefix: Arc<str>,
}

impl Place {
    pub(super) fn top_of(level: Level) -> Self {
        Self { level: Some(level), prefix: Arc::default() }
    }

    pub(super) fn level(&self, host: Option<__HostRef>) -> Option<Level> {
        self.level.clone().or_else(|| Some(host?.0.registry()?.level()))
    }

    pub(super) fn path(&self, name: &str) -> String {
        format!("{}{}", self.prefix, name.replace('%', "%25").replace('/', "%2F"))
    }
}

/// Like [`key`], and also gives the saved values in `content` paths of their own: `id/name`.
///
/// Use it around each row of a list, and around each use of a component that saves something. A plain `key` is no part
/// of a path, because nothing about a key's type is sure to stay the same from one build to the next. `id` is used as
/// it displays, so keep that stable. When it changes, `content` starts afresh.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn orders(cx: &mut Cx, ids: &[u64]) {
///     for id in ids {
///         saveable_scope(cx, format_args!("order-{id}"), |cx| {
///             let expanded = remember_saveable(cx, "expanded", || false); // saved as "order-7/expanded"
///             println!("{id}: {}", expanded.get());
///         });
///     }
/// }
/// ```
#[track_caller]
pub fn saveable_scope<R>(cx: &mut Cx, id: impl Display, content: impl FnOnce(&mut Cx) -> R) -> R {
    let id = id.to_string();
    let inner = PLACE.with(cx, |outer| Place { level: outer.level.clone(), prefix: (outer.path(&id) + "/").into() });
    key(cx, &id, |cx| PLACE.provide(cx, inner, content))
}

/// What a composition runs in, if that has a registry to give. The web layer keeps its page here, so that a page that
/// saves nothing needs neither a registry nor a provider for one.
pub static __HOST: CompositionLocal<Option<__HostRef>> = CompositionLocal::new(|| None);

/// See [`__HOST`].
pub trait __Host: Any + Send + Sync {
    /// Called when a value is about to be saved there.
    fn registry(&self) -> Option<SaveRegistry>;
}

/// See [`__HOST`].
#[derive(Clone)]
pub struct __HostRef(pub Arc<dyn __Host>);

pub(super) fn host(cx: &Cx) -> Option<__HostRef> {
    // It never changes, so its readers need not subscribe.
    untracked(|| __HOST.get(cx))
}

impl PartialEq for __HostRef {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for __HostRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Host").finish_non_exhaustive()
    }
}
