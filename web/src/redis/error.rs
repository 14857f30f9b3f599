//! [`RedisError`].

use std::error::Error;
use std::fmt;

/// Redis could not be reached, refused a command or did not answer, or its settings are wrong.
///
/// The message names the server and the cause, and never the password.
#[derive(Clone, Debug)]
pub struct RedisError {
    message: String,
    may_have_run: bool,
}

impl RedisError {
    pub(super) fn not_run(message: impl Into<String>) -> Self {
        Self { message: message.into(), may_have_run: false }
    }

    pub(super) fn unanswered(message: String) -> Self {
        Self { message, may_have_run: true }
    }

    /// Whether the command was sent and its answer never came, so that Redis may have run it, or still may.
    pub(crate) fn may_have_run(&self) -> bool {
        self.may_have_run
    }
}

impl fmt::Display for RedisError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Error for RedisError {}
