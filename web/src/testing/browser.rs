//! The state of the make-believe browser, and its side of the protocol.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::task::Poll;

use dacapo_effects::animation::Size;
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::time::Instant;

use super::document::Document;
use super::error::ClientError;
use super::listeners::Listening;
use super::pipe::Pipe;
use crate::dom::Id;
use crate::page::PageUrl;
use crate::session::{NAVIGATED, SURROUNDINGS, VERSION};

/// A patch is acknowledged by the next event, or once this many bytes have come without one.
const ACKNOWLEDGE_AFTER: usize = 512;

pub(super) type Hook = Box<dyn FnMut(Value) -> Result<Value, String> + Send>;

#[derive(Default)]
pub(super) struct Browser {
    pub(super) document: Document,
    /// How many sessions have mounted a document. Each numbers its nodes afresh.
    pub(super) mounts: u64,
    pub(super) listeners: BTreeMap<u64, Listening>,
    pub(super) focused: Option<Id>,
    /// Those that are showing, each with the element that had the focus before it.
    pub(super) popovers: Vec<(Id, Option<Id>)>,
    pub(super) right_to_left: bool,
    /// The field that has been typed in since it got the focus.
    pub(super) unfinished_edit: Option<Id>,
    /// The element under the mouse, and its ancestors.
    pub(super) hovered: Vec<Id>,
    pub(super) pointers: i32,
    pub(super) hooks: HashMap<String, Hook>,
    pub(super) title: String,
    pub(super) history: History,
    pub(super) redirect: Option<String>,
    pub(super) surroundings: Surroundings,
    pub(super) messages: Vec<String>,
    pub(super) error: Option<ClientError>,
    pub(super) pipe: Option<Pipe>,
    pub(super) is_live: bool,
    pub(super) is_stalled: bool,
    pub(super) token: Option<String>,
    /// What the page's saved state is found by.
    pub(super) saved: Option<String>,
    /// How many events the page reflects.
    pub(super) handled: u64,
    sent: u64,
    received: u64,
    unacknowledged_bytes: usize,
    /// The events that are not acknowledged, oldest first.
    queued: VecDeque<String>,
}

pub(super) struct History {
    pub(super) entries: Vec<PageUrl>,
    pub(super) index: usize,
    /// The event that last told the server the URL.
    reported: u64,
    pub(super) opened: Instant,
}

#[derive(Default)]
pub(super) struct Surroundings {
    pub(super) viewport: Size,
    pub(super) keyboard_height: f32,
    pub(super) reduced_motion: bool,
}

impl Default for History {
    fn default() -> Self {
        Self { entries: vec![PageUrl::default()], index: 0, reported: 0, opened: Instant::now() }
    }
}

impl Surroundings {
    fn report(&self) -> Value {
        json!({
            "viewport": { "size": [self.viewport.width, self.viewport.height] },
            "keyboard": { "visible": self.keyboard_height > 0.0, "height": self.keyboard_height },
            "reduced_motion": self.reduced_motion,
        })
    }
}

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

    /// Queues an event, and returns its number.
    pub(super) fn send(&mut self, address: u64, payload: &Value) -> u64 {
        let event = format!(",{address},{payload}");
        if self.is_live {
            self.transmit(&event);
        }
        self.queued.push_back(event);
        self.sent += 1;
        self.sent
    }

    fn transmit(&mut self, event: &str) {
        self.unacknowledged_bytes = 0;
        self.pipe.iter().for_each(|pipe| pipe.send(format!("[{}{event}]", self.received)));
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

    pub(super) fn report_surroundings(&mut self) {
        // Otherwise the next hello has them.
        if self.is_live {
            self.send(SURROUNDINGS, &self.surroundings.report());
        }
    }

    pub(super) fn url(&self) -> &PageUrl {
        &self.history.entries[self.history.index]
    }

    pub(super) fn report_url(&mut self) {
        self.history.reported = self.send(NAVIGATED, &self.url().to_string().into());
    }

    pub(super) fn visit(&mut self, reference: &str, replace: bool) {
        let url = self.url().join(reference);
        if !replace && url != *self.url() {
            self.history.index += 1;
            self.history.entries.resize(self.history.index, url.clone());
            self.history.entries.push(url);
        } else {
            self.history.entries[self.history.index] = url;
        }
    }

    pub(super) fn follow_server(&mut self, url: &str, replace: bool) {
        self.visit(url, replace);
        // An older address is still on its way, and would have the last word.
        if self.history.reported > self.handled {
            self.report_url();
        }
    }
}

pub(super) fn number(value: &Value) -> u64 {
    value.as_u64().unwrap_or_else(|| panic!("the server sent {value} for a number"))
}
