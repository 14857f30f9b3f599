//! [`animated_visibility`].

use std::fmt;

use dacapo_runtime::{Cx, ReadState, key, remember, remember_keyed};

use super::group_id::new_group_id;
use super::transition::{Transition, transition_from};
use crate::animation::maths::{Spec, try_out};

/// Shows content while `visible` is true, and keeps it composed afterwards until it has animated out.
///
/// It draws nothing itself: the content is told [how far in it is](Visibility::fraction), to turn into an opacity, a
/// size or an offset. If it is wanted again on its way out, it turns round with its state and its effects as they were.
///
/// ```
/// # use dacapo::{animation::animated_visibility, prelude::*};
/// #[composable]
/// fn banner(cx: &mut Cx, offline: bool) {
///     animated_visibility(cx, offline).exit(tween(150)).show(|cx, visibility| {
///         emit(cx, ("offline", visibility.fraction()));
///     });
/// }
/// ```
pub fn animated_visibility(cx: &mut Cx, visible: bool) -> AnimatedVisibility<'_> {
    AnimatedVisibility { cx, visible, appears: false, enter: Spec::default(), exit: Spec::default() }
}

/// The call made by [`animated_visibility`]. End it with [`show`](Self::show).
///
/// A move that is interrupted goes on as a spring, like any [value of a transition](Transition::animate). A spec that
/// is out of range fails the nearest boundary.
#[must_use = "nothing is shown until `show` is called"]
pub struct AnimatedVisibility<'a> {
    cx: &'a mut Cx,
    visible: bool,
    appears: bool,
    enter: Spec<f32>,
    exit: Spec<f32>,
}

impl AnimatedVisibility<'_> {
    /// Sets the spec for both ways. The default is [`Spec::default`].
    pub fn with(self, spec: impl Into<Spec<f32>>) -> Self {
        let spec = spec.into();
        self.enter(&spec).exit(spec)
    }

    /// Sets the spec for the way in, from 0 to 1.
    pub fn enter(self, spec: impl Into<Spec<f32>>) -> Self {
        Self { enter: spec.into(), ..self }
    }

    /// Sets the spec for the way out, from 1 to 0.
    pub fn exit(self, spec: impl Into<Spec<f32>>) -> Self {
        Self { exit: spec.into(), ..self }
    }

    /// Animates the content in even if it is visible on the first run. By default it is then simply there.
    pub fn appear(self) -> Self {
        Self { appears: true, ..self }
    }

    /// Runs `content`, unless it is hidden and all the way out.
    #[track_caller]
    pub fn show(self, content: impl FnOnce(&mut Cx, &Visibility)) {
        let Self { cx, visible, appears, enter, exit } = self;
        let spec = if visible { enter } else { exit };
        if let Err(error) = remember_keyed(cx, &spec, try_out) {
            // Reported from here, where the caller's line is known.
            return cx.fail(error);
        }
        let transition = transition_from(cx, appears.then_some(false), visible);
        let id = remember(cx, new_group_id);
        if visible || transition.current() {
            key(cx, id, |cx| {
                let fraction = transition.animate(cx, |&visible| f32::from(visible)).with(spec).state();
                content(cx, &Visibility { transition, fraction });
            });
        }
    }
}

impl fmt::Debug for AnimatedVisibility<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnimatedVisibility").field("visible", &self.visible).finish_non_exhaustive()
    }
}

/// What the content of [`animated_visibility`] is told.
///
/// It is a handle. Pass it on to a composable, and only that one runs again on each frame.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Visibility {
    transition: Transition<bool>,
    fraction: ReadState<f32>,
}

impl Visibility {
    /// How far in the content is: 0 when it is out and 1 when it is in. A spec that overshoots goes beyond those.
    pub fn fraction(&self) -> f32 {
        self.fraction.get()
    }

    /// Whether the content is on its way out, and so should take no more input.
    pub fn is_leaving(&self) -> bool {
        !self.transition.target()
    }

    /// The transition between hidden and visible. The content stays until the values that you add have arrived too.
    pub fn transition(&self) -> &Transition<bool> {
        &self.transition
    }
}
