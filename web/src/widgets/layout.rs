//! Rows, columns and stacks.

use dacapo_runtime::Cx;

use crate::{Element, html};

/// Lays its children out side by side, in the direction of the text, centred on one line and `--dc-gap` apart.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn toolbar(cx: &mut Cx) {
///     row(cx).style("gap", "1rem").children(|cx| {
///         html::h1(cx).text("Inbox");
///         spacer(cx);
///         button(cx).text("Write");
///     });
/// }
/// ```
#[track_caller]
pub fn row(cx: &mut Cx) -> Element<'_> {
    html::div(cx).class("dc-row")
}

/// Lays its children out from top to bottom, at its own width and `--dc-gap` apart.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn choices(cx: &mut Cx) {
///     column(cx).children(|cx| ["Tea", "Coffee"].map(|drink| button(cx).text(drink)));
/// }
/// ```
#[track_caller]
pub fn column(cx: &mut Cx) -> Element<'_> {
    html::div(cx).class("dc-column")
}

/// A box that lays its children over each other, the last on top. It is as large as the largest of them.
///
/// This is Compose's `Box`. A child chooses its corner with the style `place-self`.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn avatar(cx: &mut Cx, unread: u32) {
///     stack(cx).children(|cx| {
///         html::img(cx).src("/me.png").alt("Me");
///         html::small(cx).style("place-self", "start end").text(unread);
///     });
/// }
/// ```
#[doc(alias = "box")]
#[track_caller]
pub fn stack(cx: &mut Cx) -> Element<'_> {
    html::div(cx).class("dc-stack")
}

/// Takes up the room that is left in a [`row`] or a [`column()`].
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn footer(cx: &mut Cx) {
///     row(cx).children(|cx| {
///         spacer(cx);
///         button(cx).text("Next");
///     });
/// }
/// ```
#[track_caller]
pub fn spacer(cx: &mut Cx) -> Element<'_> {
    html::div(cx).class("dc-spacer")
}
