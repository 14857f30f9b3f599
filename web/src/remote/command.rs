//! Telling the browser to do something, and hearing how it went.

use std::error::Error;
use std::fmt;

use dacapo_runtime::Cancelled;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tokio::sync::oneshot;

use super::{Outbox, Remote, Target};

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

impl Outbox {
    pub(crate) fn queue_command(&mut self, op: &impl Serialize) -> Result<(), BrowserError> {
        if self.closed || self.has_overflowed() {
            return Err(BrowserError::Gone);
        }
        let op = serde_json::to_string(op).map_err(|error| BrowserError::Json(error.to_string()))?;
        if op.len() > self.max_command_bytes {
            let (size, limit) = (op.len(), self.max_command_bytes);
            return Err(BrowserError::Refused(format!(
                "it is {size} bytes, and `Limits::max_command_bytes` is {limit}"
            )));
        }
        self.command_bytes += op.len();
        self.commands.push(op);
        Ok(())
    }
}

impl Remote {
    pub(crate) fn send(&self, op: &impl Serialize) -> Result<(), BrowserError> {
        self.edit(|outbox| outbox.queue_command(op))
    }

    /// Runs a command and wants no answer. For a target or a session that has gone, that is no error.
    pub(crate) fn tell(&self, target: Target, command: &str, arguments: &Value) -> Result<(), BrowserError> {
        match self.send(&("call", target, 0, command, arguments)) {
            Err(BrowserError::Gone) => Ok(()),
            other => other,
        }
    }

    pub(crate) async fn ask<T: DeserializeOwned>(
        &self,
        target: Target,
        command: &str,
        arguments: Value,
    ) -> Result<T, BrowserError> {
        struct Question<'a>(&'a Remote, u64);

        impl Drop for Question<'_> {
            fn drop(&mut self) {
                self.0.lock().replies.remove(&self.1);
            }
        }

        let (reply, answer) = oneshot::channel();
        let address = self.edit(|outbox| {
            if !outbox.exists(target) {
                return Err(BrowserError::Gone);
            }
            let address = outbox.next_address();
            outbox.queue_command(&("call", target, address, command, arguments))?;
            outbox.replies.insert(address, reply);
            Ok(address)
        })?;
        let _question = Question(self, address);
        let mut answer = answer.await.map_err(|_| BrowserError::Gone)?;
        if let Some(value) = answer.get_mut("ok") {
            return serde_json::from_value(value.take()).map_err(|error| BrowserError::Json(error.to_string()));
        }
        Err(answer["error"].as_str().map_or(BrowserError::Gone, |message| BrowserError::Script(message.to_owned())))
    }

    /// Hands `payload` to whoever asked at `address`, or gives it back.
    pub(crate) fn answer(&self, address: u64, payload: Value) -> Option<Value> {
        let Some(reply) = self.lock().replies.remove(&address) else { return Some(payload) };
        let _unwanted = reply.send(payload);
        None
    }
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
