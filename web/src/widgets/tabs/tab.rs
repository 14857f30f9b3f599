//! [`tab`] and [`tab_panel`].

use std::fmt::Display;
use std::panic::Location;

use dacapo_effects::on_dispose;
use dacapo_runtime::Cx;

use super::strip::ROW;
use crate::{Element, events, html};

/// One tab of a [`tab_row`](super::tab_row), which is selected when the row's selection is `index`. Give each tab its
/// own index, rising in the order of the row. It can hold any content.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn inbox_tab(cx: &mut Cx, selected: &State<usize>, unread: u32) {
///     tab(cx, 0).on_click(selected, |selected| selected.set(0)).children(|cx| {
///         text(cx, "Inbox");
///         html::small(cx).text(unread);
///     });
/// }
/// ```
///
/// # Panics
///
/// Outside a `tab_row`.
#[track_caller]
pub fn tab(cx: &mut Cx, index: usize) -> Element<'_> {
    let Some((strip, selection)) = ROW.get(cx) else {
        panic!("the tab at {} is in no row; move it into a `tab_row`'s `children`", Location::caller())
    };
    html::button(cx)
        .r#type("button")
        .class("dc-tab")
        .role("tab")
        .aria("selected", index == selection.index)
        .tab_index(if index == selection.stop { 0 } else { -1 })
        .on(events::resize(), &strip.resizes, |resizes, _| resizes.update(|resizes| *resizes += 1))
        .with_ref((&strip.tabs, index), |element, (tabs, index)| {
            let entry = (index, element);
            tabs.update(|tabs| tabs.push(entry.clone()));
            on_dispose(move || tabs.update(|tabs| tabs.retain(|other| *other != entry)))
        })
}

/// What the selected tab shows, under that tab's `label`. The Tab key reaches it next, even if it holds only text.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn inbox(cx: &mut Cx) {
///     tab_panel(cx, "Inbox").text("Nothing new");
/// }
/// ```
#[track_caller]
pub fn tab_panel(cx: &mut Cx, label: impl Display) -> Element<'_> {
    html::div(cx).class("dc-tab-panel").role("tabpanel").aria("label", label).tab_index(0)
}
