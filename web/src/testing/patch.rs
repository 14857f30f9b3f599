//! Applying a patch, and carrying out its commands.

use dacapo_effects::animation::Offset;
use serde::Deserialize;
use serde_json::{Value, json};

use super::browser::Browser;
use super::controls::UNSENT;
use super::document::{Document, Node, ROOT};
use super::listener::Listening;
use crate::dom::Id;

pub(super) fn number(value: &Value) -> u64 {
    value.as_u64().unwrap_or_else(|| panic!("the server sent {value} for a number"))
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("the server sent {value} for a text"))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("the server sent {value} for a list"))
}

impl Document {
    fn create(&mut self, spec: &Value) -> Id {
        let (id, spec) = (number(&spec[0]), list(spec));
        let [_, tag, details, children @ ..] = spec else {
            self.add(id, Node { text: text(&spec[1]).into(), ..Node::default() });
            return id;
        };
        self.add(id, Node { tag: text(tag).into(), is_svg: details.get("svg").is_some(), ..Node::default() });
        for (key, op) in [("attrs", "attr"), ("styles", "style"), ("props", "prop")] {
            details[key].as_object().into_iter().flatten().for_each(|(name, value)| self.set(id, op, name, value));
        }
        if let Some(content) = details.get("text").or(details.get("html")) {
            self.set_text(id, text(content), details.get("html").is_some());
        }
        self.create_children(id, children);
        id
    }

    fn create_children(&mut self, parent: Id, specs: &[Value]) {
        specs.iter().fold(0, |after, spec| {
            let id = self.create(spec);
            self.attach(id, parent, after);
            id
        });
    }

    fn set(&mut self, id: Id, op: &str, name: &str, value: &Value) {
        let Node { attributes, styles, properties, entry, .. } = &mut self[id];
        entry.changed |= op == "prop" && matches!(name, "value" | "checked");
        let texts = if op == "attr" { attributes } else { styles };
        match (op, value) {
            ("prop", Value::Null) => drop(properties.remove(name)),
            ("prop", value) => drop(properties.insert(name.into(), value.clone())),
            (_, Value::Null) => drop(texts.remove(name)),
            (_, value) => drop(texts.insert(name.into(), text(value).into())),
        }
    }
}

impl Browser {
    pub(super) fn apply(&mut self, ops: &[Value]) {
        let is_command = |op: &Value| matches!(text(&op[0]), "call" | "url" | "redirect");
        let (changes, commands) = ops.split_at(ops.iter().position(is_command).unwrap_or(ops.len()));
        let mounts = changes.iter().any(|op| op[0] == "mount");
        let kept_focus = self
            .focused
            .filter(|_| mounts)
            .and_then(|id| self.document.elements(ROOT).into_iter().position(|it| it == id));
        changes.iter().for_each(|op| self.apply_op(op));
        if let Some(place) = kept_focus {
            // A browser adopts the elements that it has, so the focus stays where it was.
            self.focused =
                self.document.elements(ROOT).into_iter().nth(place).filter(|&id| self.document.is_focusable(id));
        }
        self.focused = self.focused.filter(|&id| self.document.is_attached(id));
        self.settle_controls();
        for op in changes.iter().filter(|op| op[0] == "mount" || op[0] == "insert") {
            if (mounts && self.focused.is_some())
                || self.autofocus(if op[0] == "mount" { ROOT } else { number(&op[3][0]) })
            {
                break;
            }
        }
        let removed: Vec<_> = changes.iter().filter(|op| op[0] == "remove").map(|op| number(&op[1])).collect();
        for op in commands {
            // An element that this very patch has removed can still be told things.
            let is_told = op[0] == "call" && op[2] == 0;
            let id = op[1].as_u64().filter(|&id| self.document.knows(id));
            let top = id.and_then(|id| self.document.path(id).last());
            if !is_told || top.is_some_and(|top| top == ROOT || removed.contains(&top)) {
                self.apply_op(op);
            }
        }
        self.forget_popovers();
        self.listeners.retain(|_, listener| listener.element().is_none_or(|id| self.document.is_attached(id)));
    }

