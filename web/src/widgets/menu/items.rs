//! What is in a menu, and the button that opens it.

use dacapo_runtime::{Cx, State};

use crate::widgets::outlined_button;
use crate::{Element, events, html};

/// An [`outlined_button`] that opens and closes a [`dropdown_menu`](super::dropdown_menu), and tells assistive technology
/// so. The up and down arrows open it too.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn more(cx: &mut Cx, open: &State<bool>) {
///     menu_button(cx, open).aria("label", "More").text("⋯");
/// }
/// ```
#[track_caller]
pub fn menu_button<'a>(cx: &'a mut Cx, open: &State<bool>) -> Element<'a> {
    let arrows = events::key_down().keys(["ArrowDown", "ArrowUp"]).no_shortcuts().prevent_default();
    outlined_button(cx)
        .aria("haspopup", "menu")
        .aria("expanded", open.get())
        .on_click(open, |open| open.update(|open| *open = !*open))
        .on(arrows, open, |open, _| open.set(true))
}

/// One choice in a [`dropdown_menu`](super::dropdown_menu).
///
/// Choosing it closes the menu, after its own handlers have run. To keep the menu open, stop the click's propagation.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn wrap_item(cx: &mut Cx, wraps: &State<bool>) {
///     menu_item(cx)
///         .role("menuitemcheckbox")
///         .aria("checked", wraps.get())
///         .on(events::click().stop_propagation(), wraps, |wraps, _| wraps.update(|wraps| *wraps = !*wraps))
///         .text("Wrap lines");
/// }
/// ```
#[track_caller]
pub fn menu_item(cx: &mut Cx) -> Element<'_> {
    html::button(cx).r#type("button").class("dc-menu-item").role("menuitem").tab_index(-1)
}

/// A line between groups of [items](menu_item).
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn items(cx: &mut Cx) {
///     menu_item(cx).text("Rename");
///     menu_divider(cx);
///     menu_item(cx).text("Delete");
/// }
/// ```
#[track_caller]
pub fn menu_divider(cx: &mut Cx) -> Element<'_> {
    // A click that has missed the items should not close the menu.
    html::div(cx).class("dc-menu-divider").role("separator").on(
        events::named("click").stop_propagation(),
        (),
        |(), ()| {},
    )
}
