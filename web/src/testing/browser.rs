//! The state of the make-believe browser, and how it sends an event.

use std::collections::{BTreeMap, HashMap, VecDeque};

use dacapo_effects::animation::Size;
use dacapo_runtime::testing::Settler;
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::time::Instant;

use super::document::Document;
use super::error::ClientError;
use super::listener::Listening;
use super::pipe::Pipe;
use crate::dom::Id;
use crate::page::PageUrl;
use crate::session::{NAVIGATED, SURROUNDINGS};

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
    pub(super) is_dropped: bool,
    /// Of the latest session. It is kept after that has ended, to wait for its clean-ups.
    pub(super) settler: Option<Settler>,
    pub(super) work_seen: u64,
    pub(super) token: Option<String>,
    /// What the page's saved state is found by.
    pub(super) saved: Option<String>,
    /// How many events the page reflects.
    pub(super) handled: u64,
    pub(super) sent: u64,
    pub(super) received: u64,
    pub(super) unacknowledged_bytes: usize,
    /// The events that are not acknowledged, oldest first.
    pub(super) queued: VecDeque<String>,
}

pub(super) struct History {
    pub(super) entries: Vec<PageUrl>,
    pub(super) index: usize,
    /// The event that last told the server the URL.
    pub(super) reported: u64,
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
    pub(super) fn report(&self) -> Value {
        json!({
            "viewport": { "size": [self.viewport.width, self.viewport.height] },
            "keyboard": { "visible": self.keyboard_height > 0.0, "height": self.keyboard_height },
            "reduced_motion": self.reduced_motion,
        })
    }
}

impl Browser {
    pub(super) fn addresses(&self, wanted: impl Fn(&Listening) -> bool) -> Vec<u64> {
        self.listeners.iter().filter(|(_, listener)| wanted(listener)).map(|(address, _)| *address).collect()
    }

    pub(super) fn listener(&mut self, address: u64) -> &mut Listening {
        self.listeners.get_mut(&address).expect("listeners go only with a patch")
    }

    /// Adds where the pointer is in the element that listens at `address`.
    pub(super) fn localize(&self, address: u64, pointer: &Value) -> Value {
        let Ok([x, y]) = <[f32; 2]>::deserialize(&pointer["position"]) else { return json!({}) };
        let bounds = self.listeners[&address].element().and_then(|id| self.document[id].bounds);
        let (corner, mut pointer) = (bounds.unwrap_or_default().0, pointer.clone());
        pointer["local"] = json!([x - corner.x, y - corner.y]);
        pointer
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

    pub(super) fn transmit(&mut self, event: &str) {
        self.unacknowledged_bytes = 0;
        self.pipe.iter().for_each(|pipe| pipe.send(format!("[{}{event}]", self.received)));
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
