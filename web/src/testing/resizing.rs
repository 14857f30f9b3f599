//! Telling the observers of a size.

use serde_json::{Value, json};

use super::browser::Browser;
use super::listener::Outgoing;
use crate::dom::Id;

impl Browser {
    /// Tells the observers of an element, or with `None`, those of the viewport.
    pub(super) fn note_resized(&mut self, element: Option<Id>) {
        let addresses = self.addresses(|listener| listener.options.on == "resize" && listener.element() == element);
        for address in addresses {
            match &*self.listeners[&address].options.data {
                "size" => self.offer_size(address),
                _ => self.offer(address, Outgoing::new(Value::Null)),
            }
        }
    }

    pub(super) fn offer_size(&mut self, address: u64) {
        let size = match self.listeners[&address].element() {
            Some(id) => self.document.knows(id).then(|| self.document[id].bounds).flatten().map(|(_, size)| size),
            None => Some(self.surroundings.viewport),
        };
        if let Some(size) = size {
            self.offer(address, Outgoing::new(json!({ "size": [size.width, size.height] })));
        }
    }
}
