//! Random pages that HTML can express, and random edits to them.

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use fastrand::Rng;

const TEXTS: &[&str] = &["", "a", " b ", "<i>&amp;", "\nline", "é語"];
const TEXT: &str = "#text";
const DEEPEST: usize = 6;

#[derive(Clone, PartialEq)]
pub(super) struct Node {
    key: u32,
    tag: &'static str,
    class: Option<u8>,
    width: Option<u8>,
    content: Content,
}

#[derive(Clone, PartialEq)]
enum Content {
    Text(&'static str),
    Markup(u8),
    Children(Vec<Node>),
}

fn allowed_in(tag: &str) -> &'static [&'static str] {
    match tag {
        "div" | "td" | "li" | "foreignObject" => &[TEXT, TEXT, "div", "span", "pre", "table", "ul", "svg"],
        "span" | "pre" => &[TEXT, TEXT, "span"],
        "table" => &["tbody"],
        "tbody" => &["tr"],
        "tr" => &["td"],
        "ul" => &["li"],
        "svg" | "g" => &["g", "circle", "text", "linearGradient", "foreignObject"],
        "text" => &[TEXT],
        _ => &[],
    }
}

impl Node {
    pub(super) fn root(rng: &mut Rng) -> Self {
        let children = (0..6).filter_map(|_| Self::random_child("div", rng, 1)).collect();
        Self { key: 0, tag: "div", class: None, width: None, content: Content::Children(children) }
    }

    fn random_child(parent: &str, rng: &mut Rng, depth: usize) -> Option<Self> {
        let tag = *rng.choice(allowed_in(parent)).filter(|_| depth <= DEEPEST)?;
        let (class, width) = (maybe(rng), maybe(rng));
        Some(Self { key: rng.u32(..), tag, class, width, content: Content::random(tag, rng, depth) })
    }

    pub(super) fn edit(&mut self, rng: &mut Rng, depth: usize) {
        match (&mut self.content, rng.u8(..if depth == 0 { 9 } else { 12 })) {
            (Content::Children(children), 0..5) if !children.is_empty() => {
                let index = rng.usize(..children.len());
                children[index].edit(rng, depth + 1);
            }
            (Content::Children(children), 5) => rng.shuffle(children),
            (Content::Children(children), 6) if !children.is_empty() => {
                let taken = children.remove(rng.usize(..children.len()));
                if rng.bool() {
                    children.insert(rng.usize(..=children.len()), taken);
                }
            }
            (Content::Children(children), 0..9) => {
                if let Some(child) = Self::random_child(self.tag, rng, depth + 1).filter(|_| children.len() < 10) {
                    children.insert(rng.usize(..=children.len()), child);
                }
            }
            (_, 9 | 10) => (self.class, self.width) = (maybe(rng), maybe(rng)),
            _ => self.content = Content::random(self.tag, rng, depth),
        }
    }

    pub(super) fn compose(&self, cx: &mut Cx) {
        let element = match (self.tag, &self.content) {
            (TEXT, Content::Text(words)) => return text(cx, words),
            ("svg", _) => svg::svg(cx).attr("viewBox", self.class.map(|size| format!("0 0 {size} 9"))),
            ("g" | "circle" | "text" | "linearGradient" | "foreignObject", _) => {
                svg::element(cx, self.tag).attr("xlink:href", self.width.map(|id| format!("#{id}")))
            }
            _ => html::element(cx, self.tag),
        };
        let element = element.attr("class", self.class.map(|class| format!("c{class}")));
        let element =
            element.when(self.width.is_some(), |sized| sized.style("width", format!("{}px", self.width.unwrap())));
        match &self.content {
            Content::Text(words) => element.text(words),
            Content::Markup(number) => element.dangerous_inner_html(format!("{number}<b>raw</b>")),
            Content::Children(children) => {
                element.children(|cx| children.iter().for_each(|child| key(cx, child.key, |cx| child.compose(cx))));
            }
        }
    }
}

impl Content {
    fn random(tag: &'static str, rng: &mut Rng, depth: usize) -> Self {
        let takes_text = allowed_in(tag).contains(&TEXT);
        match rng.u8(..6) {
            choice if tag == TEXT || (takes_text && choice == 0) => Self::Text(rng.choice(TEXTS).unwrap()),
            1 if takes_text && tag != "text" => Self::Markup(rng.u8(..3)),
            _ => Self::Children((0..rng.u8(1..4)).filter_map(|_| Node::random_child(tag, rng, depth + 1)).collect()),
        }
    }
}

fn maybe(rng: &mut Rng) -> Option<u8> {
    rng.bool().then(|| rng.u8(1..4))
}
