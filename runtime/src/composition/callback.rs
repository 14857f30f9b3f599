//! Event handlers with a stable identity.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::Location;
use std::sync::Arc;

use super::cx::Cx;
use super::slot::{Place, Slot};
use crate::error::Site;
use crate::key::Key;
use crate::state::untracked;
use crate::sync::Mutex;
use crate::task::{Launch, Zone};

type Handler<A> = Arc<dyn Fn(A) + Send + Sync>;

/// An event handler that takes an `A`. See [`callback`].
///
/// It is a handle, and stays equal to itself from run to run, so passing it to a composable does not stop that from
/// being skipped.
pub struct Callback<A = ()>(Arc<Shared<A>>);

struct Shared<A> {
    zone: Arc<Zone>,
    site: Site,
    /// Empty once its composable has left.
    handler: Mutex<Option<Handler<A>>>,
}

struct Owner<K, A> {
    callback: Callback<A>,
    captures: Option<K>,
}

impl<K: Send + 'static, A: 'static> Slot for Owner<K, A> {
    fn exit(&mut self, _: Place<'_>) {
        let _handler = self.callback.0.handler.lock().take();
    }
}

/// Remembers a [`Callback`] that always calls the `handler` of the latest run.
///
/// `captures` are [keys](Key): list the handles and values that the handler needs, and each call gets them owned.
///
/// ```
/// # use dacapo::prelude::*;
/// # #[composable] fn button(cx: &mut Cx, label: &str, on_click: &Callback) {}
/// #[composable]
/// fn counter(cx: &mut Cx, step: i32) {
///     let count = remember_state(cx, || 0);
///     let add = callback(cx, (&count, step), |(count, step), ()| count.update(|count| *count += step));
///     button(cx, "more", &add); // skipped when only `count` or `step` has changed
/// }
/// ```
#[track_caller]
pub fn callback<K, A, F>(cx: &mut Cx, captures: K, handler: F) -> Callback<A>
where
    K: Key<Owned: Sync>,
    A: Send + 'static,
    F: Fn(K::Owned, A) + Send + Sync + 'static,
{
    /// Makes the handler's type part of the slot's, so that a handler without data can be known to be the same.
    type Tagged<K, F> = (K, std::marker::PhantomData<F>);

    let (site, zone) = (Location::caller(), cx.zone.clone());
    let make = || Owner::<Tagged<K::Owned, F>, A> {
        callback: Callback(Arc::new(Shared { zone, site, handler: Mutex::new(None) })),
        captures: None,
    };
    let (index, _) = cx.slot(site, |_| true, make);
    let owner = cx.slot_at::<Owner<Tagged<K::Owned, F>, A>>(index);
    if !owner.captures.as_ref().is_some_and(|(old, _)| captures.matches(old)) {
        let stored = captures.to_stored();
        let handler: Handler<A> = Arc::new(move |argument| handler(K::duplicate(&stored), argument));
        let _old = owner.callback.0.handler.lock().replace(handler);
        let can_be_the_same = size_of::<F>() == 0 && K::IS_COMPARED;
        owner.captures = can_be_the_same.then(|| (captures.to_stored(), std::marker::PhantomData));
    }
    owner.callback.clone()
}

impl<A: Send + 'static> Callback<A> {
    /// Calls the handler on its composition's turn: at once from that composition's own code, and from anywhere else as
    /// soon as it can, in the order of the calls.
    ///
    /// Does nothing once its composable has left. A panic goes to the boundary around that composable.
    pub fn call(&self, argument: A) {
        let Shared { zone, site, .. } = &*self.0;
        if zone.scheduler.turn.is_held_by_this_thread() {
            return self.call_now(argument);
        }
        let callback = self.clone();
        Launch { zone, site, kind: "callback" }.alone(Box::pin(async move {
            callback.call_now(argument);
            Ok(())
        }));
    }

    fn call_now(&self, argument: A) {
        let handler = self.0.handler.lock().clone();
        if let Some(handler) = handler {
            self.0.zone.shield(self.0.site, move || untracked(|| handler(argument)));
        }
    }
}

impl<A> Clone for Callback<A> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<A> PartialEq for Callback<A> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<A> Eq for Callback<A> {}

impl<A> Hash for Callback<A> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

impl<A> fmt::Debug for Callback<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Callback({})", self.0.site)
    }
}
