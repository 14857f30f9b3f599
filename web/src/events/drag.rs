//! A pointer's gesture as one series of events.

use std::borrow::Cow;

use dacapo_effects::gesture::Axis;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::Event;
use super::data::{Pointer, finite};

/// One step of a [drag](super::drag()).
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct DragStep {
    /// Which step it is.
    pub phase: DragPhase,
    /// Where the pointer is, and has been since the last step.
    pub pointer: Pointer,
    /// At the start of a drag that the element [follows](Event::follow): the offset at which the user caught it, before
    /// any resistance. That can be a round trip behind the server's.
    #[serde(default, deserialize_with = "some_finite")]
    pub origin: Option<f32>,
}

fn some_finite<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<f32>, D::Error> {
    finite(deserializer).map(Some)
}

impl Event<DragStep> {
    /// Starts only once the pointer has moved 8 pixels, and more along `axis` than across it. So a tap is still a
    /// click, and the other axis still scrolls. The start has the position at which the pointer went down.
    ///
    /// Of such listeners the innermost takes the pointer, and the click that would end the drag is swallowed. A pointer
    /// that goes down in a text field or a slider is left to it.
    pub fn along(mut self, axis: Axis) -> Self {
        self.options.drag.get_or_insert_default().axis = Some(if axis == Axis::Horizontal { 'x' } else { 'y' });
        self
    }

    /// With [`along`](Self::along): makes the browser work out the element's offset during the drag, without waiting for
    /// the server. `property` names custom CSS properties on the element. For `--x`, they are:
    ///
    /// | Property | Set by | Is |
    /// |---|---|---|
    /// | `--x` | you | the offset in `px`, to the right or down |
    /// | `--x-range` | you | `min max`, in pixels without a unit. Without it the browser does not follow |
    /// | `--x-held` | the browser | the offset under the pointer, until the drag's last step is handled or the link drops |
    ///
    /// For [resistance](dacapo_effects::gesture::Resistance), the range goes on with `basis below above`: how far it
    /// gives at each end once it has been pulled by the basis.
    ///
    /// ```
    /// # use dacapo::{gesture::Axis, prelude::*, web::prelude::*};
    /// #[composable]
    /// fn knob(cx: &mut Cx, x: f32, on_drag: &Callback<events::DragStep>) {
    ///     html::div(cx)
    ///         .style("--x", format!("{x}px"))
    ///         .style("--x-range", "0 200")
    ///         .style("translate", "var(--x-held, var(--x))")
    ///         .listen(events::drag().along(Axis::Horizontal).follow("--x"), on_drag);
    /// }
    /// ```
    pub fn follow(mut self, property: impl Into<Cow<'static, str>>) -> Self {
        self.options.drag.get_or_insert_default().follow = Some(property.into());
        self
    }
}

/// Which part of its drag a [`DragStep`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DragPhase {
    /// The pointer has gone down.
    Start,
    /// It has moved.
    Move,
    /// It has come up.
    End,
    /// The browser has taken it over, or the connection has dropped.
    Cancel,
}

/// Keeps one listener's steps in order, whatever the client sends.
#[derive(Default)]
pub(crate) struct Progress {
    latest: Option<Value>,
}

impl Progress {
    /// Whether this step can come next.
    pub(crate) fn admit(&mut self, payload: &Value) -> bool {
        let Ok(DragStep { phase, .. }) = DragStep::deserialize(payload) else { return false };
        let is_next = (phase == DragPhase::Start) == self.latest.is_none();
        if is_next {
            self.latest = matches!(phase, DragPhase::Start | DragPhase::Move).then(|| payload.clone());
        }
        is_next
    }

    /// The step that must come before `payload`, if that starts a drag while the last one is still in progress.
    pub(crate) fn cancellation_before(&self, payload: &Value) -> Option<Value> {
        if payload["phase"] == "start" { self.cancellation() } else { None }
    }

    /// The step that cancels the drag in progress, where it last was.
    pub(crate) fn cancellation(&self) -> Option<Value> {
        let mut pointer = self.latest.as_ref()?.get("pointer").and_then(Value::as_object).cloned().unwrap_or_default();
        pointer.remove("samples");
        Some(serde_json::json!({ "phase": "cancel", "pointer": pointer }))
    }
}
