//! A listener that the server has asked for, and the event that it holds back.

use serde::Deserialize;
use serde_json::Value;
use tokio::time::Instant;

use crate::dom::Id;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Place {
    Window,
    Document,
    #[serde(untagged)]
    Element(Id),
}

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub(super) struct Options {
    pub(super) on: String,
    pub(super) data: String,
    pub(super) prevent: bool,
    pub(super) stop: bool,
    pub(super) capture: bool,
    pub(super) debounce: u64,
    pub(super) throttle: u64,
    pub(super) keys: Option<Vec<String>>,
    pub(super) outside: Option<Id>,
    #[serde(rename = "self")]
    pub(super) only_self: bool,
    pub(super) plain: bool,
    pub(super) clear: bool,
    pub(super) axis: Option<char>,
}

pub(super) struct Listening {
    pub(super) place: Place,
    pub(super) options: Options,
    pub(super) held: Option<Outgoing>,
    pub(super) timer: Option<Instant>,
    /// The pointer of the drag in progress, as it last was.
    pub(super) drag: Option<Value>,
    /// The pointer that is down, while it has not chosen an axis.
    pub(super) press: Option<Value>,
    /// The number of the latest event that told of the user's scrolling.
    pub(super) last_scroll: u64,
}

pub(super) struct Outgoing {
    pub(super) payload: Value,
    /// The controls whose contents it tells.
    pub(super) controls: Vec<Id>,
    /// Held events go in the order in which they were first held.
    pub(super) turn: u64,
}

impl Listening {
    pub(super) fn new(place: &Value, options: &Value) -> Self {
        let place = Place::deserialize(place).expect("the server names a target");
        let options = Options::deserialize(options).expect("the server writes a listener's options");
        Self { place, options, held: None, timer: None, drag: None, press: None, last_scroll: 0 }
    }

    pub(super) fn element(&self) -> Option<Id> {
        if let Place::Element(id) = self.place { Some(id) } else { None }
    }
}

impl Outgoing {
    pub(super) fn new(payload: Value) -> Self {
        Self { payload, controls: Vec::new(), turn: 0 }
    }

    /// A drag has its pointer inside it.
    pub(super) fn pointer(&mut self) -> &mut Value {
        if self.payload.get("phase").is_some() { &mut self.payload["pointer"] } else { &mut self.payload }
    }
}
