//! A pointer's gesture as one series of events.

use serde::Deserialize;
use serde_json::Value;

use super::data::Pointer;

/// One step of a [drag](super::drag()).
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct Drag {
    /// Which step it is.
    pub phase: DragPhase,
    /// Where the pointer is, and has been since the last step.
    pub pointer: Pointer,
}

/// A step of a [`Drag`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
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
        let Ok(Drag { phase, .. }) = Drag::deserialize(payload) else { return false };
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
