//! Telling the browser to do something, and hearing how it went.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tokio::sync::oneshot;

use super::error::BrowserError;
use super::handle::Remote;
use super::outbox::Target;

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
