//! [`crossfade`].

use std::fmt;
use std::sync::Arc;

use dacapo_runtime::{Cx, Policy, ReadState, key, remember, remember_keyed, untracked};
use parking_lot::Mutex;

use super::group_id::new_group_id;
use super::transition::update_transition;
use crate::animation::maths::{Spec, try_out, tween};

/// Shows content for `target`, and keeps the content for earlier targets composed while it fades out.
///
/// It draws nothing itself: each piece of content is given its opacity, to use as its renderer sees fit. Content keeps
/// its state and its effects until the fade is over, so a target that returns in time finds them as they were.
///
/// ```
/// # use dacapo::{animation::crossfade, prelude::*};
/// #[composable]
/// fn caption(cx: &mut Cx, text: &str) {
///     crossfade(cx, text.to_owned()).with(tween(150)).show(|cx, text, alpha| {
///         emit(cx, (text.clone(), alpha.get()));
///     });
/// }
/// ```
pub fn crossfade<S: Clone + PartialEq + Send + Sync + 'static>(cx: &mut Cx, target: S) -> Crossfade<'_, S> {
    Crossfade { cx, target, spec: tween(300).into() }
}

/// The call made by [`crossfade`]. End it with [`show`](Self::show).
#[must_use = "nothing is shown until `show` is called"]
pub struct Crossfade<'a, S> {
    cx: &'a mut Cx,
    target: S,
    spec: Spec<f32>,
}

struct Layer<S> {
    id: u64,
    state: S,
    alpha: Option<ReadState<f32>>,
}

impl<S: Clone + PartialEq + Send + Sync + 'static> Crossfade<'_, S> {
    /// Sets the spec of the fades. The default is `tween(300)`. A fade that is interrupted goes on as a spring, like
    /// any [value of a transition](crate::animation::Transition::animate). A spec that is out of range fails the
    /// nearest boundary.
    pub fn with(self, spec: impl Into<Spec<f32>>) -> Self {
        Self { spec: spec.into(), ..self }
    }

    /// Runs `content` for each state that is showing, in the order in which they came, with its opacity: 0 when it is
    /// out and 1 when it is in. A spec that overshoots goes beyond those.
    #[track_caller]
    pub fn show(self, mut content: impl FnMut(&mut Cx, &S, &ReadState<f32>)) {
        let Self { cx, target, spec } = self;
        if let Err(error) = remember_keyed(cx, &spec, try_out) {
            // Reported from here, where the caller's line is known.
            return cx.fail(error);
        }
        let same = |a: &S, b: &S| Policy::default().equal(a, b);
        let transition = update_transition(cx, target.clone());
        let current = transition.current();
        let layers = remember(cx, Arc::<Mutex<Vec<Layer<S>>>>::default);
        let mut layers = layers.lock();

        // Targets that keep coming never let the transition end, so layers that are out do not wait for that.
        let is_out = |layer: &Layer<S>| layer.alpha.as_ref().is_some_and(|alpha| untracked(|| alpha.get()) == 0.0);
        let is_settled = same(&current, &target);
        layers.retain(|layer| same(&layer.state, &target) || !(is_settled || is_out(layer)));
        if !layers.iter().any(|layer| same(&layer.state, &target)) {
            layers.push(Layer { id: new_group_id(), state: target, alpha: None });
        }
        for Layer { id, state, alpha } in layers.iter_mut() {
            key(cx, *id, |cx| {
                let fading = transition.animate(cx, |shown| f32::from(same(shown, state))).with(&spec).state();
                content(cx, state, alpha.insert(fading));
            });
        }
    }
}

impl<S: fmt::Debug> fmt::Debug for Crossfade<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Crossfade").field("target", &self.target).field("spec", &self.spec).finish_non_exhaustive()
    }
}
