//! What waits to be sent, and how that becomes a patch.

use std::collections::BTreeSet;
use std::mem::take;
use std::sync::Arc;
use std::task::{Poll, Waker};

use foldhash::HashMap;
use serde::Serialize;
use serde_json::Value;
use tokio::sync::oneshot;

use super::error::BrowserError;
use crate::dom::{Id, Mirror, Ops};
use crate::events::{Options, drag};

/// So that a client which never reports cannot save up for a flood.
const MAX_OWED_REPORTS: u16 = 10_000;

/// Lower numbers address the session itself.
const FIRST_ADDRESS: u64 = 8;

/// What a listener or a command is for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Target {
    Window,
    Document,
    #[serde(untagged)]
    Element(Id),
}

type Deliver = Arc<dyn Fn(Value) -> serde_json::Result<()> + Send + Sync>;

pub(super) struct Registration {
    pub(super) target: Target,
    /// Kept only until it is sent.
    pub(super) options: Option<Box<Options>>,
    pub(super) deliver: Deliver,
    /// For a listener of drags: how to end the one in progress, if any.
    pub(super) drag: Option<Box<drag::Progress>>,
}

#[derive(Default)]
pub(crate) struct Outbox {
    pub(crate) mirror: Mirror,
    /// A frame is half applied. Its patch waits for the commands of its effects.
    pub(super) in_frame: bool,
    /// Set last in the first pass, so that there is a page to send, though it may be empty.
    pub(super) title: Option<String>,
    pub(super) title_changed: bool,
    pub(super) listeners: HashMap<u64, Registration>,
    pub(super) unsent_listeners: BTreeSet<u64>,
    pub(super) dropped_listeners: Vec<(u64, Target)>,
    /// How many first reports of a size the listeners that were sent have asked for, less the events since.
    pub(super) owed_reports: u16,
    pub(super) commands: Vec<String>,
    command_bytes: usize,
    max_command_bytes: usize,
    pub(super) replies: HashMap<u64, oneshot::Sender<Value>>,
    addresses: u64,
    /// Nothing more will be sent.
    pub(super) closed: bool,
    pub(super) session: Option<Waker>,
}

impl Outbox {
    pub(super) fn new(max_command_bytes: usize) -> Self {
        Self { max_command_bytes, addresses: FIRST_ADDRESS, ..Self::default() }
    }

    /// Wakes `waker` at the next change.
    pub(crate) fn watch(&mut self, waker: &Waker) {
        if self.session.is_none() {
            self.session = Some(waker.clone());
        }
    }

    pub(super) fn queue_command(&mut self, op: &impl Serialize) -> Result<(), BrowserError> {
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

    /// Commands, unlike patches, cannot be merged, so a browser that stops reading has to be given up.
    pub(crate) fn has_overflowed(&self) -> bool {
        self.command_bytes > self.max_command_bytes
    }

    /// The next patch, if there is anything to say or `handled` is news.
    pub(crate) fn poll_patch(&mut self, handled: u64, must_acknowledge: bool) -> Poll<String> {
        let listeners_changed = !(self.unsent_listeners.is_empty() && self.dropped_listeners.is_empty());
        let has_news = must_acknowledge
            || listeners_changed
            || self.mirror.has_changes()
            || !self.commands.is_empty()
            || self.title_changed;
        if self.closed || self.in_frame || self.title.is_none() || !has_news {
            return Poll::Pending;
        }
        let mut ops = Ops::new(handled);
        self.mirror.flush(&mut ops);
        if take(&mut self.title_changed) {
            ops.push(&("title", &self.title));
        }
        self.write_listeners(&mut ops);
        take(&mut self.commands).iter().for_each(|command| ops.push_json(command));
        self.command_bytes = 0;
        Poll::Ready(ops.finish())
    }

    fn write_listeners(&mut self, ops: &mut Ops) {
        // The browser drops an element's listeners with it.
        for (address, _) in take(&mut self.dropped_listeners).into_iter().filter(|(_, target)| self.exists(*target)) {
            ops.push(&("unlisten", address));
        }
        for address in take(&mut self.unsent_listeners) {
            if let Some(listener) = self.listeners.get_mut(&address) {
                let options = listener.options.take();
                if options.as_ref().is_some_and(|options| options.reports_at_once()) {
                    self.owed_reports = (self.owed_reports + 1).min(MAX_OWED_REPORTS);
                }
                ops.push(&("listen", address, listener.target, options));
            }
        }
    }

    pub(super) fn next_address(&mut self) -> u64 {
        self.addresses += 1;
        self.addresses - 1
    }

    pub(super) fn exists(&self, target: Target) -> bool {
        !matches!(target, Target::Element(id) if self.mirror.tree.get(id).is_none())
    }
}
