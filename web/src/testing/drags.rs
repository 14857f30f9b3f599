//! Turning a pointer's events into the steps of a drag.

use serde_json::{Value, json};

use super::browser::Browser;
use super::listener::Outgoing;
use crate::dom::Id;

/// How far a pointer goes before it has chosen an axis.
const SLOP: f64 = 8.0;

impl Browser {
    pub(super) fn begin_drag(&mut self, address: u64, target: Id, pointer: &Value) {
        if self.is_live && self.listeners[&address].drag.is_none() {
            match self.listeners[&address].options.axis {
                Some(_) if self.document[target].takes_text() => {}
                Some(_) => self.listener(address).press = Some(pointer.clone()),
                None => self.step_drag(address, "start", pointer),
            }
        }
    }

    /// Once a pointer has left the slop, starts the innermost drag along the axis that it has taken.
    fn choose_axis(&mut self, phase: &str, pointer: &Value) {
        let mut waiting =
            self.addresses(|listener| listener.press.as_ref().is_some_and(|down| down["id"] == pointer["id"]));
        let Some(down) = waiting.first().and_then(|address| self.listeners[address].press.clone()) else { return };
        let travel = |axis: usize| Some(pointer["position"][axis].as_f64()? - down["position"][axis].as_f64()?);
        let [x, y] = [0, 1].map(|axis| travel(axis).unwrap_or_default().abs());
        if phase == "move" && x.hypot(y) < SLOP {
            return;
        }
        waiting.iter().for_each(|&address| self.listener(address).press = None);
        waiting.retain(|address| if self.listeners[address].options.axis == Some('x') { x >= y } else { y >= x });
        let depth = |address: &u64| self.listeners[address].element().map(|id| self.document.path(id).count());
        if let Some(address) = waiting.into_iter().max_by_key(depth).filter(|_| phase == "move" && self.is_live) {
            self.step_drag(address, "start", &down);
        }
    }

    pub(super) fn continue_drags(&mut self, phase: &str, pointer: &Value) {
        self.choose_axis(phase, pointer);
        let addresses =
            self.addresses(|listener| listener.drag.as_ref().is_some_and(|drag| drag["id"] == pointer["id"]));
        addresses.iter().for_each(|&address| self.step_drag(address, phase, pointer));
    }

    /// The server cancels the drags that it knows of. This is for a start that reaches it only on the next link.
    pub(super) fn cancel_drags(&mut self) {
        let drags: Vec<_> = self.listeners.values().filter_map(|listener| listener.drag.clone()).collect();
        for mut pointer in drags {
            pointer["samples"] = json!([]);
            self.continue_drags("cancel", &pointer);
        }
    }

    fn step_drag(&mut self, address: u64, phase: &str, pointer: &Value) {
        let step = Outgoing::new(json!({ "phase": phase, "pointer": self.localize(address, pointer) }));
        self.listener(address).drag = matches!(phase, "start" | "move").then(|| pointer.clone());
        if phase == "move" {
            return self.offer(address, step);
        }
        self.release_held();
        self.send_now(address, step);
    }
}
