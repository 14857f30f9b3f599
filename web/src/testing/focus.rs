//! The focus in a roving group, and in a popover.

use super::browser::Browser;
use super::document::Node;
use crate::dom::Id;

const GROUP: &str = "data-dacapo-roving";

impl Browser {
    fn group_of(&self, id: Id) -> Option<Id> {
        self.document.closest(id, |node| node.has(GROUP))
    }

    fn items_in(&self, container: Id) -> Vec<Id> {
        let is_item = |node: &Node| node.tag == "button" || (node.tag == "a" && node.has("href"));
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

    pub(super) fn show_popover(&mut self, popover: Id) {
        self.popovers.push((popover, self.focused));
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
