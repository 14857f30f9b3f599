//! [`animated_visibility`], for elements.

use std::fmt;

use dacapo_effects::animation::{self, Offset, Spec, Visibility, spring};
use dacapo_runtime::Cx;

use super::modifier::Modifier;
use crate::{Element, RIGHT_TO_LEFT, html};

/// Shows content while `visible` is true, and fades it in and out. It can also expand, slide and grow on the way.
///
/// Content that is leaving is inert and hidden from assistive technology. Once it is out, no element is left. The caller
/// runs again on each frame of a move, so keep what is costly in composables.
///
/// It is built on [`animation::animated_visibility`](animation::animated_visibility()), which draws nothing.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn banner(cx: &mut Cx, unsaved: bool) {
///     animated_visibility(cx, unsaved).expand().show(|cx, _| html::p(cx).text("Not saved yet"));
/// }
/// ```
pub fn animated_visibility(cx: &mut Cx, visible: bool) -> AnimatedVisibility<'_> {
    let right_to_left = RIGHT_TO_LEFT.get(cx);
    AnimatedVisibility {
        motion: animation::animated_visibility(cx, visible).with(spring().stiffness(500.0)),
        out: Pose { opacity: 0.0, scale: 1.0, offset: Offset::ZERO, is_collapsed: false },
        right_to_left,
        modifier: Modifier::default(),
    }
}

/// The call made by [`animated_visibility`]. End it with [`show`](Self::show).
#[must_use = "nothing is shown until `show` is called"]
pub struct AnimatedVisibility<'a> {
    motion: animation::AnimatedVisibility<'a>,
    out: Pose,
    right_to_left: bool,
    modifier: Modifier<'a>,
}

/// How the content looks when it is all the way out.
#[derive(Debug)]
struct Pose {
    opacity: f32,
    scale: f32,
    offset: Offset,
    is_collapsed: bool,
}

impl<'a> AnimatedVisibility<'a> {
    /// Sets the spec for both ways. The default is a spring of stiffness 500.
    pub fn with(self, spec: impl Into<Spec<f32>>) -> Self {
        Self { motion: self.motion.with(spec), ..self }
    }

    /// Sets the spec for the way in.
    pub fn enter(self, spec: impl Into<Spec<f32>>) -> Self {
        Self { motion: self.motion.enter(spec), ..self }
    }

    /// Sets the spec for the way out.
    pub fn exit(self, spec: impl Into<Spec<f32>>) -> Self {
        Self { motion: self.motion.exit(spec), ..self }
    }

    /// Animates the content in even if it is visible on the first run. In a page's first HTML, it is then still out.
    pub fn appear(self) -> Self {
        Self { motion: self.motion.appear(), ..self }
    }

    /// Grows from no height, so that what is below makes way gradually.
    pub fn expand(mut self) -> Self {
        self.out.is_collapsed = true;
        self
    }

    /// Sets the opacity when it is out. The default is 0, and with 1 it does not fade.
    pub fn fade_from(mut self, opacity: f32) -> Self {
        self.out.opacity = opacity;
        self
    }

    /// Sets the scale when it is out. The default is 1.
    pub fn scale_from(mut self, scale: f32) -> Self {
        self.out.scale = scale;
        self
    }

    /// Sets how far from its place it is when it is out, in CSS pixels. `x` grows in the direction of the text.
    pub fn slide_from(mut self, offset: Offset) -> Self {
        self.out.offset = Offset::new(if self.right_to_left { -offset.x } else { offset.x }, offset.y);
        self
    }

    /// Adds classes, styles or handlers to the element that moves.
    pub fn element(mut self, change: impl FnOnce(Element<'_>) -> Element<'_> + 'a) -> Self {
        self.modifier.push(change);
        self
    }

    /// Runs `content`, unless it is hidden and all the way out.
    #[track_caller]
    pub fn show(self, content: impl FnOnce(&mut Cx, &Visibility)) {
        let Self { motion, out, modifier, .. } = self;
        motion.show(|cx, visibility| {
            let element = out_of_reach_if(html::div(cx).class("dc-visibility"), visibility.is_leaving());
            modifier
                .apply(out.approach(element, visibility.fraction()))
                .children(|cx| html::div(cx).children(|cx| content(cx, visibility)));
        });
    }
}

impl Pose {
    fn approach<'e>(&self, element: Element<'e>, fraction: f32) -> Element<'e> {
        // At rest it must not clip focus rings, nor become the containing block of what is fixed.
        if fraction == 1.0 {
            return element;
        }
        let towards = |from: f32, to: f32| from + (to - from) * fraction;
        let (opacity, scale) = (towards(self.opacity, 1.0).clamp(0.0, 1.0), towards(self.scale, 1.0).max(0.0));
        let (x, y) = (towards(self.offset.x, 0.0), towards(self.offset.y, 0.0));
        element
            .when(self.opacity != 1.0, |element| element.style("opacity", format_args!("{opacity:.3}")))
            .when(self.scale != 1.0, |element| element.style("scale", format_args!("{scale:.3}")))
            .when(self.offset != Offset::ZERO, |element| element.style("translate", format_args!("{x:.1}px {y:.1}px")))
            .when(self.is_collapsed, |element| {
                let share = fraction.clamp(0.0, 1.0);
                element.class("dc-expanding").style("grid-template-rows", format_args!("{share:.3}fr"))
            })
    }
}

pub(super) fn out_of_reach_if(element: Element<'_>, is_leaving: bool) -> Element<'_> {
    element.attr("inert", is_leaving).attr("aria-hidden", is_leaving.then_some("true"))
}

impl fmt::Debug for AnimatedVisibility<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnimatedVisibility")
            .field("motion", &self.motion)
            .field("out", &self.out)
            .finish_non_exhaustive()
    }
}
