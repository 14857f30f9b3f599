//! Composables kept as values.

use std::any::TypeId;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::Location;
use std::sync::Arc;

use super::cx::Cx;
use crate::error::Site;

/// A composable kept as a value: in a variable, a state or a list.
///
/// It is a handle: clones compare equal to each other and to nothing else, so it can be an argument or a key.
///
/// ```
/// # use dacapo::prelude::*;
/// # #[composable] fn inbox(cx: &mut Cx) {}
/// # #[composable] fn message(cx: &mut Cx, id: u32) {}
/// #[composable]
/// fn navigator(cx: &mut Cx, back_stack: &StateList<Content>) {
///     if let Some(screen) = back_stack.last() {
///         key(cx, &screen, |cx| screen.compose(cx));
///     }
/// }
///
/// let back_stack = StateList::from_iter([Content::new(inbox)]);
/// back_stack.push(Content::new(|cx| message(cx, 7)));
/// ```
#[derive(Clone)]
pub struct Content(Arc<Shared>);

struct Shared<F: ?Sized = dyn Fn(&mut Cx) + Send + Sync> {
    code: TypeId,
    site: Site,
    run: F,
}

/// Which closure in the source a value was made from.
#[derive(Clone, PartialEq, Hash)]
struct Code(TypeId);

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("closure")
    }
}

impl Content {
    /// Keeps `content` for later.
    #[track_caller]
    pub fn new<F: Fn(&mut Cx) + Send + Sync + 'static>(content: F) -> Self {
        Self(Arc::new(Shared { code: TypeId::of::<F>(), site: Location::caller(), run: content }))
    }

    /// Composes it here. It restarts by itself, and is skipped while it is the same value.
    ///
    /// When another value takes its place, what it remembered is kept only if both were made from the same closure in
    /// the source. To start afresh for every value, wrap the call in [`key`](crate::key).
    #[track_caller]
    pub fn compose(&self, cx: &mut Cx) {
        let update = |stored: &mut Self, new: &Self| std::mem::replace(stored, new.clone()) != *new;
        let run = |cx: &mut Cx, Self(content): &Self| {
            cx.keyed(content.site, &Code(content.code), |cx| (content.run)(cx));
        };
        cx.__restartable(|| "Content", self, Self::clone, update, run);
    }
}

impl PartialEq for Content {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Content {}

impl Hash for Content {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).addr().hash(state);
    }
}

impl fmt::Debug for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Content({})", self.0.site)
    }
}
