//! What controls hold. The server has the last word on those it owns, but only once it has heard the last edit.

use serde_json::{Value, json};

use super::document::{Document, ROOT};
use crate::dom::Id;

/// In place of an event's number, for an edit that none carries yet.
pub(super) const UNSENT: u64 = u64::MAX;

impl Document {
    pub(super) fn values(&self, id: Id) -> Vec<String> {
        let node = &self[id];
        if node.tag != "select" {
            let default = if node.is_toggle() { "on" } else { "" };
            return node
                .entry
                .values
                .clone()
                .unwrap_or_else(|| vec![node.attribute("value").unwrap_or(default).into()]);
        }
        let options = self.options(id);
        let is_chosen = |&option: &Id| match &node.entry.values {
            Some(values) => values.contains(&self.option_value(option)),
            None => self[option].has("selected"),
        };
        let mut chosen: Vec<_> = options.iter().copied().filter(is_chosen).collect();
        if chosen.is_empty() && node.entry.values.is_none() && !node.has("multiple") {
            chosen.extend(options.into_iter().find(|&option| !self[option].has("disabled")));
        }
        chosen.into_iter().map(|option| self.option_value(option)).collect()
    }

    pub(super) fn value(&self, id: Id) -> String {
        self.values(id).into_iter().next().unwrap_or_default()
    }

    pub(super) fn is_checked(&self, id: Id) -> bool {
        self[id].entry.checked.unwrap_or_else(|| self[id].has("checked"))
    }

    pub(super) fn options(&self, select: Id) -> Vec<Id> {
        self.elements(select).into_iter().filter(|&id| self[id].tag == "option").collect()
    }

    pub(super) fn option_value(&self, option: Id) -> String {
        self[option].attribute("value").map_or_else(|| self.text(option), str::to_owned)
    }

    pub(super) fn is_disabled(&self, id: Id) -> bool {
        let can_be = self[id].is_control() || self[id].tag == "button";
        let fieldset = || self.closest(id, |node| node.tag == "fieldset" && node.has("disabled"));
        can_be && (self[id].has("disabled") || fieldset().is_some())
    }

    pub(super) fn form_of(&self, id: Id) -> Option<Id> {
        self[id]
            .attribute("form")
            .map_or_else(|| self.closest(id, |node| node.tag == "form"), |name| self.by_html_id(name))
    }

    /// Its controls and buttons.
    pub(super) fn members(&self, form: Id) -> Vec<Id> {
        let is_member = |&id: &Id| (self[id].is_control() || self[id].is_button()) && self.form_of(id) == Some(form);
        self.elements(ROOT).into_iter().filter(is_member).collect()
    }

    pub(super) fn form_data(&self, form: Id, submitter: Option<Id>) -> Value {
        let counts = |&id: &Id| match &self[id] {
            _ if self.is_disabled(id) => false,
            node if node.is_button() => Some(id) == submitter,
            node => node.kind() != "file" && (!node.is_toggle() || self.is_checked(id)),
        };
        let named =
            self.members(form).into_iter().filter(counts).filter_map(|id| Some((id, self[id].attribute("name")?)));
        named.flat_map(|(id, name)| self.values(id).into_iter().map(move |value| json!([name, value]))).collect()
    }

    pub(super) fn input_data(&self, id: Id) -> Value {
        let selected = if self[id].tag == "select" { self.values(id) } else { Vec::new() };
        json!({ "value": self.value(id), "checked": self.is_checked(id), "selected": selected })
    }

    /// Picking one radio changes the others.
    fn group(&self, id: Id) -> Vec<Id> {
        let name_of = |id: Id| self[id].attribute("name").filter(|_| self[id].kind() == "radio");
        let Some(name) = name_of(id) else { return vec![id] };
        let belongs = |&other: &Id| name_of(other) == Some(name) && self.form_of(other) == self.form_of(id);
        self.elements(ROOT).into_iter().filter(belongs).collect()
    }

    pub(super) fn enter_values(&mut self, id: Id, values: Vec<String>) {
        self[id].entry.values = Some(values);
        self.wait_for(id, UNSENT);
    }

    pub(super) fn enter_checked(&mut self, id: Id, checked: bool) {
        self.group(id).into_iter().for_each(|member| self[member].entry.checked = Some(checked && member == id));
        self.wait_for(id, UNSENT);
    }

    pub(super) fn wait_for(&mut self, id: Id, event: u64) {
        self.group(id).into_iter().for_each(|member| self[member].entry.edit = event);
    }

    pub(super) fn show(&mut self, id: Id, property: &str, value: &Value) {
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        match (property, value) {
            ("checked", checked) => self[id].entry.checked = checked.as_bool(),
            ("value", Value::Array(values)) => self[id].entry.values = Some(values.iter().map(text).collect()),
            ("value", value) => self[id].entry.values = Some(vec![text(value)]),
            _ => {}
        }
    }
}
