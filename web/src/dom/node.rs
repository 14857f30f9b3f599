//! One element or text node, without its children.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use compact_str::CompactString;
use serde_json::Value;

pub(crate) type Name = Cow<'static, str>;

/// Shared between the composition and the mirror.
#[derive(Clone, PartialEq)]
pub(crate) struct Node(pub(crate) Arc<NodeData>);

#[derive(Clone, PartialEq)]
pub(crate) struct NodeData {
    /// Empty for a text node.
    pub(crate) tag: &'static str,
    pub(crate) namespace: Namespace,
    pub(crate) inside: Inside,
    /// For `Inside::Text` and `Inside::Html`.
    pub(crate) text: CompactString,
    details: Option<Box<Details>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Namespace {
    Html,
    Svg,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Inside {
    Children,
    Text,
    Html,
    /// Left to a script in the browser.
    Foreign,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Details {
    pub(crate) attributes: Pairs<CompactString>,
    pub(crate) styles: Pairs<CompactString>,
    pub(crate) properties: Pairs<Value>,
}

/// A small map that keeps its order.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Pairs<V>(Vec<(Name, V)>);

static NO_DETAILS: Details =
    Details { attributes: Pairs(Vec::new()), styles: Pairs(Vec::new()), properties: Pairs(Vec::new()) };

impl NodeData {
    pub(crate) fn element(tag: &'static str, namespace: Namespace) -> Self {
        Self { tag, namespace, inside: Inside::Children, text: CompactString::default(), details: None }
    }

    pub(crate) fn text(text: CompactString) -> Self {
        Self { inside: Inside::Text, text, ..Self::element("", Namespace::Html) }
    }

    pub(crate) fn is_text(&self) -> bool {
        self.tag.is_empty()
    }

    pub(crate) fn is_html(&self, tag: &str) -> bool {
        self.namespace == Namespace::Html && self.tag == tag
    }

    pub(crate) fn details(&self) -> &Details {
        self.details.as_deref().unwrap_or(&NO_DETAILS)
    }

    pub(crate) fn details_mut(&mut self) -> &mut Details {
        self.details.get_or_insert_default()
    }
}

impl Node {
    pub(crate) fn new(data: NodeData) -> Self {
        Self(Arc::new(data))
    }

    pub(crate) fn same_kind(&self, other: &Self) -> bool {
        (self.tag, self.namespace) == (other.tag, other.namespace)
    }

    pub(crate) fn edit(&mut self) -> &mut NodeData {
        Arc::make_mut(&mut self.0)
    }
}

impl std::ops::Deref for Node {
    type Target = NodeData;

    fn deref(&self) -> &NodeData {
        &self.0
    }
}

impl fmt::Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_text() {
            write!(f, "<{}", self.tag)?;
            self.details().attributes.iter().try_for_each(|(name, value)| write!(f, " {name}={value:?}"))?;
            f.write_str(">")?;
        }
        if self.inside == Inside::Text { self.text.fmt(f) } else { Ok(()) }
    }
}

impl<V> Pairs<V> {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &V)> {
        self.0.iter().map(|(name, value)| (&**name, value))
    }

    pub(crate) fn get(&self, name: &str) -> Option<&V> {
        self.iter().find(|(other, _)| *other == name).map(|(_, value)| value)
    }

    pub(crate) fn set(&mut self, name: Name, value: Option<V>) {
        match (self.0.iter().position(|(other, _)| *other == name), value) {
            (Some(index), Some(value)) => self.0[index].1 = value,
            (Some(index), None) => drop(self.0.remove(index)),
            (None, Some(value)) => {
                // Pages have many elements with few attributes each.
                self.0.reserve_exact(1);
                self.0.push((name, value));
            }
            (None, None) => {}
        }
    }

    /// What must be removed, and then what must be set, to get from `old` to this.
    pub(crate) fn changes_since<'a>(&'a self, old: &'a Self) -> impl Iterator<Item = (&'a str, Option<&'a V>)>
    where
        V: PartialEq,
    {
        let removed = old.iter().filter(|(name, _)| self.get(name).is_none()).map(|(name, _)| (name, None));
        removed.chain(
            self.iter().filter(|(name, value)| old.get(name) != Some(value)).map(|(name, value)| (name, Some(value))),
        )
    }
}
