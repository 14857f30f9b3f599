//! [`swipe_box`].

use std::fmt::{self, Display};

use dacapo_effects::gesture::{Anchors, Axis};
use dacapo_runtime::{Cx, State, key, remember_coroutine_scope, remember_state, untracked};

use super::drag_binding::bind_drag;
use super::drag_options::DragOptions;
use super::movable::launch;
use super::swipe_group::join_group;
use super::swipe_state::{SwipeBoxState, SwipeSide};
use crate::{Element, ElementRef, dom_side_effect_keyed, events, html};

/// Content that is swiped aside to show actions at its start, its end or both. A side opens as far as its actions are
/// wide.
///
/// The arrow keys open a side while the box has the focus, and Tab then reaches its actions. Escape closes it, as does
/// a click on an action or on the content. Actions that are out of sight are inert. In a list, put a
/// [`swipe_group`](super::swipe_group()) around the boxes.
///
/// The caller runs again for each frame of movement, so make each row a composable.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn task(cx: &mut Cx, name: &str, done: &State<bool>) {
///     let swipe = remember_swipe_box_state(cx);
///     swipe_box(cx, &swipe)
///         .label(name)
///         .start(|cx, progress| html::button(cx).style("opacity", progress).on_click(done, |done| done.set(true)).text("Done"))
///         .end(|cx, _| html::button(cx).text("Delete"))
///         .children(|cx| text(cx, name));
/// }
/// ```
#[track_caller]
pub fn swipe_box<'a>(cx: &'a mut Cx, state: &SwipeBoxState) -> SwipeBox<'a> {
    let element = html::div(cx).class("dc-swipe-box");
    SwipeBox { element, state: state.clone(), options: DragOptions::new(Axis::Horizontal), start: None, end: None }
}

type Actions<'a> = Box<dyn FnOnce(&mut Cx, f32) + 'a>;

/// A [`swipe_box`] that is being composed.
#[must_use = "a swipe box is composed by `children`"]
pub struct SwipeBox<'a> {
    element: Element<'a>,
    state: SwipeBoxState,
    options: DragOptions,
    start: Option<Actions<'a>>,
    end: Option<Actions<'a>>,
}

impl<'a> SwipeBox<'a> {
    /// The actions at the start. They are given how much of them is shown, from 0 to 1.
    pub fn start(self, actions: impl FnOnce(&mut Cx, f32) + 'a) -> Self {
        Self { start: Some(Box::new(actions)), ..self }
    }

    /// The actions at the end. They are given how much of them is shown, from 0 to 1.
    pub fn end(self, actions: impl FnOnce(&mut Cx, f32) + 'a) -> Self {
        Self { end: Some(Box::new(actions)), ..self }
    }

    /// Names it, for those who cannot see it.
    pub fn label(self, label: impl Display) -> Self {
        Self { options: self.options.label(label), ..self }
    }

    /// Whether the user can swipe it. The state's own calls always move it.
    pub fn enabled(self, is_enabled: bool) -> Self {
        Self { options: self.options.enabled(is_enabled), ..self }
    }

    /// Adds classes, attributes or handlers to its outer element.
    pub fn element(self, build: impl FnOnce(Element<'_>) -> Element<'_> + 'a) -> Self {
        Self { element: build(self.element), ..self }
    }

    /// Composes what is swiped aside, in a wrapper of the class `dc-swipe-content`.
    pub fn children<R>(self, content: impl FnOnce(&mut Cx) -> R) -> R {
        let Self { element, state, options, start, end } = self;
        element.children(|cx| {
            join_group(cx, &state);
            let widths = remember_state(cx, || [None; 2]);
            let anchors = anchors(widths.get(), [start.is_some(), end.is_some()]);
            let scope = remember_coroutine_scope(cx);
            let mut track = bind_drag(html::div(cx).class("dc-swipe-track").role("group"), &state.0, &options, anchors);
            if state.side().is_some() {
                let escape = events::key_down().keys(["Escape"]).stop_propagation();
                track = track
                    .on(escape, (&state, &scope), |(state, scope), _| launch(&scope, state.close()))
                    .on_click((&state, &scope), |(state, scope)| launch(&scope, state.close()));
            }
            let parts = Parts { track: track.element_ref(), state: &state, widths: &widths };
            track.children(|cx| {
                let result = html::div(cx).class("dc-swipe-content").children(content);
                for (side, actions) in [(SwipeSide::Start, start), (SwipeSide::End, end)] {
                    if let Some(actions) = actions {
                        key(cx, &side, |cx| parts.side(cx, side, actions));
                    }
                }
                result
            })
        })
    }
}

/// `None` until each side that has actions is measured.
fn anchors(widths: [Option<f32>; 2], has_actions: [bool; 2]) -> Option<Anchors<Option<SwipeSide>>> {
    let mut anchors = vec![(None, 0.0)];
    for (side, sign) in [(SwipeSide::Start, 1.0), (SwipeSide::End, -1.0)] {
        if has_actions[side as usize] {
            let width = widths[side as usize]?;
            anchors.extend((width > 0.0).then_some((Some(side), sign * width)));
        }
    }
    Anchors::new(anchors).ok()
}

struct Parts<'a> {
    track: ElementRef,
    state: &'a SwipeBoxState,
    widths: &'a State<[Option<f32>; 2]>,
}

impl Parts<'_> {
    fn side(&self, cx: &mut Cx, side: SwipeSide, actions: Actions<'_>) {
        let is_open = self.state.side() == Some(side);
        let has_focus = remember_state(cx, || false);
        // An inert element loses the focus, which would leave the keyboard at the top of the page.
        dom_side_effect_keyed(cx, (is_open, &has_focus, &self.track), |_, (is_open, has_focus, track)| {
            if !is_open && untracked(|| has_focus.get()) {
                has_focus.set(false);
                track.focus();
            }
        });
        html::div(cx)
            .class("dc-swipe-actions")
            .class(if side == SwipeSide::Start { "dc-swipe-start" } else { "dc-swipe-end" })
            .attr("inert", !is_open)
            .on(events::resize(), self.widths, move |widths, size| {
                // With no height it is not displayed, and its width says nothing.
                if size.height > 0.0 {
                    widths.update(|widths| widths[side as usize] = Some(size.width));
                }
            })
            .when(is_open, |element| {
                element.on(events::focus_in(), &has_focus, |has_focus, ()| has_focus.set(true)).on(
                    events::focus_out(),
                    &has_focus,
                    |has_focus, ()| has_focus.set(false),
                )
            })
            .children(|cx| actions(cx, self.state.progress(side)));
    }
}

impl fmt::Debug for SwipeBox<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SwipeBox").field("state", &self.state).field("options", &self.options).finish_non_exhaustive()
    }
}
