//! [`text_direction`].

use dacapo_runtime::Cx;

use crate::{RIGHT_TO_LEFT, html};

/// Makes `content` read from right to left, or from left to right, whatever the page does. It sets both `dir` and
/// [`RIGHT_TO_LEFT`], on an element that takes no part in layout.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn greeting(cx: &mut Cx) {
///     text_direction(cx, true, |cx| html::p(cx).text("שלום"));
/// }
/// ```
#[track_caller]
pub fn text_direction<R>(cx: &mut Cx, right_to_left: bool, content: impl FnOnce(&mut Cx) -> R) -> R {
    html::div(cx)
        .class("dc-direction")
        .attr("dir", if right_to_left { "rtl" } else { "ltr" })
        .children(|cx| RIGHT_TO_LEFT.provide(cx, right_to_left, content))
}
