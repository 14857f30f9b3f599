//! Effects that are handed their element.

use std::panic::Location;

use dacapo_effects::{SetUpOutcome, disposable_effect};
use dacapo_runtime::{Cx, Key, remember_keyed, side_effect};

use super::builder::Element;
use super::handle::ElementRef;
use crate::page::page;

/// The handle of the nearest element around this call. Make it a key to use it in any effect.
///
/// ```
/// # use dacapo::{prelude::*, web::prelude::*};
/// #[composable]
/// fn log_size(cx: &mut Cx) {
///     let element = enclosing_element(cx);
///     launched_effect(cx, &element, async |element| {
///         println!("{:?}", element.measure().await?);
///         Ok(())
///     });
/// }
/// ```
///
/// # Panics
///
/// If no element is around the call.
#[track_caller]
pub fn enclosing_element(cx: &Cx) -> ElementRef {
    let Some(id) = cx.enclosing_node() else {
        panic!("there is no element around the call at {}; move it into an element's `children`", Location::caller())
    };
    ElementRef { remote: page(cx).remote().clone(), id: id.get() }
}

/// A [`disposable_effect`] that is handed the nearest element around it.
///
/// # Panics
///
/// If no element is around the call.
#[track_caller]
pub fn disposable_ref_effect<K: Key, R: SetUpOutcome>(
    cx: &mut Cx,
    keys: K,
    set_up: impl FnOnce(ElementRef, K::Owned) -> R + Send + 'static,
) {
    let element = enclosing_element(cx);
    disposable_effect(cx, keys, |keys| set_up(element, keys));
}

/// A [`side_effect`] that is handed the nearest element around it: it runs after every pass that reaches it, and after
/// all of that pass's disposable effects.
///
/// # Panics
///
/// If no element is around the call.
#[track_caller]
pub fn dom_side_effect<K: Key>(cx: &mut Cx, captures: K, effect: impl FnOnce(ElementRef, K::Owned) + Send + 'static) {
    let element = enclosing_element(cx);
    side_effect(cx, captures, |captures| effect(element, captures));
}

/// Like [`dom_side_effect`], but runs only the first time and when the [keys](Key) have changed.
///
/// # Panics
///
/// If no element is around the call.
#[track_caller]
pub fn dom_side_effect_keyed<K: Key>(cx: &mut Cx, keys: K, effect: impl FnOnce(ElementRef, K::Owned) + Send + 'static) {
    let mut changed = None;
    remember_keyed(cx, keys, |keys| changed = Some(keys));
    if let Some(keys) = changed {
        dom_side_effect(cx, (), |element, ()| effect(element, keys));
    }
}

impl<K> Element<'_, K> {
    /// Calls `set_up` when the element enters the page, and the clean-up that it returns when the element leaves, or
    /// when the [keys](Key) change. This is Compose's `ref`.
    ///
    /// An element can have any number of them, and one under a condition comes and goes with that condition.
    ///
    /// ```
    /// # use dacapo::{prelude::*, web::prelude::*};
    /// #[track_caller]
    /// fn on_click_outside<'a>(element: Element<'a>, close: &Callback) -> Element<'a> {
    ///     element.with_ref(close, |element, close| {
    ///         let listener = element.listen_outside(events::named("click"), &close);
    ///         on_dispose(move || drop(listener))
    ///     })
    /// }
    /// ```
    #[track_caller]
    pub fn with_ref<C: Key, R: SetUpOutcome>(
        mut self,
        keys: C,
        set_up: impl FnOnce(ElementRef, C::Owned) -> R + Send + 'static,
    ) -> Self {
        disposable_ref_effect(self.cx(), keys, set_up);
        self
    }

    /// The element's handle, for its own event handlers or for effects.
    #[track_caller]
    pub fn element_ref(&mut self) -> ElementRef {
        enclosing_element(self.cx())
    }
}
