//! [`tab_row`].

use std::fmt::{self, Display};

use dacapo_effects::animation::Offset;
use dacapo_effects::gesture::Axis;
use dacapo_runtime::{Cx, named_effect, remember, remember_derived, remember_state};

use super::indicator::tab_indicator;
use super::positions::{TabPosition, TabPositions};
use super::strip::{ROW, Selection, Strip};
use crate::widgets::modifier::Modifier;
use crate::{Element, RIGHT_TO_LEFT, dom_side_effect_keyed, events, html};

type Divider<'a> = Box<dyn FnOnce(&mut Cx) + 'a>;
type Indicator<'a> = Box<dyn FnOnce(&mut Cx, &TabPositions) + 'a>;

/// A row of [tabs](super::tab()) of equal width, of which the one with the index `selected` is marked.
///
/// The row is one stop for the Tab key. The arrow keys, Home and End move the focus in it, and Enter or the space bar
/// clicks the tab that has it.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn folders(cx: &mut Cx) {
///     let names = ["Inbox", "Sent", "Drafts"];
///     let selected = remember_state(cx, || 0);
///     tab_row(cx, selected.get()).label("Folders").children(|cx| {
///         for (index, name) in names.iter().enumerate() {
///             tab(cx, index).on_click((&selected, index), |(selected, index)| selected.set(index)).text(name);
///         }
///     });
///     tab_panel(cx, names[selected.get()]).text("Nothing here");
/// }
/// ```
pub fn tab_row(cx: &mut Cx, selected: usize) -> TabRow<'_> {
    TabRow {
        cx,
        selected,
        is_scrollable: false,
        divider: Box::new(|cx| _ = html::div(cx).class("dc-tab-divider")),
        // The browser animates this one, so it costs no patches.
        indicator: Box::new(|cx, tabs| {
            tab_indicator(cx, tabs.selected().start(), tabs.selected().end()).class("dc-tab-indicator-gliding");
        }),
        modifier: Modifier::default(),
    }
}

/// The call made by [`tab_row`]. End it with [`children`](Self::children).
#[must_use = "nothing is shown until `children` is called"]
pub struct TabRow<'a> {
    cx: &'a mut Cx,
    selected: usize,
    is_scrollable: bool,
    divider: Divider<'a>,
    indicator: Indicator<'a>,
    modifier: Modifier<'a>,
}

impl<'a> TabRow<'a> {
    /// Names the row for assistive technology.
    pub fn label(self, label: impl Display + 'a) -> Self {
        self.element(move |row| row.aria("label", label))
    }

    /// Makes each tab as wide as its content, and lets the row scroll. It brings the selected tab to its middle.
    pub fn scrollable(self) -> Self {
        Self { is_scrollable: true, ..self }
    }

    /// Replaces the line under the tabs. What `divider` composes lies along the row's bottom edge.
    pub fn divider(self, divider: impl FnOnce(&mut Cx) + 'a) -> Self {
        Self { divider: Box::new(divider), ..self }
    }

    /// Replaces the bar that marks the selected tab. See [`tab_indicator`] and
    /// [`elastic_tab_indicator`](super::elastic_tab_indicator).
    ///
    /// What `indicator` composes is in a box that covers all the tabs and lies behind them. It runs only once the selected
    /// tab has been measured; until then, that tab is underlined.
    pub fn indicator(self, indicator: impl FnOnce(&mut Cx, &TabPositions) + 'a) -> Self {
        Self { indicator: Box::new(indicator), ..self }
    }

    /// Adds classes, styles or handlers to the row's element.
    pub fn element(mut self, change: impl FnOnce(Element<'_>) -> Element<'_> + 'a) -> Self {
        self.modifier.push(change);
        self
    }

    /// Runs `tabs` inside the row.
    #[track_caller]
    pub fn children<R>(self, tabs: impl FnOnce(&mut Cx) -> R) -> R {
        let Self { cx, selected, is_scrollable, divider, indicator, modifier } = self;
        let mut row = html::div(cx).class("dc-tab-row").role("tablist").roving_focus(Axis::Horizontal);
        let strip = remember(row.cx(), Strip::default);
        let positions = TabPositions::new(strip.positions.get(), selected);
        let row = row.when(is_scrollable, |row| centred_on(row, positions.as_ref().map(TabPositions::selected)));
        modifier.apply(row).children(|cx| {
            let stop = remember_derived(cx, (&strip, selected), |(strip, selected)| strip.stop(*selected)).get();
            measured(html::div(cx).class("dc-tabs"), &strip).class_if("dc-measured", positions.is_some()).children(
                |cx| {
                    html::div(cx).class("dc-tab-marks").aria("hidden", true).children(|cx| {
                        divider(cx);
                        if let Some(positions) = &positions {
                            indicator(cx, positions);
                        }
                    });
                    ROW.provide(cx, Some((strip.clone(), Selection { index: selected, stop })), tabs)
                },
            )
        })
    }
}

fn measured<'e>(mut element: Element<'e>, strip: &Strip) -> Element<'e> {
    let keys = (strip, &element.element_ref(), RIGHT_TO_LEFT.get(element.cx()));
    named_effect(element.cx(), "tab_row", keys, async |(strip, element, right_to_left)| {
        strip.keep_measured(element, right_to_left).await
    });
    element.on(events::resize(), &strip.width, |width, size| width.set(size.width))
}

fn centred_on(mut row: Element<'_>, tab: Option<TabPosition>) -> Element<'_> {
    let width = remember_state(row.cx(), || None);
    if let (Some(tab), Some(width)) = (tab, width.get()) {
        let keys: (_, f32, _) = (&tab, width, RIGHT_TO_LEFT.get(row.cx()));
        // Not `scroll_into_view`, which would also scroll the page to the row.
        dom_side_effect_keyed(row.cx(), keys, |row, (tab, width, right_to_left)| {
            let distance = (tab.start() - (width - tab.width()).max(0.0) / 2.0).max(0.0);
            row.scroll_to(Offset::new(if right_to_left { -distance } else { distance }, 0.0));
        });
    }
    row.class("dc-tab-row-scrollable").on(events::resize(), &width, |width, size| width.set(Some(size.width)))
}

impl fmt::Debug for TabRow<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TabRow")
            .field("selected", &self.selected)
            .field("is_scrollable", &self.is_scrollable)
            .finish_non_exhaustive()
    }
}
