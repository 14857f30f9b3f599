//! Marks for the selected tab.

use dacapo_effects::animation::{Color, spring, update_transition};
use dacapo_runtime::{Cx, composable};

use super::positions::TabPositions;
use crate::{Element, html};

const LEADING: f32 = 1200.0;
const TRAILING: f32 = 160.0;

/// A bar under the tabs, from `start` to `end` as a [`TabPosition`](super::TabPosition) counts them. It is what other
/// indicators are made of, and does not animate by itself.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn dot(cx: &mut Cx, tabs: &TabPositions) {
///     let middle = animate_as_state(cx, tabs.selected().start() + tabs.selected().width() / 2.0).get();
///     tab_indicator(cx, middle - 3.0, middle + 3.0).style("height", "6px").style("border-radius", "50%");
/// }
/// ```
#[track_caller]
pub fn tab_indicator(cx: &mut Cx, start: f32, end: f32) -> Element<'_> {
    html::div(cx)
        .class("dc-tab-indicator")
        .style("inset-inline-start", format_args!("{start:.1}px"))
        .style("inline-size", format_args!("{:.1}px", (end - start).max(0.0)))
}

/// An indicator that stretches towards the selected tab: the edge in front is on a stiff spring, and the one behind on a
/// soft one. It turns to `color` on a third, which is quicker on the way back.
///
/// Only the indicator runs again on each frame. Its colour is also `currentColor`, for restyling it as an outline.
///
/// ```
/// # use dacapo::{animation::Color, prelude::*, web::{prelude::*, widgets::*}};
/// const TABS: [(&str, Color); 2] = [("Fire", Color::rgb(230, 90, 40)), ("Water", Color::rgb(40, 130, 230))];
///
/// #[composable]
/// fn elements(cx: &mut Cx, selected: &State<usize>) {
///     tab_row(cx, selected.get())
///         .indicator(|cx, tabs| elastic_tab_indicator(cx, tabs, TABS[tabs.selected_index()].1))
///         .children(|cx| {
///             for (index, (name, _)) in TABS.iter().enumerate() {
///                 tab(cx, index).on_click((selected, index), |(selected, index)| selected.set(index)).text(name);
///             }
///         });
/// }
/// ```
#[composable]
pub fn elastic_tab_indicator(cx: &mut Cx, tabs: &TabPositions, color: Color) {
    let springs = |forwards, backwards| {
        move |from: &usize, to: &usize| spring().stiffness(if to > from { forwards } else { backwards })
    };
    let position = |index: &usize| tabs.get(*index).unwrap_or(tabs.selected());
    let transition = update_transition(cx, tabs.selected_index());
    let start = transition.animate(cx, |index| position(index).start()).with_each(springs(TRAILING, LEADING)).get();
    let end = transition.animate(cx, |index| position(index).end()).with_each(springs(LEADING, TRAILING)).get();
    let color = transition
        .animate(cx, |_| color)
        .with_each(|from, to| spring().stiffness(if to > from { 300.0 } else { 600.0 }))
        .get();
    tab_indicator(cx, start, end).class("dc-tab-indicator-elastic").style("color", color);
}
