//! The HTML form of a tree.

use std::fmt::{self, Display, Write};

use serde_json::Value;

use super::node::{Inside, Namespace, Node};
use super::tree::{Id, ROOT, Tree};

pub(crate) const VOID_TAGS: &[&str] =
    &["area", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"];

/// Text, for an element's content or a quoted attribute.
pub(crate) struct Escaped<'a>(pub(crate) &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            // The parser would turn it into a line feed.
            '\r' => f.write_str("&#13;"),
            '\0' => f.write_char(char::REPLACEMENT_CHARACTER),
            c => f.write_char(c),
        })
    }
}

pub(crate) fn write_html(out: &mut String, tree: &Tree) {
    Writer { out, tree }.children(ROOT, None).expect("a string takes any write");
}

struct Writer<'a> {
    out: &'a mut String,
    tree: &'a Tree,
}

impl Writer<'_> {
    /// `selection` is the value of the enclosing `<select>`.
    fn children(&mut self, parent: Id, selection: Option<&Value>) -> fmt::Result {
        self.tree.children(parent).try_for_each(|(id, node)| self.node(id, node, selection))
    }

    fn node(&mut self, id: Id, node: &Node, selection: Option<&Value>) -> fmt::Result {
        if node.is_text() {
            return write!(self.out, "{}", Escaped(&node.text));
        }
        let value = node.details().properties.get("value");
        write!(self.out, "<{}", node.tag)?;
        self.attributes(node)?;
        if node.is_html("option") && selection.is_some_and(|selection| self.is_selected(id, node, selection)) {
            self.out.push_str(" selected");
        }
        self.out.push('>');
        if node.namespace == Namespace::Html && VOID_TAGS.contains(&node.tag) {
            return Ok(());
        }

        let start = self.out.len();
        match (node.inside, value.and_then(Value::as_str).filter(|_| node.is_html("textarea"))) {
            (_, Some(value)) => write!(self.out, "{}", Escaped(value))?,
            (Inside::Text, _) => write!(self.out, "{}", Escaped(&node.text))?,
            (Inside::Html, _) => self.out.push_str(&node.text),
            (Inside::Children | Inside::Foreign, _) => {}
        }
        self.children(id, if node.is_html("select") { value } else { selection })?;
        // The parser drops one line feed here.
        if (node.is_html("pre") || node.is_html("textarea")) && self.out[start..].starts_with('\n') {
            self.out.insert(start, '\n');
        }
        write!(self.out, "</{}>", node.tag)
    }

    fn attributes(&mut self, node: &Node) -> fmt::Result {
        let details = node.details();
        // Until the page is live, a control's state can only be shown through attributes.
        let state = |name| details.properties.get(name).filter(|_| node.is_html("input"));
        for (name, value) in
            details.attributes.iter().filter(|(name, _)| !matches!(*name, "value" | "checked") || state(name).is_none())
        {
            write!(self.out, " {name}=\"{}\"", Escaped(value))?;
        }
        if let Some(Value::String(value)) = state("value") {
            write!(self.out, " value=\"{}\"", Escaped(value))?;
        }
        if state("checked") == Some(&Value::Bool(true)) {
            self.out.push_str(" checked");
        }
        if !details.styles.is_empty() {
            self.out.push_str(" style=\"");
            for (name, value) in details.styles.iter() {
                // Escaped in CSS's way, a semicolon keeps its meaning in a URL but cannot begin another declaration.
                write!(self.out, "{name}:{};", Escaped(&value.replace(';', "\\3b ")))?;
            }
            self.out.push('"');
        }
        Ok(())
    }

    fn is_selected(&self, id: Id, option: &Node, selection: &Value) -> bool {
        let label = || {
            let parts = self.tree.children(id).map(|(_, child)| &*child.text);
            let text: String = std::iter::once(&*option.text).chain(parts).collect();
            text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
        };
        let value =
            Value::String(option.details().attributes.get("value").map_or_else(label, |value| value.to_string()));
        *selection == value || selection.as_array().is_some_and(|values| values.contains(&value))
    }
}
