//! [`dropdown_menu`].

use std::fmt::{self, Display};
use std::time::Duration;

use dacapo_effects::animation::{Offset, Rect, Size};
use dacapo_effects::gesture::{Axis, NestedScroll, ScrollState, remember_scroll_state};
use dacapo_effects::{disposable_effect, on_dispose, snapshot_flow};
use dacapo_runtime::{Cx, State, callback, named_effect, remember_state};
use futures::StreamExt;

use super::placement::place;
use crate::widgets::modifier::Modifier;
use crate::widgets::scroll_area;
use crate::{Element, ElementRef, RIGHT_TO_LEFT, enclosing_element, events, html, page};

/// How often a menu catches up with an anchor that is being scrolled.
const FOLLOW_INTERVAL: Duration = Duration::from_millis(32);

/// A menu that shows while `open` is true. Its *anchor* is the element around this call, which usually holds the
/// [`menu_button`](super::menu_button) too.
///
/// It is above all else on the page, whatever clips or transforms the anchor, and stays in the window: aligned with the
/// anchor's start, else with its end, else at the window's edge; below the anchor, else above, else at the edge.
///
/// The focus goes to the first item, and back when the menu closes. The arrow keys, Home, End and an item's first letter
/// move it. Choosing an item, a click outside, Escape and Tab set `open` to false.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn sorting(cx: &mut Cx, order: &State<&'static str>) {
///     let open = remember_state(cx, || false);
///     html::span(cx).children(|cx| {
///         menu_button(cx, &open).text(order.get());
///         dropdown_menu(cx, &open).label("Sort by").children(|cx| {
///             for choice in ["Name", "Date", "Size"] {
///                 menu_item(cx).on_click(order, move |order| order.set(choice)).text(choice);
///             }
///         });
///     });
/// }
/// ```
pub fn dropdown_menu<'a>(cx: &'a mut Cx, open: &State<bool>) -> DropdownMenu<'a> {
    DropdownMenu { cx, open: open.clone(), offset: Offset::new(0.0, 4.0), scroll: None, modifier: Modifier::default() }
}

/// The call made by [`dropdown_menu`]. End it with [`children`](Self::children).
#[must_use = "nothing is shown until `children` is called"]
pub struct DropdownMenu<'a> {
    cx: &'a mut Cx,
    open: State<bool>,
    offset: Offset,
    scroll: Option<ScrollState>,
    modifier: Modifier<'a>,
}

impl<'a> DropdownMenu<'a> {
    /// Names the menu for assistive technology.
    pub fn label(self, label: impl Display + 'a) -> Self {
        self.element(move |menu| menu.aria("label", label))
    }

    /// Moves it by this many CSS pixels: `x` in the direction of the text, and `y` down. Where the menu flips to the
    /// anchor's other side, so does the offset. The default is 4 down.
    pub fn offset(self, offset: Offset) -> Self {
        Self { offset, ..self }
    }

    /// Binds the scrolling of its items to `state`. By default it opens at the top each time.
    ///
    /// ```
    /// # use dacapo::{gesture::*, prelude::*, web::{prelude::*, widgets::*}};
    /// #[composable]
    /// fn years(cx: &mut Cx, open: &State<bool>) {
    ///     let scroll = remember_scroll_state(cx, 0);
    ///     dropdown_menu(cx, open).scroll_state(&scroll).children(|cx| {
    ///         launched_effect(cx, &scroll, async |scroll| {
    ///             scroll.scroll_to(i32::MAX).await?; // each time that it opens
    ///             Ok(())
    ///         });
    ///         (1970..2030).for_each(|year| menu_item(cx).text(year));
    ///     });
    /// }
    /// ```
    pub fn scroll_state(self, state: &ScrollState) -> Self {
        Self { scroll: Some(state.clone()), ..self }
    }

