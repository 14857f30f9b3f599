//! Where a call's value is saved: which level, and under which path.

use std::fmt::Display;
use std::sync::Arc;

use dacapo_runtime::{CompositionLocal, Cx, key};

use super::level::Level;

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

    pub(super) fn level(&self, of_host: impl FnOnce() -> Option<Level>) -> Option<Level> {
        self.level.clone().or_else(of_host)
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
