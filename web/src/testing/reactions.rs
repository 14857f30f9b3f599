//! What a browser does by itself when it is clicked or typed in.

use serde_json::{Value, json};

use super::browser::Browser;
use super::document::{Entry, ROOT};
use crate::dom::Id;

impl Browser {
    pub(super) fn click(&mut self, id: Id, mouse: &Value) {
        if self.document.path(id).any(|id| self.document.is_disabled(id)) {
            return;
        }
        let target = self.document.closest(id, |node| node.is_interactive() || node.tag == "label");
        let proceeds = self.fire(id, "click", mouse);
        let Some(id) = target.filter(|_| proceeds) else { return };
        let (node, form) = (&self.document[id], self.document.form_of(id));
        match node.kind() {
            "radio" if self.document.is_checked(id) => {}
            "checkbox" | "radio" => {
                self.document.enter_checked(id, !self.document.is_checked(id));
                self.fire_all(id, ["input", "change"]);
            }
            "submit" | "image" => form.into_iter().for_each(|form| self.submit(form, Some(id))),
            "reset" => form.into_iter().for_each(|form| self.reset(form)),
            _ if node.is_link() => self.follow_link(id),
            _ if node.tag == "label" => {
                if let Some(control) = self.document.labelled_by(id) {
                    self.focus(Some(control).filter(|&control| self.document.is_focusable(control)));
                    self.click(control, mouse);
                }
            }
            _ => {}
        }
    }

    fn follow_link(&mut self, id: Id) {
        let link = &self.document[id];
        let url = link.attribute("href").unwrap_or_default().to_owned();
        let has_scheme = url.split(['/', '?', '#']).next().is_some_and(|start| start.contains(':'));
        let leaves = has_scheme || url.starts_with("//") || link.has("target") || link.has("download");
        if leaves || !(link.has("data-dacapo-link") || url.starts_with('#')) {
            self.redirect = Some(url);
            return;
        }
        self.visit(&url, false);
        self.release_held();
        self.report_url();
    }

    fn submit(&mut self, form: Id, submitter: Option<Id>) {
        self.fire(form, "submit", &self.document.form_data(form, submitter));
    }

    fn reset(&mut self, form: Id) {
        if self.fire(form, "reset", &Value::Null) {
            self.document.members(form).into_iter().for_each(|id| self.document[id].entry = Entry::default());
        }
    }

    pub(super) fn edit(&mut self, id: Id, text: String) {
        if !self.document[id].has("readonly") {
            self.document.enter_values(id, vec![text]);
            self.unfinished_edit = Some(id);
            self.fire(id, "input", &Value::Null);
        }
    }

    pub(super) fn choose(&mut self, select: Id, values: Vec<String>) {
        self.document.enter_values(select, values);
        self.fire_all(select, ["input", "change"]);
    }

    /// `chord` is a key, after any modifiers: `Shift+Tab`.
    pub(super) fn press(&mut self, chord: &str) {
        let (mut key, mut modifiers) = (chord, json!({}));
        while let Some((name @ ("Shift" | "Control" | "Alt" | "Meta"), rest)) = key.split_once('+') {
            (key, modifiers[name.to_ascii_lowercase()]) = (rest, true.into());
        }
        let is_shortcut = ["control", "alt", "meta"].iter().any(|name| modifiers[name] == true);
        let data = json!({ "key": key, "code": code_of(key), "modifiers": modifiers });
        let has_roved = !is_shortcut && self.rove(key);
        if !has_roved && self.fire(self.focused.unwrap_or(ROOT), "keydown", &data) && !is_shortcut {
            match (key, self.focused) {
                ("Tab", _) => self.tab(modifiers["shift"] == true),
                (key, Some(id)) => self.react_to_key(id, key),
                (_, None) => {}
            }
        }
        self.fire(self.focused.unwrap_or(ROOT), "keyup", &data);
    }

    fn react_to_key(&mut self, id: Id, key: &str) {
        let (node, mut text) = (&self.document[id], self.document.value(id));
        match key {
            "Enter" if node.tag == "textarea" => self.edit(id, text + "\n"),
            "Enter" if node.is_button() || node.is_link() => self.click(id, &json!({})),
            "Enter" if node.tag == "input" => self.submit_from_field(id),
            " " if node.is_button() || node.is_toggle() => self.click(id, &json!({})),
            "Backspace" if node.takes_text() && text.pop().is_some() => self.edit(id, text),
            _ if node.takes_text() && key.chars().count() == 1 => self.edit(id, text + key),
            _ => {}
        }
    }

    fn submit_from_field(&mut self, field: Id) {
        self.finish_edit();
        let Some(form) = self.document.form_of(field) else { return };
        let members = self.document.members(form);
        let is_field =
            |&&id: &&Id| self.document[id].takes_text() && !matches!(self.document[id].kind(), "" | "hidden");
        match members.iter().find(|&&id| self.document[id].kind() == "submit") {
            Some(&button) => self.click(button, &json!({})),
            None if members.iter().filter(is_field).count() <= 1 => self.submit(form, None),
            None => {}
        }
    }

    pub(super) fn hover(&mut self, element: Id, pointer: &Value) {
        let new: Vec<_> = self.document.path(element).collect();
        let old = std::mem::replace(&mut self.hovered, new.clone());
        for &id in old.iter().filter(|id| !new.contains(id)) {
            self.fire(id, "pointerleave", pointer);
        }
        for &id in new.iter().rev().filter(|id| !old.contains(id)) {
            self.fire(id, "pointerenter", pointer);
        }
    }
}

/// Where the key is on a US keyboard, for letters, digits and keys with a name.
fn code_of(key: &str) -> String {
    match key.as_bytes() {
        b" " => "Space".into(),
        [letter] if letter.is_ascii_alphabetic() => format!("Key{}", key.to_ascii_uppercase()),
        [digit] if digit.is_ascii_digit() => format!("Digit{key}"),
        _ if key.chars().count() == 1 => String::new(),
        _ => key.into(),
    }
}
