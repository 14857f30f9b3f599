//! [`animate_as_state`].

use std::fmt;

use dacapo_runtime::{Callback, Cx, ReadState, named_effect, remember, remember_derived, remember_keyed, untracked};

use crate::animation::frames::{Animatable, AnimationResult};
use crate::animation::maths::{Animation, AnimationValue, Spec};
use crate::{remember_previous, remember_updated_state};

/// A value that follows `target`. It starts there, and animates whenever a run passes another, keeping its velocity.
///
/// A target that is not finite, or a spec that is out of range, fails the nearest boundary with a
/// [`SpecError`](crate::animation::SpecError). To move several values in step, use
/// [`update_transition`](crate::animation::update_transition).
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn progress_bar(cx: &mut Cx, percent: f32) {
///     let shown = animate_as_state(cx, percent).with(tween(200)).get();
///     println!("{}", "#".repeat(shown as usize));
/// }
/// ```
pub fn animate_as_state<T: AnimationValue>(cx: &mut Cx, target: T) -> AnimateAsState<'_, T> {
    AnimateAsState { cx, target, spec: Spec::default(), on_finished: None }
}

/// The call made by [`animate_as_state`]. End it with [`get`](Self::get) or [`state`](Self::state).
#[must_use = "nothing is animated until `get` or `state` is called"]
pub struct AnimateAsState<'a, T> {
    cx: &'a mut Cx,
    target: T,
    spec: Spec<T>,
    on_finished: Option<Callback<T>>,
}

impl<T: AnimationValue> AnimateAsState<'_, T> {
    /// Sets the spec, which is taken up when the target next changes. The default is [`Spec::default`].
    pub fn with(self, spec: impl Into<Spec<T>>) -> Self {
        Self { spec: spec.into(), ..self }
    }

    /// Calls `listener` with the target, in the frame that reaches it. A target that is replaced on the way is not
    /// reported, and neither is the first.
    pub fn on_finished(self, listener: &Callback<T>) -> Self {
        Self { on_finished: Some(listener.clone()), ..self }
    }

    /// The value now. The calling composable runs again on each frame that moves it.
    #[track_caller]
    pub fn get(self) -> T {
        self.compose().1.value()
    }

    /// The value as a state, so that only those who read it run again.
    #[track_caller]
    pub fn state(self) -> ReadState<T> {
        let (cx, animatable) = self.compose();
        remember_derived(cx, &animatable, Animatable::value)
    }
}

impl<'a, T: AnimationValue> AnimateAsState<'a, T> {
    #[track_caller]
    fn compose(self) -> (&'a mut Cx, Animatable<T>) {
        let Self { cx, target, spec, on_finished } = self;
        let animatable = remember(cx, || Animatable::new(target.clone()));
        let listener = remember_updated_state(cx, on_finished);
        let has_changed = remember_previous(cx, target.clone()).is_some();
        // Checked here and not in the effect, so that the failure names the caller's line.
        let check = |target| Animation::new(&spec, untracked(|| animatable.value()), target).err();
        if let Some(error) = remember_keyed(cx, &target, check) {
            cx.fail(error);
        } else if has_changed {
            named_effect(cx, "animate_as_state", (&animatable, &target), async move |(animatable, target)| {
                // Called from the frame, since a pass in that same frame may replace this effect.
                let on_end = move |end: AnimationResult<T>| {
                    if let Some(listener) = listener.get() {
                        listener.call(end.value);
                    }
                };
                Ok(animatable.follow(target, spec, on_end).await?)
            });
        }
        (cx, animatable)
    }
}

impl<T: fmt::Debug> fmt::Debug for AnimateAsState<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnimateAsState").field("target", &self.target).field("spec", &self.spec).finish_non_exhaustive()
    }
}
