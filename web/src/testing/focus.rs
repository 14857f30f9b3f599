//! Moving the focus: by the Tab key, in a roving group, to a new element, and into a popover and back.

use serde_json::Value;

use super::browser::Browser;
use super::document::{Document, Node, ROOT};
use crate::dom::Id;

const GROUP: &str = "data-dacapo-roving";

impl Document {
    pub(super) fn is_focusable(&self, id: Id) -> bool {
        let node = &self[id];
        let takes_focus = node.is_interactive() || node.has("tabindex") || node.tag == "summary";
        takes_focus && node.kind() != "hidden" && !self.is_disabled(id) && self.is_attached(id) && !self.is_hidden(id)
    }

    fn is_hidden(&self, id: Id) -> bool {
        let hides = |node: &Node| node.has("hidden") || node.styles.get("display").is_some_and(|value| value == "none");
        self.closest(id, |node| hides(node) || node.has("inert")).is_some()
    }
}

impl Browser {
    pub(super) fn focus(&mut self, element: Option<Id>) {
        let old = std::mem::replace(&mut self.focused, element);
        if old == element {
            return;
        }
        self.finish_edit();
        for (id, names) in [(old, ["blur", "focusout"]), (element, ["focus", "focusin"])] {
            id.into_iter().for_each(|id| self.fire_all(id, names));
        }
    }

    pub(super) fn finish_edit(&mut self) {
        if let Some(id) = self.unfinished_edit.take().filter(|&id| self.document.is_attached(id)) {
            self.fire(id, "change", &Value::Null);
        }
    }

    pub(super) fn tab(&mut self, backwards: bool) {
        let mut order = self.document.elements(ROOT);
        if backwards {
            order.reverse();
        }
        let start = order.iter().position(|&id| Some(id) == self.focused).map_or(0, |index| index + 1);
        let is_skipped = |id: Id| self.document[id].attribute("tabindex").is_some_and(|index| index.starts_with('-'));
        self.focus(order[start..].iter().copied().find(|&id| self.document.is_focusable(id) && !is_skipped(id)));
    }

    fn group_of(&self, id: Id) -> Option<Id> {
        self.document.closest(id, |node| node.has(GROUP))
    }

    fn items_in(&self, container: Id) -> Vec<Id> {
        let is_item = |node: &Node| node.tag == "button" || node.is_link();
        let (mut items, group) = (self.document.elements(container), self.group_of(container));
        items.retain(|&id| is_item(&self.document[id]) && self.document.is_focusable(id) && self.group_of(id) == group);
        items
    }

    /// Returns whether the key has been used up.
    pub(super) fn rove(&mut self, key: &str) -> bool {
        let Some(target) = self.focused.filter(|&id| !self.document[id].is_control()) else { return false };
        let Some(group) = self.group_of(target) else { return false };
        let (document, items) = (&self.document, self.items_in(group));
        let is_stop = |id: Id| !document[id].attribute("tabindex").is_some_and(|index| index.starts_with('-'));
        if key == "Tab" && !is_stop(target) {
            self.focus(items.into_iter().find(|&id| is_stop(id)).or(Some(target)));
            return false;
        }
        let direction = document.path(group).find_map(|id| document[id].attribute("dir"));
        let (back, forward) = match document[group].attribute(GROUP) {
            Some("vertical") => ("ArrowUp", "ArrowDown"),
            _ if direction.map_or(self.right_to_left, |direction| direction == "rtl") => ("ArrowRight", "ArrowLeft"),
            _ => ("ArrowLeft", "ArrowRight"),
        };
        let at = items.iter().position(|&id| id == target);
        let mut following = items.iter().cycle().skip(at.map_or(0, |at| at + 1)).take(items.len());
        let item = match key {
            "Home" => items.first(),
            "End" => items.last(),
            _ if key == back => items[..at.unwrap_or(0)].last().or(items.last()),
            _ if key == forward => following.next(),
            _ if document[group].attribute("role") == Some("menu") && key.chars().count() == 1 => {
                following.find(|&&id| document.text(id).to_lowercase().starts_with(&key.to_lowercase()))
            }
            _ => None,
        };
        item.inspect(|&&item| self.focus(Some(item))).is_some()
    }

    /// Focuses the first element from `top` down that asks for it, and returns whether there was one.
    pub(super) fn autofocus(&mut self, top: Id) -> bool {
        let document = &self.document;
        let is_closed = |id: Id| document[id].has("popover") && self.popovers.iter().all(|(open, _)| *open != id);
        let wants_it =
            |&id: &Id| document[id].has("autofocus") && document.is_focusable(id) && !document.path(id).any(is_closed);
        let first = [top].into_iter().chain(document.elements(top)).find(wants_it);
        first.inspect(|&id| self.focus(Some(id))).is_some()
    }

    pub(super) fn show_popover(&mut self, popover: Id) {
        self.popovers.push((popover, self.focused));
        if self.autofocus(popover) {
            return;
        }
        let target = self.items_in(popover).first().copied().unwrap_or(popover);
        if self.document.is_focusable(target) {
            self.focus(Some(target));
        }
    }

    /// Gives back the focus that has gone with a popover.
    pub(super) fn forget_popovers(&mut self) {
        let gone: Vec<_> = self.popovers.extract_if(.., |(id, _)| !self.document.is_attached(*id)).collect();
        for opener in gone.into_iter().filter_map(|(_, opener)| opener) {
            if self.focused.is_none() && self.document.is_focusable(opener) {
                self.focus(Some(opener));
            }
        }
    }
}
