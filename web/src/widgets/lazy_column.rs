//! [`lazy_column`].

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;

use dacapo_effects::gesture::{ScrollState, ScrollableState};
use dacapo_runtime::{Cx, key, remember_derived};

use super::scroll_area::{ScrollArea, scroll_area};
use crate::{Element, dom_side_effect_keyed, html};

/// Browsers cut an element off at about 2^25 device pixels, and a phone has three of those to one of CSS.
const MAX_HEIGHT: u32 = 10_000_000;
const DEFAULT_OVERSCAN: u32 = 400;
/// For the first HTML, and until the browser has measured.
const ASSUMED_VIEWPORT: i32 = 800;
/// The viewport is the client's claim, and must not make the server compose every row.
const MAX_VIEWPORT: i32 = 8192;

/// A [`scroll_area`] of `count` rows, each `row_height` CSS pixels high, that composes only those near the viewport.
///
/// A row that leaves loses what it remembered, and its effects stop. The caller runs again when the range of rows
/// changes, and not for other scrolling. Row `n` is at the position `n * row_height` of `state`.
///
/// The rows can be 10,000,000 pixels high together, which is what browsers can lay out on a dense screen. More than
/// that, or a `row_height` of 0, fails the nearest boundary.
///
/// ```
/// # use dacapo::{gesture::*, prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn squares(cx: &mut Cx) {
///     let scroll = remember_scroll_state(cx, 0);
///     lazy_column(cx, &scroll, 100_000, 40)
///         .label("Squares")
///         .element(|list| list.style("height", "60vh"))
///         .rows(|cx, index| text(cx, index * index));
/// }
/// ```
#[track_caller]
pub fn lazy_column<'a>(cx: &'a mut Cx, state: &ScrollState, count: usize, row_height: u32) -> LazyColumn<'a> {
    let mut rows = Rows { count, height: row_height, overscan: DEFAULT_OVERSCAN };
    if let Err(reason) = rows.check() {
        cx.fail(reason);
        (rows.count, rows.height) = (0, 1);
    }
    let area = scroll_area(cx, state).element(|area| area.class("dc-lazy-column"));
    LazyColumn { area, state: state.clone(), rows }
}

/// A [`lazy_column`] that is being composed.
#[derive(Debug)]
#[must_use = "a lazy column is composed by `rows` or `keyed_rows`"]
pub struct LazyColumn<'a> {
    area: ScrollArea<'a>,
    state: ScrollState,
    rows: Rows,
}

impl<'a> LazyColumn<'a> {
    /// How far beyond each edge of the viewport rows are composed, to cover a round trip. The default is 400 pixels.
    pub fn overscan(mut self, pixels: u32) -> Self {
        self.rows.overscan = pixels;
        self
    }

    /// Makes it a region with this name, for those who cannot see it.
    pub fn label(self, label: impl Display) -> Self {
        Self { area: self.area.label(label), ..self }
    }

    /// Adds classes, attributes or handlers to the element that scrolls.
    pub fn element(self, build: impl FnOnce(Element<'_>) -> Element<'_> + 'a) -> Self {
        Self { area: self.area.element(build), ..self }
    }

    /// Composes the rows, each known by its index.
    #[track_caller]
    pub fn rows(self, row: impl FnMut(&mut Cx, usize)) {
        self.keyed_rows(|index| index, row);
    }

    /// Composes the rows, each known by what `key_of` gives for its index. A row then keeps its state and its effects
    /// when others are inserted, removed or moved.
    #[track_caller]
    pub fn keyed_rows<K>(self, mut key_of: impl FnMut(usize) -> K, mut row: impl FnMut(&mut Cx, usize))
    where
        K: Clone + Debug + Hash + PartialEq + Send + 'static,
    {
        let Self { area, state, rows } = self;
        area.children(|cx| {
            // The browser would say so a round trip later, too late for a scroll to a new row.
            dom_side_effect_keyed(cx, (&state, rows.total()), |_, (state, total)| {
                if let Some(viewport) = viewport_of(&state) {
                    state.set_sizes(total as i32, viewport);
                }
            });
            let range = remember_derived(cx, (&state, &rows), |(state, rows)| rows.near_viewport(state)).get();
            let list = html::div(cx).class("dc-lazy-rows").role("list").style("height", pixels(rows.total()));
            list.style("--dc-row-height", pixels(rows.height.into())).children(|cx| {
                for index in range {
                    key(cx, &key_of(index), |cx| {
                        let item = html::div(cx).role("listitem").aria("posinset", index + 1);
                        let top = pixels(index as u64 * u64::from(rows.height));
                        item.aria("setsize", rows.count).style("top", top).children(|cx| row(cx, index));
                    });
                }
            });
        });
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Rows {
    count: usize,
    height: u32,
    overscan: u32,
}

impl Rows {
    fn total(self) -> u64 {
        (self.count as u64).saturating_mul(self.height.into())
    }

    fn check(self) -> Result<(), String> {
        let Self { count, height, .. } = self;
        if height == 0 {
            Err("the rows of a lazy column are 0 pixels high; give their real height".into())
        } else if self.total() > MAX_HEIGHT.into() {
            let most = MAX_HEIGHT / height;
            Err(format!(
                "{count} rows of {height} pixels are more than the {MAX_HEIGHT} pixels that a browser can scroll; \
                 show at most {most} at a time"
            ))
        } else {
            Ok(())
        }
    }

    fn near_viewport(self, state: &ScrollState) -> Range<usize> {
        let viewport = viewport_of(state).unwrap_or(ASSUMED_VIEWPORT).clamp(0, MAX_VIEWPORT) as u64;
        let top = (state.value() as u64).min(self.total().saturating_sub(viewport));
        let (height, overscan) = (u64::from(self.height), u64::from(self.overscan));
        let end = (top + viewport + overscan).min(self.total()).div_ceil(height);
        (top.saturating_sub(overscan) / height) as usize..end as usize
    }
}

fn viewport_of(state: &ScrollState) -> Option<i32> {
    state.indicator()?.viewport_size()
}

fn pixels(length: u64) -> String {
    format!("{length}px")
}
