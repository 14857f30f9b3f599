//! Scrolling an element, and the [reports](crate::events::scroll_report) of that.

use dacapo_effects::animation::{Offset, Size};
use serde::Deserialize;
use serde_json::{Value, json};

use super::browser::Browser;
use super::document::Document;
use super::listener::{Listening, Outgoing};
use crate::dom::Id;

impl Document {
    /// What the test has said, or else the box of a lone child.
    fn content_size(&self, id: Id) -> Option<Size> {
        let of_child = if let [child] = self[id].children[..] { self[child].bounds } else { None };
        self[id].content_size.or(of_child.map(|(_, size)| size))
    }

    fn scroll_data(&self, id: Id) -> Value {
        let (offset, viewport) = (self[id].scroll, self[id].bounds.unwrap_or_default().1);
        let content = self.content_size(id).unwrap_or(viewport);
        json!({
            "offset": [offset.x, offset.y],
            "content": [content.width, content.height],
            "viewport": [viewport.width, viewport.height],
        })
    }
}

impl Listening {
    fn reports_scrolling_of(&self, id: Id) -> bool {
        self.options.data == "scrolling" && self.element() == Some(id)
    }

    fn held_scroll(&self) -> Option<[f32; 2]> {
        <[f32; 2]>::deserialize(&self.held.as_ref()?.payload["moved"]).ok()
    }
}

impl Browser {
    pub(super) fn scroll_as_user(&mut self, id: Id, offset: Offset) {
        let old = self.document[id].scroll;
        if self.scroll(id, offset) {
            let new = self.document[id].scroll;
            self.offer_scroll_report(id, &self.document.scroll_data(id), Some([new.x - old.x, new.y - old.y]));
        }
    }

    pub(super) fn scroll_as_told(&mut self, id: Id, offset: Offset) {
        if !self.has_unhandled_scroll(id) {
            self.scroll(id, offset);
        }
    }

    /// Tells the listeners of an element, once the test has given it both its sizes.
    pub(super) fn report_scroll_sizes(&mut self, id: Id) {
        if self.document.knows(id) && self.document[id].bounds.is_some() && self.document.content_size(id).is_some() {
            if self.has_scroll_reports(id) {
                self.scroll(id, self.document[id].scroll);
            }
            self.offer_scroll_report(id, &self.document.scroll_data(id), None);
        }
    }

    fn has_scroll_reports(&self, id: Id) -> bool {
        self.listeners.values().any(|listener| listener.reports_scrolling_of(id))
    }

    fn has_unhandled_scroll(&self, id: Id) -> bool {
        let is_ahead = |listener: &Listening| listener.held_scroll().is_some() || listener.last_scroll > self.handled;
        self.listeners.values().any(|listener| listener.reports_scrolling_of(id) && is_ahead(listener))
    }

    fn offer_scroll_report(&mut self, id: Id, data: &Value, moved: Option<[f32; 2]>) {
        for address in self.addresses(|listener| listener.reports_scrolling_of(id)) {
            let mut payload = data.clone();
            let moves = moved.into_iter().chain(self.listeners[&address].held_scroll());
            if let Some(sum) = moves.reduce(|[x, y], [more_x, more_y]| [x + more_x, y + more_y]) {
                payload["moved"] = json!(sum);
            }
            self.offer(address, Outgoing::new(payload));
        }
    }

    /// Returns whether it moved.
    fn scroll(&mut self, id: Id, mut offset: Offset) -> bool {
        let viewport = self.document[id].bounds.unwrap_or_default().1;
        if let Some(content) = self.document.content_size(id) {
            let room =
                Offset::new((content.width - viewport.width).max(0.0), (content.height - viewport.height).max(0.0));
            // In right-to-left text, offsets run from 0 downwards.
            offset = Offset::new(offset.x.clamp(-room.x, room.x), offset.y.clamp(0.0, room.y));
        }
        let has_moved = std::mem::replace(&mut self.document[id].scroll, offset) != offset;
        if has_moved {
            self.fire(id, "scroll", &self.document.scroll_data(id));
        }
        has_moved
    }
}