    /// Adds classes, styles or handlers to the menu's element.
    pub fn element(mut self, change: impl FnOnce(Element<'_>) -> Element<'_> + 'a) -> Self {
        self.modifier.push(change);
        self
    }

    /// Runs `items` while the menu is open.
    ///
    /// # Panics
    ///
    /// If no element is around the call.
    #[track_caller]
    pub fn children(self, items: impl FnOnce(&mut Cx)) {
        let Self { cx, open, offset, scroll, modifier } = self;
        let anchor = enclosing_element(cx);
        if !open.get() {
            return;
        }
        let menu = html::div(cx).class("dc-menu").role("menu").attr("popover", "manual").tab_index(-1);
        let menu = positioned(dismissible(menu.roving_focus(Axis::Vertical), &anchor, &open), &anchor, offset);
        modifier.apply(menu).children(|cx| {
            let scroll = scroll.unwrap_or_else(|| remember_scroll_state(cx, 0));
            NestedScroll::default().provide(cx, |cx| {
                scroll_area(cx, &scroll).element(|area| area.class("dc-menu-items").tab_index(-1)).children(items);
            });
        });
    }
}

fn dismissible<'e>(mut menu: Element<'e>, anchor: &ElementRef, open: &State<bool>) -> Element<'e> {
    let close = callback(menu.cx(), open, |open, ()| open.set(false));
    let close_by_key = callback(menu.cx(), open, |open, _| open.set(false));
    disposable_effect(menu.cx(), (anchor, &close, &close_by_key), |(anchor, close, close_by_key)| {
        let escape = events::key_down().keys(["Escape"]).prevent_default().stop_propagation();
        let listeners = [
            anchor.listen_outside(events::named("pointerdown"), &close),
            // Closing on the press would let the click that follows it open the menu again.
            anchor.listen(events::named("click"), &close),
            // Stopped here, Escape does not also close whatever the anchor is in.
            anchor.listen(escape.clone(), &close_by_key),
            anchor.listen_on_document(escape, &close_by_key),
        ];
        on_dispose(move || drop(listeners))
    });
    // The menu is inside the anchor, whose own clicks and drags must not be set off from here.
    menu.listen(events::named("click").stop_propagation(), &close)
        .on(events::named("pointerdown").stop_propagation(), (), |(), ()| {})
        .listen(events::key_down().keys(["Tab"]), &close_by_key)
}

fn positioned<'e>(mut menu: Element<'e>, anchor: &ElementRef, offset: Offset) -> Element<'e> {
    let size = remember_state(menu.cx(), || None::<Size>);
    let anchor_box = follow(menu.cx(), anchor);
    let (window, right_to_left) = (page(menu.cx()).viewport(), RIGHT_TO_LEFT.get(menu.cx()));
    let menu = menu.on(events::resize(), &size, |size, new| size.set(Some(new))).with_ref((), |menu, ()| {
        menu.show_popover();
        on_dispose(|| {})
    });
    let (Some(anchor), Some(size), Some(window)) = (anchor_box, size.get(), window) else { return menu };
    let Offset { x, y } = place(anchor, size, window, offset, right_to_left);
    menu.class("dc-placed").style("left", format_args!("{x}px")).style("top", format_args!("{y}px"))
}

/// The anchor's box, which is measured again whenever it may have moved.
fn follow(cx: &mut Cx, anchor: &ElementRef) -> Option<Rect> {
    let (measured, moves) = (remember_state(cx, || None), remember_state(cx, || 0_u64));
    let scrolled = callback(cx, &moves, |moves, ()| moves.update(|moves| *moves += 1));
    let resized = callback(cx, &moves, |moves, _| moves.update(|moves| *moves += 1));
    let keys = (anchor, &page(cx), &measured, &moves, &scrolled, &resized);
    named_effect(cx, "dropdown_menu", keys, async |(anchor, page, measured, moves, scrolled, resized)| {
        // Scrolling does not bubble, but a listener for the outside hears that of every ancestor.
        let scroll = events::named("scroll").throttle(FOLLOW_INTERVAL);
        let _listeners = [anchor.listen_outside(scroll, &scrolled), anchor.listen(events::resize(), &resized)];
        // One question at a time: starting afresh on each move would get no answer on a slow link.
        let mut changes = snapshot_flow(move || (moves.get(), page.viewport()));
        while changes.next().await.is_some() {
            measured.set(Some(anchor.measure().await?));
        }
        Ok(())
    });
    measured.get()
}

impl fmt::Debug for DropdownMenu<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DropdownMenu").field("open", &self.open).field("offset", &self.offset).finish_non_exhaustive()
    }
}
