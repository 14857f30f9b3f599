//! Where tabs are.

use std::collections::BTreeMap;
use std::sync::Arc;

use dacapo_effects::animation::Rect;

/// Where a tab is, in CSS pixels from the start edge of its row's content: the right one in right-to-left text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TabPosition {
    start: f32,
    end: f32,
}

impl TabPosition {
    /// `width` is the strip's as laid out. Its box differs from that while an ancestor is scaled.
    pub(super) fn within(strip: Rect, width: f32, tab: Rect, right_to_left: bool) -> Self {
        let (start, end) = if right_to_left {
            (strip.right - tab.right, strip.right - tab.left)
        } else {
            (tab.left - strip.left, tab.right - strip.left)
        };
        // Rounded, so that measuring again from elsewhere on the screen gives the same answer.
        let unscaled = |length: f32| (length * width / (strip.right - strip.left) * 8.0).round() / 8.0;
        Self { start: unscaled(start), end: unscaled(end) }
    }

    pub(super) fn is_finite(self) -> bool {
        self.width().is_finite()
    }

    /// How far its nearer edge is.
    pub fn start(self) -> f32 {
        self.start
    }

    /// How far its further edge is.
    pub fn end(self) -> f32 {
        self.end
    }

    /// Its width.
    pub fn width(self) -> f32 {
        self.end - self.start
    }
}

/// What an [indicator](super::TabRow::indicator) is told: where each tab is, and which is selected. Clones are cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct TabPositions {
    all: Arc<BTreeMap<usize, TabPosition>>,
    selected: usize,
}

impl TabPositions {
    pub(super) fn new(all: Arc<BTreeMap<usize, TabPosition>>, selected: usize) -> Option<Self> {
        all.contains_key(&selected).then_some(Self { all, selected })
    }

    /// The index of the selected tab.
    pub fn selected_index(&self) -> usize {
        self.selected
    }

    /// Where the selected tab is.
    pub fn selected(&self) -> TabPosition {
        self.all[&self.selected]
    }

    /// Where the tab with this index is, if it has been measured. That may be one that has just left.
    pub fn get(&self, index: usize) -> Option<TabPosition> {
        self.all.get(&index).copied()
    }
}
