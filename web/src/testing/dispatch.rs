//! Which listeners hear an event, and what each makes of it.

use serde_json::Value;

use super::browser::Browser;
use super::listener::{Listening, Options, Outgoing, Place};
use crate::dom::Id;

/// These come between other events all the time. Any other first sends what is held back, to keep the order.
const CONTINUOUS: &[&str] = &["input", "pointermove", "pointerenter", "pointerleave", "scroll"];

const NOT_BUBBLING: &[&str] = &["blur", "focus", "pointerenter", "pointerleave", "resize", "scroll"];

const TEXT_TYPES: [&str; 6] = ["text", "search", "email", "url", "tel", "password"];

impl Browser {
    /// Dispatches an event, and returns whether the browser's own reaction should follow.
    pub(super) fn fire(&mut self, target: Id, name: &str, data: &Value) -> bool {
        let path: Vec<_> = self.document.path(target).collect();
        let hears = |listener: &Listening| {
            let Options { on, keys, plain, data: kind, .. } = &listener.options;
            on == name
                && !matches!(&**kind, "size" | "scrolling")
                && !(*plain && ["control", "alt", "meta"].iter().any(|name| data["modifiers"][name] == true))
                && keys.as_ref().is_none_or(|keys| keys.iter().any(|key| data["key"] == **key))
        };
        // Those for the outside listen in the capture phase, so they come first and hear what does not bubble.
        let is_outside = |listener: &Listening| listener.options.outside.is_some_and(|id| !path.contains(&id));
        let mut stops = vec![self.addresses(|listener| hears(listener) && is_outside(listener))];
        let places = path.iter().map(|&id| Place::Element(id)).chain([Place::Document, Place::Window]);
        stops.extend(places.take(if NOT_BUBBLING.contains(&name) { 1 } else { usize::MAX }).map(|place| {
            self.addresses(|listener| listener.place == place && listener.options.outside.is_none() && hears(listener))
        }));
        let (mut prevented, mut stopped) = (false, false);
        for addresses in stops {
            for address in addresses {
                let options = self.listeners[&address].options.clone();
                if options.only_self && self.listeners[&address].element() != Some(target) {
                    continue;
                }
                (prevented, stopped) = (prevented || options.prevent, stopped || options.stop);
                self.deliver(address, &options, target, data);
                if options.clear {
                    self.clear_text(target);
                }
            }
            if stopped {
                break;
            }
        }
        !prevented
    }

    pub(super) fn fire_all(&mut self, id: Id, names: [&str; 2]) {
        for name in names {
            self.fire(id, name, &Value::Null);
        }
    }

    /// The element that takes the events of a pointer that has gone down on `target`.
    pub(super) fn capturing(&self, target: Id) -> Option<Id> {
        let captures = |id| self.listeners.values().any(|other| other.options.capture && other.element() == Some(id));
        self.document.path(target).filter(|&id| captures(id)).last()
    }

    fn clear_text(&mut self, form: Id) {
        for id in self.document.members(form) {
            let node = &self.document[id];
            let is_text = node.tag == "textarea" || TEXT_TYPES.contains(&node.kind());
            if is_text && !node.has("readonly") && !self.document.is_disabled(id) && !self.document.value(id).is_empty()
            {
                self.document.enter_values(id, vec![String::new()]);
                self.fire_all(id, ["input", "change"]);
            }
        }
    }

    fn deliver(&mut self, address: u64, options: &Options, target: Id, data: &Value) {
        if options.data == "drag" {
            return self.begin_drag(address, target, data);
        }
        if !self.is_live && options.on == "pointermove" {
            return;
        }
        let is_delayed = CONTINUOUS.contains(&&*options.on) || options.debounce + options.throttle > 0;
        let is_typing = options.data == "key" && options.keys.is_none() && data["key"] != "Enter";
        if !is_delayed && !is_typing {
            self.release_held();
        }
        let (payload, controls) = match &*options.data {
            "none" => (Value::Null, Vec::new()),
            "mouse" | "pointer" => (self.localize(address, data), Vec::new()),
            "input" => (self.document.input_data(target), vec![target]),
            "form" => (data.clone(), self.document.members(target)),
            _ => (data.clone(), Vec::new()),
        };
        self.offer(address, Outgoing { controls, ..Outgoing::new(payload) });
    }
}
