//! [`crossfade`], for elements.

use std::fmt;

use dacapo_effects::animation::{self, Spec, tween};
use dacapo_runtime::{Cx, Policy};

use super::modifier::Modifier;
use super::visibility::out_of_reach_if;
use crate::{Element, html};

/// Shows content for `target`, and fades from the old content to the new when that changes.
///
/// They lie over each other, in a box as large as the largest. Content that is fading out is inert and hidden from
/// assistive technology, and keeps its state and its effects until it has gone. The caller runs again on each frame of a
/// fade, so keep what is costly in composables.
///
/// It is built on [`animation::crossfade`](animation::crossfade()), which draws nothing.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn slide(cx: &mut Cx, number: usize) {
///     crossfade(cx, number).with(tween(150)).show(|cx, number| html::h2(cx).text(number));
/// }
/// ```
pub fn crossfade<S: Clone + PartialEq + Send + Sync + 'static>(cx: &mut Cx, target: S) -> Crossfade<'_, S> {
    Crossfade { cx, target, spec: tween(200).into(), modifier: Modifier::default() }
}

/// The call made by [`crossfade`]. End it with [`show`](Self::show).
#[must_use = "nothing is shown until `show` is called"]
pub struct Crossfade<'a, S> {
    cx: &'a mut Cx,
    target: S,
    spec: Spec<f32>,
    modifier: Modifier<'a>,
}

impl<'a, S: Clone + PartialEq + Send + Sync + 'static> Crossfade<'a, S> {
    /// Sets the spec of the fades. The default is `tween(200)`.
    pub fn with(self, spec: impl Into<Spec<f32>>) -> Self {
        Self { spec: spec.into(), ..self }
    }

    /// Adds classes, styles or handlers to the box around all the content.
    pub fn element(mut self, change: impl FnOnce(Element<'_>) -> Element<'_> + 'a) -> Self {
        self.modifier.push(change);
        self
    }

    /// Runs `content` for each state that is showing.
    #[track_caller]
    pub fn show(self, mut content: impl FnMut(&mut Cx, &S)) {
        let Self { cx, target, spec, modifier } = self;
        let mut stack = modifier.apply(html::div(cx).class("dc-stack dc-crossfade"));
        animation::crossfade(stack.cx(), target.clone()).with(spec).show(|cx, state, alpha| {
            let alpha = alpha.get().clamp(0.0, 1.0);
            out_of_reach_if(html::div(cx), !Policy::default().equal(state, &target))
                .when(alpha < 1.0, |layer| layer.style("opacity", format_args!("{alpha:.3}")))
                .children(|cx| content(cx, state));
        });
    }
}

impl<S: fmt::Debug> fmt::Debug for Crossfade<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Crossfade").field("target", &self.target).field("spec", &self.spec).finish_non_exhaustive()
    }
}
