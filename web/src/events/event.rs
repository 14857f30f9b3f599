//! [`Event`].

use std::borrow::Cow;
use std::fmt;
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::data::{Keystroke, Pointer};
use super::options::Options;
use crate::dom::Id;

/// Which event to listen for, and how. Its handler gets a `T`.
#[must_use = "an event does nothing until it is listened for"]
pub struct Event<T> {
    pub(crate) options: Options,
    pub(crate) parse: fn(Value) -> serde_json::Result<T>,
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

impl Event<Pointer> {
    /// Makes the element get this pointer's events until it is lifted, wherever it moves.
    pub fn capture_pointer(mut self) -> Self {
        self.options.capture = true;
        self
    }
}

impl Event<Keystroke> {
    /// Leaves out all but these keys, named as in [`Keystroke::key`]. Only they are then prevented or stopped.
    pub fn keys(mut self, keys: impl IntoIterator<Item: Into<Cow<'static, str>>>) -> Self {
        self.options.keys = keys.into_iter().map(Into::into).collect();
        self
    }

    /// Leaves out keys that are pressed with Control, Alt or Meta, so that the browser's shortcuts still work.
    pub fn no_shortcuts(mut self) -> Self {
        self.options.plain = true;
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
