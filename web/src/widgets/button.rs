//! Buttons, from the loudest to the quietest.

use dacapo_runtime::Cx;

use crate::{Element, html};

/// A filled button, for the main action. It submits a form only if you add `.r#type("submit")`.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn more(cx: &mut Cx, count: &State<u32>) {
///     button(cx).on_click(count, |count| count.update(|n| *n += 1)).text("More");
/// }
/// ```
#[track_caller]
pub fn button(cx: &mut Cx) -> Element<'_> {
    html::button(cx).r#type("button").class("dc-button")
}

/// A [`button`] with an outline and no fill, for other actions.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn reset(cx: &mut Cx, count: &State<u32>) {
///     outlined_button(cx).disabled(count.get() == 0).on_click(count, |count| count.set(0)).text("Reset");
/// }
/// ```
#[track_caller]
pub fn outlined_button(cx: &mut Cx) -> Element<'_> {
    button(cx).class("dc-button-outlined")
}

/// A [`button`] with neither outline nor fill, for minor actions and for icons.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn close(cx: &mut Cx, open: &State<bool>) {
///     text_button(cx).aria("label", "Close").on_click(open, |open| open.set(false)).text("×");
/// }
/// ```
#[track_caller]
pub fn text_button(cx: &mut Cx) -> Element<'_> {
    button(cx).class("dc-button-text")
}
