//! The client's copy of the page.

use std::collections::{BTreeMap, HashMap};
use std::ops::{Index, IndexMut};

use dacapo_effects::animation::{Offset, Size};
use serde_json::Value;

use crate::dom::{Escaped, Id, VOID_TAGS};

pub(super) const ROOT: Id = 0;

/// Nodes stay here after their removal, so that a test can still read those it holds.
pub(super) struct Document(HashMap<Id, Node>);

#[derive(Default)]
pub(super) struct Node {
    /// Empty for a text node and for the root.
    pub(super) tag: String,
    pub(super) is_svg: bool,
    pub(super) parent: Option<Id>,
    pub(super) children: Vec<Id>,
    /// It comes before the children.
    pub(super) text: String,
    pub(super) text_is_html: bool,
    pub(super) attributes: BTreeMap<String, String>,
    pub(super) styles: BTreeMap<String, String>,
    pub(super) properties: BTreeMap<String, Value>,
    pub(super) entry: Entry,
    /// Its position and size, if the test has given it any.
    pub(super) bounds: Option<(Offset, Size)>,
    pub(super) content_size: Option<Size>,
    pub(super) scroll: Offset,
}

/// What a control holds.
#[derive(Default)]
pub(super) struct Entry {
    /// Only a select can have several.
    pub(super) values: Option<Vec<String>>,
    pub(super) checked: Option<bool>,
    /// The event that carries the latest edit.
    pub(super) edit: u64,
    /// The server has given a new value since the control last showed the server's.
    pub(super) changed: bool,
}

impl Node {
    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.get(name).map(String::as_str)
    }

    pub(super) fn has(&self, attribute: &str) -> bool {
        self.attributes.contains_key(attribute)
    }

    /// Its `type`, as the browser fills it in.
    pub(super) fn kind(&self) -> &str {
        match &*self.tag {
            "input" => self.attribute("type").unwrap_or("text"),
            "button" => self.attribute("type").unwrap_or("submit"),
            _ => "",
        }
    }

    pub(super) fn is_control(&self) -> bool {
        matches!(&*self.tag, "input" | "textarea" | "select")
    }

    pub(super) fn is_toggle(&self) -> bool {
        matches!(self.kind(), "checkbox" | "radio")
    }

    pub(super) fn is_button(&self) -> bool {
        matches!(self.kind(), "submit" | "button" | "reset" | "image")
    }

    pub(super) fn is_link(&self) -> bool {
        self.tag == "a" && self.has("href")
    }

    pub(super) fn is_interactive(&self) -> bool {
        self.is_control() || self.is_button() || self.is_link()
    }

    pub(super) fn takes_text(&self) -> bool {
        self.tag == "textarea" || (self.tag == "input" && !self.is_toggle() && !self.is_button())
    }
}

impl Default for Document {
    fn default() -> Self {
        Self(HashMap::from([(ROOT, Node::default())]))
    }
}

impl Document {
    pub(super) fn knows(&self, id: Id) -> bool {
        self.0.contains_key(&id)
    }

    pub(super) fn add(&mut self, id: Id, node: Node) {
        assert!(self.0.insert(id, node).is_none(), "the server used the node number {id} twice");
    }

    pub(super) fn attach(&mut self, id: Id, parent: Id, after: Id) {
        let siblings = &mut self[parent].children;
        let place = |after| siblings.iter().rposition(|&id| id == after).expect("the server named a sibling") + 1;
        let index = if after == 0 { 0 } else { place(after) };
        siblings.insert(index, id);
        self[id].parent = Some(parent);
    }

    /// Returns the parent that it had.
    pub(super) fn detach(&mut self, id: Id) -> Id {
        let parent = self[id].parent.take().expect("the server named a node that is in the page");
        self[parent].children.retain(|&child| child != id);
        parent
    }

    pub(super) fn set_text(&mut self, id: Id, text: &str, is_html: bool) {
        for child in std::mem::take(&mut self[id].children) {
            self[child].parent = None;
        }
        (self[id].text, self[id].text_is_html) = (text.to_owned(), is_html);
    }

    /// `id`, and then its ancestors.
    pub(super) fn path(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(id), |&id| self[id].parent)
    }

    pub(super) fn closest(&self, id: Id, wanted: impl Fn(&Node) -> bool) -> Option<Id> {
        self.path(id).find(|&id| wanted(&self[id]))
    }

    pub(super) fn is_attached(&self, id: Id) -> bool {
        self.knows(id) && self.path(id).last() == Some(ROOT)
    }

    /// The elements inside `id`, in the page's order.
    pub(super) fn elements(&self, id: Id) -> Vec<Id> {
        let (mut found, mut waiting) = (Vec::new(), vec![id]);
        while let Some(next) = waiting.pop() {
            found.extend((next != id && !self[next].tag.is_empty()).then_some(next));
            waiting.extend(self[next].children.iter().rev());
        }
        found
    }

    pub(super) fn by_html_id(&self, name: &str) -> Option<Id> {
        self.elements(ROOT).into_iter().find(|&id| self[id].attribute("id") == Some(name))
    }

    /// With its white space collapsed.
    pub(super) fn text(&self, id: Id) -> String {
        self.text_without(id, |_| false)
    }

    pub(super) fn text_without(&self, id: Id, skip: impl Fn(&Node) -> bool) -> String {
        let (mut text, mut waiting) = (String::new(), vec![id]);
        while let Some(node) = waiting.pop().map(|id| &self[id]) {
            text.push_str(&node.text);
            waiting.extend(node.children.iter().rev().filter(|&&child| !skip(&self[child])));
        }
        text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
    }

    pub(super) fn html(&self, id: Id) -> String {
        let node = &self[id];
        let mut inside = if node.text_is_html { node.text.clone() } else { Escaped(&node.text).to_string() };
        inside.extend(node.children.iter().map(|&child| self.html(child)));
        match &*node.tag {
            "" => inside,
            tag if !node.is_svg && VOID_TAGS.contains(&tag) => self.start_tag(id),
            tag => format!("{}{inside}</{tag}>", self.start_tag(id)),
        }
    }

    pub(super) fn start_tag(&self, id: Id) -> String {
        let Node { tag, attributes, styles, .. } = &self[id];
        let style: String = styles.iter().map(|(name, value)| format!("{name}:{value};")).collect();
        let all = attributes.iter().map(|(name, value)| (&**name, value));
        let all = all.chain((!style.is_empty()).then_some(("style", &style)));
        let written: String = all.map(|(name, value)| format!(" {name}=\"{}\"", Escaped(value))).collect();
        format!("<{tag}{written}>")
    }
}

impl Index<Id> for Document {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        self.0.get(&id).unwrap_or_else(|| panic!("there is no node {id}"))
    }
}

impl IndexMut<Id> for Document {
    fn index_mut(&mut self, id: Id) -> &mut Node {
        self.0.get_mut(&id).unwrap_or_else(|| panic!("there is no node {id}"))
    }
}
