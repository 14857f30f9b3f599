//! The messages other than patches, and the checks on all that a client sends.

use std::fmt;

use axum::extract::ws::Utf8Bytes;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::limits::Limits;
use crate::page::Report;

pub(crate) const VERSION: u64 = 1;

/// The addresses of the session's own events.
pub(crate) const NAVIGATED: u64 = 0;
pub(crate) const SURROUNDINGS: u64 = 1;
pub(crate) const GOODBYE: u64 = 2;

pub(super) const HEARTBEAT: Utf8Bytes = Utf8Bytes::from_static("{}");

#[derive(Deserialize)]
pub(super) struct Hello {
    pub(super) url: Option<String>,
    #[serde(default)]
    pub(super) surroundings: Report,
    pub(super) resume: Option<Resume>,
    /// The secret under which the page was last saved.
    pub(super) saved: Option<String>,
}

#[derive(Deserialize)]
pub(super) struct Resume {
    pub(super) token: String,
    pub(super) received: u64,
}

/// `[received]` or `[received, address, payload]`.
#[derive(Deserialize)]
pub(super) struct Inbound(pub(super) u64, #[serde(default)] pub(super) Option<u64>, #[serde(default)] pub(super) Value);

pub(super) fn decode_hello(text: &str, limits: &Limits) -> Result<Hello, Refusal> {
    // The version first: the rest may have another shape in another one.
    let hello: Value = decode(text, limits)?;
    match hello.get("version").and_then(Value::as_u64) {
        Some(VERSION) => serde_json::from_value(hello).map_err(|_| Refusal::Malformed("the hello has the wrong shape")),
        Some(other) => Err(Refusal::Version(other)),
        None => Err(Refusal::Malformed("the first message must be a hello with a version")),
    }
}

pub(super) fn decode<T: DeserializeOwned>(text: &str, limits: &Limits) -> Result<T, Refusal> {
    if text.len() > limits.max_message_bytes {
        return Err(Refusal::TooLarge(limits.max_message_bytes));
    }
    if nests_deeper(text, limits.max_nesting) {
        return Err(Refusal::TooDeep(limits.max_nesting));
    }
    serde_json::from_str(text).map_err(|error| {
        Refusal::Malformed(if error.is_data() { "the message has the wrong shape" } else { "the message is not JSON" })
    })
}

fn nests_deeper(json: &str, limit: usize) -> bool {
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    json.bytes().any(|byte| {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > limit
    })
}

pub(super) fn welcome(token: &str, resumed: bool, handled: u64, limits: &Limits) -> Utf8Bytes {
    let welcome = json!({
        "token": token,
        "resumed": resumed,
        "handled": handled,
        "heartbeat": limits.heartbeat.as_millis() as u64,
        "max_message": limits.max_message_bytes,
        "event_rate": [limits.events_per_second, limits.event_burst],
    });
    welcome.to_string().into()
}

/// Why the server ends a link.
#[derive(Debug)]
pub(super) enum Refusal {
    Version(u64),
    Malformed(&'static str),
    TooLarge(usize),
    TooDeep(usize),
    TooFast(u32),
    TooManyPings,
    Backlog(usize),
    Full(usize),
    WrongIdentity,
    NoHello,
    Failed,
    Moved,
    ShuttingDown,
}

impl Refusal {
    pub(super) fn code(&self) -> &'static str {
        match self {
            Self::Version(_) => "version",
            Self::Malformed(_) | Self::NoHello => "malformed",
            Self::TooLarge(_) | Self::TooDeep(_) | Self::TooFast(_) | Self::TooManyPings | Self::Backlog(_) => "limit",
            Self::Full(_) => "full",
            Self::WrongIdentity => "identity",
            Self::Failed => "failed",
            Self::Moved => "moved",
            Self::ShuttingDown => "shutdown",
        }
    }

    pub(super) fn to_message(&self) -> Utf8Bytes {
        json!({ "error": self.code(), "reason": self.to_string() }).to_string().into()
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Version(other) => write!(f, "the client speaks protocol version {other}, and the server {VERSION}"),
            Self::Malformed(problem) => f.write_str(problem),
            Self::TooManyPings => f.write_str("pings came faster than the limit of one a second"),
            Self::TooLarge(limit) => write!(f, "a message was larger than the limit of {limit} bytes"),
            Self::TooDeep(limit) => write!(f, "a message was nested deeper than the limit of {limit}"),
            Self::TooFast(limit) => write!(f, "events came faster than the limit of {limit} a second"),
            Self::Backlog(limit) => {
                write!(f, "more than the limit of {limit} bytes of commands were waiting for the client")
            }
            Self::Full(limit) => write!(f, "the server is at its limit of {limit} sessions"),
            Self::WrongIdentity => f.write_str("the session belongs to someone else"),
            Self::NoHello => f.write_str("the client did not say hello in time"),
            // The failure itself is for the server's log, not for the client.
            Self::Failed => f.write_str("the page failed on the server"),
            Self::Moved => f.write_str("another session has taken the page over"),
            Self::ShuttingDown => f.write_str("the server is shutting down"),
        }
    }
}
