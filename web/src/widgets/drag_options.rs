//! [`DragOptions`].

use std::fmt::Display;

use dacapo_effects::gesture::Axis;

/// How an element is [dragged](super::Draggable). An [`Axis`] converts into the defaults.
///
/// ```
/// # use dacapo::{gesture::*, prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn confirm(cx: &mut Cx, paid: &AnchoredDraggableState<bool>) {
///     let options = DragOptions::new(Axis::Horizontal).slider("Slide to pay").stationary();
///     html::div(cx).anchored_draggable(paid, options, |track| [(false, 0.0), (true, track.width - 48.0)]).children(|cx| {
///         html::div(cx).class("thumb").style("translate", "var(--dc-drag)");
///     });
/// }
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct DragOptions {
    pub(super) axis: Axis,
    pub(super) is_enabled: bool,
    pub(super) is_stationary: bool,
    pub(super) is_slider: bool,
    pub(super) label: Option<String>,
}

impl DragOptions {
    /// Along `axis`. Movement across it is left to the browser, and scrolls.
    pub fn new(axis: Axis) -> Self {
        Self { axis, is_enabled: true, is_stationary: false, is_slider: false, label: None }
    }

    /// Whether the user can move it. The state's own calls always do.
    pub fn enabled(self, is_enabled: bool) -> Self {
        Self { is_enabled, ..self }
    }

    /// Leaves the element in place, as a track for a part inside it that moves by `var(--dc-drag)`.
    pub fn stationary(self) -> Self {
        Self { is_stationary: true, ..self }
    }

    /// Makes it a group with this name, for those who cannot see it. Without this, its role is left alone.
    pub fn label(self, label: impl Display) -> Self {
        Self { label: Some(label.to_string()), is_slider: false, ..self }
    }

    /// Makes it a slider with this name, whose value is the number of its anchor, from 0 at the start or the bottom.
    /// Screen readers pass over a slider's content. Add `.aria("valuetext", ..)` to the element to name the anchor.
    pub fn slider(self, label: impl Display) -> Self {
        Self { is_slider: true, ..self.label(label) }
    }

    /// Assistive technology expects the up arrow to raise a slider's value.
    pub(super) fn counts_upwards(&self) -> bool {
        self.is_slider && self.axis == Axis::Vertical
    }
}

impl From<Axis> for DragOptions {
    fn from(axis: Axis) -> Self {
        Self::new(axis)
    }
}
