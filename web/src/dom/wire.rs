//! The JSON form of patches and nodes. `docs/protocol.md` describes it.

use serde::ser::{Serialize, SerializeMap, SerializeSeq, Serializer};

use super::node::{Inside, Namespace, Node, Pairs};
use super::tree::{Id, Tree};

/// A patch that is being written: `[handled, op, op, ...]`.
pub(crate) struct Ops(Vec<u8>);

impl Ops {
    pub(crate) fn new(handled: u64) -> Self {
        let mut ops = Self(Vec::with_capacity(64));
        ops.write(b'[', &handled);
        ops
    }

    pub(crate) fn push(&mut self, op: &impl Serialize) {
        self.write(b',', op);
    }

    pub(crate) fn push_json(&mut self, op: &str) {
        self.0.push(b',');
        self.0.extend_from_slice(op.as_bytes());
    }

    fn write(&mut self, lead: u8, value: &impl Serialize) {
        self.0.push(lead);
        serde_json::to_writer(&mut self.0, value).expect("these types are plain JSON, and a vector takes any write");
    }

    pub(crate) fn finish(mut self) -> String {
        self.0.push(b']');
        String::from_utf8(self.0).expect("JSON is UTF-8")
    }
}

/// `[id, text]`, or `[id, tag, details, child, child, ...]`.
pub(super) struct Subtree<'a>(pub(super) &'a Tree, pub(super) Id);

impl Serialize for Subtree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(tree, id) = *self;
        let mut array = serializer.serialize_seq(None)?;
        array.serialize_element(&id)?;
        match tree.get(id).map(|record| &record.node) {
            Some(node) if !node.is_text() => {
                array.serialize_element(node.tag)?;
                array.serialize_element(&Details(node))?;
                tree.children(id).try_for_each(|(child, _)| array.serialize_element(&Subtree(tree, child)))?;
            }
            text => array.serialize_element(text.map_or("", |node| &node.text))?,
        }
        array.end()
    }
}

struct Details<'a>(&'a Node);

impl Serialize for Details<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (node, details) = (self.0, self.0.details());
        let mut map = serializer.serialize_map(None)?;
        if node.namespace == Namespace::Svg {
            map.serialize_entry("svg", &1)?;
        }
        for (key, pairs) in [("attrs", &details.attributes), ("styles", &details.styles)] {
            if !pairs.is_empty() {
                map.serialize_entry(key, pairs)?;
            }
        }
        if !details.properties.is_empty() {
            map.serialize_entry("props", &details.properties)?;
        }
        match node.inside {
            Inside::Children => {}
            Inside::Text => map.serialize_entry("text", &node.text)?,
            Inside::Html => map.serialize_entry("html", &node.text)?,
            Inside::Foreign => map.serialize_entry("foreign", &1)?,
        }
        map.end()
    }
}

impl<V: Serialize> Serialize for Pairs<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}
