//! [`scroll_area`].

use std::fmt::Display;

use dacapo_effects::gesture::{Axis, ScrollState};
use dacapo_runtime::Cx;

use super::scroll_binding::bind_scroll;
use crate::{Element, html};

/// A container that the browser scrolls, bound both ways to `state`. Give it a height, or a width if it is
/// [horizontal](ScrollArea::horizontal).
///
/// The user's scroll interrupts the state's animation, and is offered to the
/// [connections](dacapo_effects::gesture::nested_scroll) around this call. Position 0 is the top or the start of the
/// line, and `i32::MAX` is the end, also before the sizes are known.
///
/// ```
/// # use dacapo::{gesture::*, prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn terms(cx: &mut Cx, text: &str) {
///     let scroll = remember_scroll_state(cx, 0);
///     scroll_area(cx, &scroll)
///         .label("Terms")
///         .element(|area| area.style("height", "20rem"))
///         .children(|cx| html::p(cx).text(text));
///     html::button(cx).disabled(scroll.can_scroll_forward()).text("Accept");
/// }
/// ```
#[track_caller]
pub fn scroll_area<'a>(cx: &'a mut Cx, state: &ScrollState) -> ScrollArea<'a> {
    let element = html::div(cx).class("dc-scroll-area").tab_index(0);
    ScrollArea { element, state: state.clone(), axis: Axis::Vertical }
}

/// A [`scroll_area`] that is being composed.
#[derive(Debug)]
#[must_use = "a scroll area is bound to its state by `children`"]
pub struct ScrollArea<'a> {
    element: Element<'a>,
    state: ScrollState,
    axis: Axis,
}

impl<'a> ScrollArea<'a> {
    /// Scrolls along the line instead of down.
    pub fn horizontal(self) -> Self {
        Self { axis: Axis::Horizontal, ..self }
    }

    /// Makes it a region with this name, for those who cannot see it.
    pub fn label(self, label: impl Display) -> Self {
        Self { element: self.element.role("region").aria("label", label), ..self }
    }

    /// Adds classes, attributes or handlers to the element that scrolls.
    pub fn element(self, build: impl FnOnce(Element<'_>) -> Element<'_> + 'a) -> Self {
        Self { element: build(self.element), ..self }
    }

    /// Composes what is scrolled, in a wrapper of the class `dc-scroll-content`.
    pub fn children<R>(self, content: impl FnOnce(&mut Cx) -> R) -> R {
        let Self { element, state, axis } = self;
        let element = element.class_if("dc-horizontal", axis == Axis::Horizontal);
        bind_scroll(element, &state, axis).children(|cx| html::div(cx).class("dc-scroll-content").children(content))
    }
}
