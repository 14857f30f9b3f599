//! Finding elements.

use std::fmt;

use simplecss::{AttributeOperator, PseudoClass, Selector};

use super::browser::Browser;
use super::document::{Document, Node, ROOT};
use crate::dom::Id;

#[derive(Clone, Copy)]
pub(super) enum Query<'a> {
    Selector(&'a str),
    Text(&'a str),
    Label(&'a str),
}

impl Browser {
    #[track_caller]
    pub(super) fn find_all(&self, within: Id, query: Query<'_>) -> Vec<Id> {
        let (document, mut found) = (&self.document, self.document.elements(within));
        match query {
            Query::Selector(text) => {
                let Some(selectors) = parse(text) else {
                    panic!("`{text}` is not a selector that the test client knows; see `TestClient::find`")
                };
                found.retain(|&id| selectors.iter().any(|selector| selector.matches(&Candidate(self, id))));
            }
            Query::Text(text) => {
                let says_it = |&id: &Id| !document[id].tag.is_empty() && document.text(id) == text;
                found.retain(|id| says_it(id) && !document[*id].children.iter().any(says_it));
            }
            Query::Label(label) => found.retain(|&id| document.labels(id).iter().any(|other| other == label)),
        }
        found
    }

    #[track_caller]
    pub(super) fn find(&self, within: Id, query: Query<'_>) -> Id {
        let document = &self.document;
        match self.find_all(within, query)[..] {
            [only] => only,
            [] => {
                let labels = || document.elements(within).into_iter().flat_map(|id| document.labels(id));
                let present = match query {
                    Query::Label(_) => format!("The labels are {:?}", labels().collect::<Vec<_>>()),
                    _ => format!("There is:\n  {}", document.html(within)),
                };
                let ending = self.error.as_ref().map(|error| format!("\nEarlier, {error}")).unwrap_or_default();
                panic!("no element has {query}. {present}{ending}")
            }
            ref several => {
                let list: String = several.iter().map(|&id| format!("\n  {}", document.html(id))).collect();
                panic!("{} elements have {query}; search inside one of their parents:{list}", several.len())
            }
        }
    }
}

impl Document {
    /// The control that a `<label>` is for.
    pub(super) fn labelled_by(&self, label: Id) -> Option<Id> {
        match self[label].attribute("for") {
            Some(name) => self.by_html_id(name),
            None => self.elements(label).into_iter().find(|&id| is_labelable(&self[id])),
        }
    }

    fn labels(&self, id: Id) -> Vec<String> {
        let node = &self[id];
        let mut labels: Vec<_> = node.attribute("aria-label").map(str::to_owned).into_iter().collect();
        labels.extend(node.attribute("aria-labelledby").map(|names| {
            let parts = names.split_ascii_whitespace().filter_map(|name| self.by_html_id(name));
            parts.map(|part| self.text(part)).collect::<Vec<_>>().join(" ")
        }));
        if is_labelable(node) {
            let is_its_label = |&label: &Id| self[label].tag == "label" && self.labelled_by(label) == Some(id);
            let elements = self.elements(ROOT).into_iter().filter(is_its_label);
            labels.extend(elements.map(|label| self.text_without(label, is_labelable)));
        }
        labels
    }
}

fn is_labelable(node: &Node) -> bool {
    node.is_control() || matches!(&*node.tag, "button" | "meter" | "output" | "progress")
}

/// The parser stops at a comma, so a list is split here.
fn parse(list: &str) -> Option<Vec<Selector<'_>>> {
    let mut in_brackets = false;
    let ends_selector = |c| {
        in_brackets = c == '[' || (in_brackets && c != ']');
        c == ',' && !in_brackets
    };
    list.split(ends_selector).map(|selector| Selector::parse(selector.trim())).collect()
}

struct Candidate<'a>(&'a Browser, Id);

impl simplecss::Element for Candidate<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.document[self.1].parent.filter(|&parent| parent != ROOT).map(|parent| Self(self.0, parent))
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        let document = &self.0.document;
        let before = document[document[self.1].parent?].children.iter().take_while(|&&id| id != self.1);
        before.filter(|&&id| !document[id].tag.is_empty()).last().map(|&id| Self(self.0, id))
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.document[self.1].tag == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.0.document[self.1].attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        match class {
            PseudoClass::FirstChild => self.prev_sibling_element().is_none(),
            PseudoClass::Focus => self.0.focused == Some(self.1),
            PseudoClass::Hover => self.0.hovered.contains(&self.1),
            _ => false,
        }
    }
}

impl fmt::Display for Query<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Selector(selector) => write!(f, "the selector `{selector}`"),
            Self::Text(text) => write!(f, "the text {text:?}"),
            Self::Label(label) => write!(f, "the label {label:?}"),
        }
    }
}
