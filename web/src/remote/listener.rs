//! Listening for the browser's events.

use std::fmt;
use std::sync::Arc;

use dacapo_runtime::Callback;
use serde_json::Value;

use super::handle::Remote;
use super::outbox::{Registration, Target};
use crate::events::Event;

/// Listens for an event until it is dropped. Events that arrive after that are ignored.
#[must_use = "dropping a listener removes it"]
pub struct Listener {
    remote: Remote,
    address: u64,
}

impl Remote {
    pub(crate) fn listen<T: Send + 'static>(
        &self,
        target: Target,
        event: &Event<T>,
        callback: &Callback<T>,
    ) -> Listener {
        let (parse, callback) = (event.parse, callback.clone());
        let registration = Registration {
            target,
            options: Some(Box::new(event.options.clone())),
            deliver: Arc::new(move |payload| parse(payload).map(|event| callback.call(event))),
            drag: event.options.is_drag().then(Box::default),
        };
        let address = self.edit(|outbox| {
            let address = outbox.next_address();
            if !outbox.closed {
                outbox.listeners.insert(address, registration);
                outbox.unsent_listeners.insert(address);
            }
            address
        });
        Listener { remote: self.clone(), address }
    }

    /// Calls the listener at `address`. An event for one that has gone is an ordinary outcome of latency.
    pub(crate) fn dispatch(&self, address: u64, payload: Value) {
        let mut outbox = self.lock();
        let Some(listener) = outbox.listeners.get_mut(&address) else { return };
        let cancellation = listener.drag.as_ref().and_then(|drag| drag.cancellation_before(&payload));
        let mut in_turn = |payload: &Value| listener.drag.as_mut().is_none_or(|drag| drag.admit(payload));
        let payloads = [cancellation, Some(payload)].map(|payload| payload.filter(&mut in_turn));
        let deliver = listener.deliver.clone();
        drop(outbox);
        for error in payloads.into_iter().flatten().filter_map(|payload| deliver(payload).err()) {
            // Only its category: the error's text can quote what the user typed.
            tracing::warn!(problem = ?error.classify(), "an event was ignored, because its data does not fit its type");
        }
    }

    /// Whether the server has asked for one more event than it has had. They are only counted, because a report often
    /// comes after its listener has gone.
    pub(crate) fn take_owed_report(&self) -> bool {
        let mut outbox = self.lock();
        let is_owed = outbox.owed_reports > 0;
        outbox.owed_reports -= u16::from(is_owed);
        is_owed
    }

    /// Ends every drag in progress, because the browser cannot be heard any more.
    pub(crate) fn cancel_drags(&self) {
        let outbox = self.lock();
        let cancellation =
            |(address, listener): (&u64, &Registration)| Some((*address, listener.drag.as_ref()?.cancellation()?));
        let mut cancellations: Vec<_> = outbox.listeners.iter().filter_map(cancellation).collect();
        cancellations.sort_unstable_by_key(|(address, _)| *address);
        drop(outbox);
        cancellations.into_iter().for_each(|(address, payload)| self.dispatch(address, payload));
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        let listener = self.remote.edit(|outbox| {
            let listener = outbox.listeners.remove(&self.address)?;
            if !outbox.unsent_listeners.remove(&self.address) {
                outbox.dropped_listeners.push((self.address, listener.target));
            }
            Some(listener)
        });
        if let Some(Registration { drag: Some(drag), deliver, .. }) = listener
            && let Some(cancellation) = drag.cancellation()
        {
            let _always_fits = deliver(cancellation);
        }
    }
}

impl fmt::Debug for Listener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Listener").finish_non_exhaustive()
    }
}
