//! [`BrowserError`].

use std::error::Error;
use std::fmt;

use dacapo_runtime::Cancelled;

/// Why the browser gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BrowserError {
    /// The element has left the page, or the session has ended. Passed up with `?`, this ends an effect quietly.
    Gone,
    /// The hook threw or does not exist. This is the browser's message.
    Script(String),
    /// An argument could not be written as JSON, or the answer is not of the expected type.
    Json(String),
    /// The request was not sent, for this reason.
    Refused(String),
}

impl fmt::Display for BrowserError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Gone => f.write_str("the element or its page has gone"),
            // Quoted, because it comes from the client and may be bound for a terminal.
            Self::Script(message) => write!(f, "the browser reported {message:?}"),
            Self::Json(message) => write!(f, "the JSON does not fit: {}", message.escape_debug()),
            Self::Refused(reason) => write!(f, "the request was not sent: {reason}"),
        }
    }
}

impl Error for BrowserError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        matches!(self, Self::Gone).then_some(&Cancelled)
    }
}
