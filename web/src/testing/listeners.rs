//! The listeners that the server has asked for: which of them hear an event, and when they send it.

use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};
use tokio::time::Instant;

use super::browser::Browser;
use crate::dom::Id;

/// These come between other events all the time. Any other first sends what is held back, to keep the order.
const CONTINUOUS: &[&str] = &["input", "pointermove", "pointerenter", "pointerleave", "scroll"];

/// How far a pointer goes before it has chosen an axis.
const SLOP: f64 = 8.0;

const NOT_BUBBLING: &[&str] = &["blur", "focus", "pointerenter", "pointerleave", "resize", "scroll"];

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Place {
    Window,
    Document,
    #[serde(untagged)]
    Element(Id),
}

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
struct Options {
    on: String,
    data: String,
    prevent: bool,
    stop: bool,
    capture: bool,
    debounce: u64,
    throttle: u64,
    keys: Option<Vec<String>>,
    outside: Option<Id>,
    #[serde(rename = "self")]
    only_self: bool,
    plain: bool,
    axis: Option<char>,
}

pub(super) struct Listening {
    place: Place,
    options: Options,
    held: Option<Outgoing>,
    timer: Option<Instant>,
    /// The pointer of the drag in progress, as it last was.
    drag: Option<Value>,
    /// The pointer that is down, while it has not chosen an axis.
    press: Option<Value>,
    /// The number of the latest event that told of the user's scrolling.
    last_scroll: u64,
}

struct Outgoing {
    payload: Value,
    /// The controls whose contents it tells.
    controls: Vec<Id>,
    /// Held events go in the order in which they were first held.
    turn: u64,
}

impl Listening {
    fn reports_scrolling_of(&self, id: Id) -> bool {
        self.options.data == "scrolling" && self.element() == Some(id)
    }

    fn held_scroll(&self) -> Option<[f32; 2]> {
        <[f32; 2]>::deserialize(&self.held.as_ref()?.payload["moved"]).ok()
    }

    pub(super) fn element(&self) -> Option<Id> {
        if let Place::Element(id) = self.place { Some(id) } else { None }
    }
}

impl Outgoing {
    fn new(payload: Value) -> Self {
        Self { payload, controls: Vec::new(), turn: 0 }
    }

    /// A drag has its pointer inside it.
    fn pointer(&mut self) -> &mut Value {
        if self.payload.get("phase").is_some() { &mut self.payload["pointer"] } else { &mut self.payload }
    }
}

impl Browser {
    pub(super) fn listen(&mut self, address: u64, place: &Value, options: &Value) {
        let place = Place::deserialize(place).expect("the server names a target");
        let options = Options::deserialize(options).expect("the server writes a listener's options");
        let observes_size = options.data == "size";
        self.listeners.insert(
            address,
            Listening { place, options, held: None, timer: None, drag: None, press: None, last_scroll: 0 },
        );
        if observes_size {
            self.offer_size(address);
        }
    }

    fn addresses(&self, wanted: impl Fn(&Listening) -> bool) -> Vec<u64> {
        self.listeners.iter().filter(|(_, listener)| wanted(listener)).map(|(address, _)| *address).collect()
    }

    fn listener(&mut self, address: u64) -> &mut Listening {
        self.listeners.get_mut(&address).expect("listeners go only with a patch")
    }

    pub(super) fn has_edit_listener(&self, control: Id) -> bool {
        let covers = |id| self.document.path(control).any(|around| around == id);
        self.listeners
            .values()
            .any(|listener| listener.options.data == "input" && listener.element().is_none_or(covers))
    }

    /// Tells the observers of an element, or with `None`, those of the viewport.
    pub(super) fn note_resized(&mut self, element: Option<Id>) {
        let addresses = self.addresses(|listener| listener.options.on == "resize" && listener.element() == element);
        for address in addresses {
            match &*self.listeners[&address].options.data {
                "size" => self.offer_size(address),
                _ => self.offer(address, Outgoing::new(Value::Null)),
            }
        }
    }

    fn offer_size(&mut self, address: u64) {
        let size = match self.listeners[&address].element() {
            Some(id) => self.document.knows(id).then(|| self.document[id].bounds).flatten().map(|(_, size)| size),
            None => Some(self.surroundings.viewport),
        };
        if let Some(size) = size {
            self.offer(address, Outgoing::new(json!({ "size": [size.width, size.height] })));
        }
    }

    pub(super) fn has_scroll_reports(&self, id: Id) -> bool {
        self.listeners.values().any(|listener| listener.reports_scrolling_of(id))
    }

