//! Opening and losing a link, and reading what comes over it.

use std::task::Poll;

use serde::Deserialize;
use serde_json::{Value, json};

use super::browser::Browser;
use super::error::ClientError;
use super::patch::number;
use super::pipe::Pipe;
use crate::session::VERSION;

/// A patch is acknowledged by the next event, or once this many bytes have come without one.
const ACKNOWLEDGE_AFTER: usize = 512;

impl Browser {
    pub(super) fn say_hello(&mut self, pipe: Pipe) {
        let resume = self.token.as_ref().map(|token| json!({ "token": token, "received": self.received }));
        let (url, surroundings) = (self.url().to_string(), self.surroundings.report());
        pipe.send(
            json!({ "version": VERSION, "url": url, "surroundings": surroundings, "resume": resume, "saved": self.saved }).to_string(),
        );
        (self.pipe, self.error, self.is_stalled) = (Some(pipe), None, false);
    }

    /// Returns the pipe that it has cut.
    pub(super) fn disconnect(&mut self) -> Option<Pipe> {
        self.is_live = false;
        self.cancel_drags();
        self.pipe.take().inspect(Pipe::cut)
    }

    /// Takes in what has arrived, and returns whether there was anything.
    pub(super) fn read(&mut self) -> bool {
        let mut has_read = false;
        while let Some(Poll::Ready(message)) = self.pipe.as_ref().filter(|_| !self.is_stalled).map(Pipe::receive) {
            has_read = true;
            match message {
                Some(text) => self.hear(&text),
                None => drop(self.disconnect()),
            }
        }
        has_read
    }

    fn hear(&mut self, text: &str) {
        self.messages.push(text.to_owned());
        let mut reader = serde_json::Deserializer::from_str(text);
        // The composition limits how deep a page is, and allows more than the parser does.
        reader.disable_recursion_limit();
        let message = Value::deserialize(&mut reader).expect("the server writes JSON");
        let word = |name: &str| message[name].as_str().map(str::to_owned);
        if let Some([handled, ops @ ..]) = message.as_array().map(Vec::as_slice) {
            self.received += 1;
            self.unacknowledged_bytes += text.len();
            self.handled = number(handled);
            self.forget_events_up_to(self.handled);
            self.apply(ops);
            if self.unacknowledged_bytes >= ACKNOWLEDGE_AFTER {
                self.transmit("");
            }
        } else if let Some(token) = word("token") {
            if message["resumed"] != true {
                (self.received, self.sent, self.handled, self.history.reported) = (0, 0, 0, 0);
            }
            self.forget_events_up_to(number(&message["handled"]));
            (self.token, self.is_live) = (Some(token), true);
            self.queued.clone().iter().for_each(|event| self.transmit(event));
        } else if let (Some(code), Some(reason)) = (word("error"), word("reason")) {
            self.saved.take_if(|_| code == "failed");
            (self.error, self.token) = (Some(ClientError::Refused { code, reason }), None);
            self.disconnect();
        } else {
            self.transmit("");
        }
    }

    fn forget_events_up_to(&mut self, handled: u64) {
        self.queued.drain(..self.queued.len().saturating_sub((self.sent - handled) as usize));
    }
}
