//! [`Event`].

use std::borrow::Cow;
use std::fmt;
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::data::Key;
use crate::dom::Id;

/// Which event to listen for, and how. Its handler gets a `T`.
#[must_use = "an event does nothing until it is listened for"]
pub struct Event<T> {
    pub(crate) options: Options,
    pub(crate) parse: fn(Value) -> serde_json::Result<T>,
}

/// What the client is told about a listener.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Options {
    on: Cow<'static, str>,
    /// What to send along.
    data: &'static str,
    #[serde(skip_serializing_if = "is_default")]
    prevent: bool,
    #[serde(skip_serializing_if = "is_default")]
    stop: bool,
    #[serde(skip_serializing_if = "is_default")]
    capture: bool,
    #[serde(skip_serializing_if = "is_default")]
    debounce: u32,
    #[serde(skip_serializing_if = "is_default")]
    throttle: u32,
    #[serde(skip_serializing_if = "is_default")]
    keys: Vec<Cow<'static, str>>,
    #[serde(skip_serializing_if = "is_default")]
    outside: Id,
    #[serde(rename = "self", skip_serializing_if = "is_default")]
    only_self: bool,
    /// Boxed, because every listener remembers its options.
    #[serde(flatten)]
    pub(super) drag: Option<Box<super::drag::Options>>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Options {
    pub(crate) fn is_drag(&self) -> bool {
        self.data == "drag"
    }

    pub(crate) fn reports_at_once(&self) -> bool {
        matches!(self.data, "size" | "scrolling")
    }

    pub(crate) fn is_submit(&self) -> bool {
        self.data == "form" && self.prevent
    }
}

/// A browser's timer overflows past this.
fn timer_millis(duration: Duration) -> u32 {
    duration.as_millis().min(i32::MAX as u128) as u32
}

impl<T: DeserializeOwned> Event<T> {
    pub(super) fn new(name: impl Into<Cow<'static, str>>, data: &'static str) -> Self {
        Self::parsed_by(name, data, serde_json::from_value)
    }
}

impl<T> Event<T> {
    pub(super) fn parsed_by(
        name: impl Into<Cow<'static, str>>,
        data: &'static str,
        parse: fn(Value) -> serde_json::Result<T>,
    ) -> Self {
        Self { options: Options { on: name.into(), data, ..Options::default() }, parse }
    }

    /// Stops the browser's own reaction. This is decided here, because the handler runs a round trip later.
    pub fn prevent_default(mut self) -> Self {
        self.options.prevent = true;
        self
    }

    /// Keeps the event from the listeners of enclosing elements.
    pub fn stop_propagation(mut self) -> Self {
        self.options.stop = true;
        self
    }

    /// Leaves out the events that have bubbled up from inside the element. They are not prevented or stopped either.
    pub fn only_self(mut self) -> Self {
        self.options.only_self = true;
        self
    }

    /// Sends only the last of a burst, once there has been none for `quiet`.
    ///
    /// A click, a submit or the like sends it early, so that the server sees events in their order.
    pub fn debounce(mut self, quiet: Duration) -> Self {
        (self.options.debounce, self.options.throttle) = (timer_millis(quiet), 0);
        self
    }

    /// Sends the first of a burst at once, and then the latest one each `period`. The last one always arrives.
    pub fn throttle(mut self, period: Duration) -> Self {
        (self.options.debounce, self.options.throttle) = (0, timer_millis(period));
        self
    }

    pub(crate) fn outside_of(mut self, element: Id) -> Self {
        self.options.outside = element;
        self
    }
}

impl Event<super::Pointer> {
    /// Makes the element get this pointer's events until it is lifted, wherever it moves.
    pub fn capture_pointer(mut self) -> Self {
        self.options.capture = true;
        self
    }
}

impl Event<Key> {
    /// Leaves out all but these keys, named as in [`Key::key`]. Only they are then prevented or stopped.
    pub fn keys(mut self, keys: impl IntoIterator<Item: Into<Cow<'static, str>>>) -> Self {
        self.options.keys = keys.into_iter().map(Into::into).collect();
        self
    }
}

impl<T> Clone for Event<T> {
    fn clone(&self) -> Self {
        Self { options: self.options.clone(), parse: self.parse }
    }
}

impl<T> PartialEq for Event<T> {
    fn eq(&self, other: &Self) -> bool {
        self.options == other.options
    }
}

impl<T> fmt::Debug for Event<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Event").field(&self.options).finish()
    }
}