    pub(super) fn has_unhandled_scroll(&self, id: Id) -> bool {
        let is_ahead = |listener: &Listening| listener.held_scroll().is_some() || listener.last_scroll > self.handled;
        self.listeners.values().any(|listener| listener.reports_scrolling_of(id) && is_ahead(listener))
    }

    pub(super) fn offer_scroll_report(&mut self, id: Id, data: &Value, moved: Option<[f32; 2]>) {
        for address in self.addresses(|listener| listener.reports_scrolling_of(id)) {
            let mut payload = data.clone();
            let moves = moved.into_iter().chain(self.listeners[&address].held_scroll());
            if let Some(sum) = moves.reduce(|[x, y], [more_x, more_y]| [x + more_x, y + more_y]) {
                payload["moved"] = json!(sum);
            }
            self.offer(address, Outgoing::new(payload));
        }
    }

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
            }
            if stopped {
                break;
            }
        }
        !prevented
    }

    /// The element that takes the events of a pointer that has gone down on `target`.
    pub(super) fn capturing(&self, target: Id) -> Option<Id> {
        let captures = |id| self.listeners.values().any(|other| other.options.capture && other.element() == Some(id));
        self.document.path(target).filter(|&id| captures(id)).last()
    }

    fn deliver(&mut self, address: u64, options: &Options, target: Id, data: &Value) {
        if options.data == "drag" {
            if self.is_live && self.listeners[&address].drag.is_none() {
                match options.axis {
                    Some(_) if self.document[target].takes_text() => {}
                    Some(_) => self.listener(address).press = Some(data.clone()),
                    None => self.step_drag(address, "start", data),
                }
            }
            return;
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

    fn localize(&self, address: u64, pointer: &Value) -> Value {
        let Ok([x, y]) = <[f32; 2]>::deserialize(&pointer["position"]) else { return json!({}) };
        let bounds = self.listeners[&address].element().and_then(|id| self.document[id].bounds);
        let (corner, mut pointer) = (bounds.unwrap_or_default().0, pointer.clone());
        pointer["local"] = json!([x - corner.x, y - corner.y]);
        pointer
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

    fn offer(&mut self, address: u64, mut event: Outgoing) {
        let last_turn = self.listeners.values().filter_map(|listener| Some(listener.held.as_ref()?.turn)).max();
        let listener = self.listener(address);
        let Options { debounce, throttle, .. } = listener.options;
        if debounce == 0 && listener.timer.is_none() {
            listener.timer = (throttle > 0).then(|| after(throttle));
            return self.send_now(address, event);
        }
        event.turn = last_turn.map_or(0, |turn| turn + 1);
        let has_samples = matches!(&*listener.options.data, "pointer" | "drag");
        if let Some(mut old) = listener.held.take() {
            if old.controls.first() != event.controls.first()
                || (has_samples && old.pointer()["id"] != event.pointer()["id"])
            {
                self.send_now(address, old);
            } else {
                event.turn = old.turn;
                if has_samples {
                    let both = [old.pointer()["samples"].take(), event.pointer()["samples"].take()];
                    event.pointer()["samples"] = both.iter().filter_map(Value::as_array).flatten().cloned().collect();
                }
            }
        }
        let listener = self.listener(address);
        listener.held = Some(event);
        if debounce > 0 {
            listener.timer = Some(after(debounce));
        }
    }

    pub(super) fn release_held(&mut self) {
        let held = self.listeners.iter_mut().filter_map(|(address, listener)| Some((*address, listener.held.take()?)));
        let mut held: Vec<_> = held.collect();
        held.sort_by_key(|(_, event)| event.turn);
        held.into_iter().for_each(|(address, event)| self.send_now(address, event));
    }

    pub(super) fn next_timer(&self) -> Option<Instant> {
        self.listeners.values().filter_map(|listener| listener.timer).min()
    }

    pub(super) fn run_timers(&mut self) {
        let now = Instant::now();
        for address in self.addresses(|listener| listener.timer.is_some_and(|timer| timer <= now)) {
            let listener = self.listener(address);
            let (held, throttle) = (listener.held.take(), listener.options.throttle);
            listener.timer = (held.is_some() && throttle > 0).then(|| after(throttle));
            held.into_iter().for_each(|event| self.send_now(address, event));
        }
    }

    fn send_now(&mut self, address: u64, Outgoing { payload, controls, .. }: Outgoing) {
        let number = self.send(address, &payload);
        if payload.get("moved").is_some() {
            self.listener(address).last_scroll = number;
        }
        controls.into_iter().for_each(|control| self.document.wait_for(control, number));
    }
}

fn after(millis: u64) -> Instant {
    Instant::now() + Duration::from_millis(millis)
}
