//! A listener's options, as the protocol writes them.

use std::borrow::Cow;

use serde::Serialize;

use crate::dom::Id;

/// What the client is told about a listener.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Options {
    pub(super) on: Cow<'static, str>,
    /// What to send along.
    pub(super) data: &'static str,
    #[serde(skip_serializing_if = "is_default")]
    pub(super) prevent: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub(super) stop: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub(super) capture: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub(super) debounce: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub(super) throttle: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub(super) keys: Vec<Cow<'static, str>>,
    #[serde(skip_serializing_if = "is_default")]
    pub(super) outside: Id,
    #[serde(rename = "self", skip_serializing_if = "is_default")]
    pub(super) only_self: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub(super) plain: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub(super) clear: bool,
    /// Boxed, because every listener remembers its options.
    #[serde(flatten)]
    pub(super) drag: Option<Box<DragOptions>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(super) struct DragOptions {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) axis: Option<char>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) follow: Option<Cow<'static, str>>,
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