    fn apply_op(&mut self, op: &Value) {
        let document = &mut self.document;
        match (text(&op[0]), &list(op)[1..]) {
            ("mount", [nodes]) => {
                *document = Document::default();
                document.create_children(ROOT, list(nodes));
                (self.focused, self.unfinished_edit, self.mounts) = (None, None, self.mounts + 1);
                self.listeners.clear();
                self.hovered.clear();
                self.popovers.clear();
            }
            ("insert", [parent, after, node]) => {
                let id = document.create(node);
                document.attach(id, number(parent), number(after));
            }
            ("move", [id, after]) => {
                let parent = document.detach(number(id));
                document.attach(number(id), parent, number(after));
            }
            ("remove", [id]) => _ = document.detach(number(id)),
            (op @ ("text" | "html"), [id, content]) => document.set_text(number(id), text(content), op == "html"),
            (op @ ("attr" | "style" | "prop"), [id, name, value]) => document.set(number(id), op, text(name), value),
            ("title", [title]) => self.title = text(title).into(),
            ("listen", [address, target, options]) => self.listen(number(address), Listening::new(target, options)),
            ("unlisten", [address]) => drop(self.listeners.remove(&number(address))),
            ("url", [url, replace]) => self.follow_server(text(url), *replace == true),
            ("redirect", [url]) => self.redirect = Some(text(url).into()),
            ("saved", [secret]) => self.saved = Some(text(secret).into()),
            ("call", [id, reply, command, argument]) => self.call(number(id), number(reply), text(command), argument),
            _ => panic!("the server sent an unknown op: {op}"),
        }
    }

    fn listen(&mut self, address: u64, listener: Listening) {
        let observes_size = listener.options.data == "size";
        self.listeners.insert(address, listener);
        if observes_size {
            self.offer_size(address);
        }
    }

    /// Shows the server's value in each control whose edits it has all heard.
    fn settle_controls(&mut self) {
        for id in self.document.elements(ROOT) {
            let node = &self.document[id];
            let overruled = node.entry.edit == UNSENT && node.entry.changed && !self.has_edit_listener(id);
            if node.is_control() && (node.entry.edit <= self.handled || overruled) {
                node.properties.clone().iter().for_each(|(name, value)| self.document.show(id, name, value));
                self.document[id].entry.changed = false;
            }
        }
    }

    fn has_edit_listener(&self, control: Id) -> bool {
        let covers = |id| self.document.path(control).any(|around| around == id);
        self.listeners
            .values()
            .any(|listener| listener.options.data == "input" && listener.element().is_none_or(covers))
    }

    fn call(&mut self, id: Id, reply: u64, command: &str, argument: &Value) {
        if reply != 0 {
            let answer = match self.document.is_attached(id).then(|| self.perform(id, command, argument)) {
                Some(Ok(value)) => json!({ "ok": value }),
                Some(Err(message)) => json!({ "error": message }),
                None => json!({}),
            };
            self.send(reply, &answer);
        } else if let Err(error) = self.perform(id, command, argument) {
            tracing::warn!(error, "a hook failed");
        }
    }

    fn perform(&mut self, id: Id, command: &str, argument: &Value) -> Result<Value, String> {
        match command {
            "focus" if self.document.is_focusable(id) => self.focus(Some(id)),
            "blur" if self.focused == Some(id) => self.focus(None),
            "focus" | "blur" | "reveal" => {}
            "scroll" => {
                let [x, y] = <[f32; 2]>::deserialize(argument).map_err(|error| error.to_string())?;
                self.scroll_as_told(id, Offset::new(x, y));
            }
            "popover" => self.show_popover(id),
            "text" => self.document.set_text(id, text(argument), false),
            "property" => match text(&argument[0]) {
                name @ ("value" | "checked") if self.document[id].is_control() => {
                    self.document.show(id, name, &argument[1]);
                }
                name => self.document.set(id, "prop", name, &argument[1]),
            },
            "measure" => {
                let (position, size) = self.document[id].bounds.unwrap_or_default();
                return Ok(json!({ "position": [position.x, position.y], "size": [size.width, size.height] }));
            }
            "hook" => {
                let name = text(&argument[0]);
                let hook = self.hooks.get_mut(name).ok_or(format!("the hooks export no function named {name}"))?;
                return hook(argument[1].clone());
            }
            _ => panic!("the server sent an unknown command: {command}"),
        }
        Ok(Value::Null)
    }
}
