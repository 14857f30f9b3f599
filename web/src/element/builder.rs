//! [`Element`], and its content.

use std::fmt::{self, Display};
use std::marker::PhantomData;

use compact_str::format_compact;
use dacapo_runtime::{Cx, OpenNode, emit};

use super::kind::{Container, Parent};
use crate::dom::{Inside, Namespace, Node, NodeData, safety};

/// An element that is being composed. Get one from [`html`](crate::html) or [`svg`](crate::svg).
///
/// It is complete when it is dropped, so an element is one statement. Its content, if it has any, comes last.
///
/// ```
/// # use dacapo::{prelude::*, web::prelude::*};
/// let markup = dacapo::web::render_to_string(|cx| {
///     html::p(cx).class("note").style("color", "teal").children(|cx| {
///         html::strong(cx).text("1 < 2");
///         html::br(cx);
///     });
/// })?;
/// assert_eq!(markup, r#"<p class="note" style="color:teal;"><strong>1 &lt; 2</strong><br></p>"#);
/// # Ok::<(), Failure>(())
/// ```
///
/// Text and values are always escaped, and a URL that could run script is replaced with a dead one. A name that is
/// invalid or unsafe fails the nearest boundary, with the line that used it.
pub struct Element<'a, K = Container> {
    node: OpenNode<'a, Node>,
    _kind: PhantomData<K>,
}

/// Composes a text node. For an element that holds nothing else, [`Element::text`] is shorter.
#[track_caller]
pub fn text(cx: &mut Cx, text: impl Display) {
    emit(cx, Node::new(NodeData::text(format_compact!("{text}"))));
}

impl<'a, K> Element<'a, K> {
    #[track_caller]
    pub(super) fn open(cx: &'a mut Cx, tag: &'static str, namespace: Namespace) -> Self {
        let node = OpenNode::new(cx, Node::new(NodeData::element(tag, namespace)), Node::same_kind);
        Self { node, _kind: PhantomData }
    }

    #[track_caller]
    pub(super) fn open_checked(cx: &'a mut Cx, tag: &'static str, namespace: Namespace) -> Self {
        let verdict = safety::check_tag(tag, namespace);
        let mut element = Self::open(cx, if verdict.is_ok() { tag } else { "div" }, namespace);
        element.accept(verdict);
        element
    }

    /// The place inside the element, for an extension that needs to remember something or run an effect.
    ///
    /// Compose content through [`Element::children`] instead.
    pub fn cx(&mut self) -> &mut Cx {
        self.node.cx()
    }

    /// Applies `build` if `condition` holds.
    pub fn when(self, condition: bool, build: impl FnOnce(Self) -> Self) -> Self {
        if condition { build(self) } else { self }
    }

    pub(super) fn data(&mut self) -> &mut NodeData {
        self.node.value_mut().edit()
    }

    /// Fails the nearest boundary with the reason, if there is one.
    #[track_caller]
    pub(super) fn accept(&mut self, verdict: Result<(), String>) -> bool {
        if let Err(reason) = &verdict {
            self.cx().fail(reason.as_str());
        }
        verdict.is_ok()
    }

    fn fill(mut self, inside: Inside, text: impl Display) {
        let data = self.data();
        (data.inside, data.text) = (inside, format_compact!("{text}"));
    }
}

impl<K: Parent> Element<'_, K> {
    /// Composes `content` inside the element.
    pub fn children<R>(mut self, content: impl FnOnce(&mut Cx) -> R) -> R {
        content(self.cx())
    }
}

impl Element<'_> {
    /// Makes `text` the element's whole content.
    pub fn text(self, text: impl Display) {
        self.fill(Inside::Text, text);
    }

    /// Leaves the element's content to a script in the browser. Patches never touch it.
    pub fn foreign_children(self) {
        self.fill(Inside::Foreign, "");
    }

    /// Makes `markup` the element's content, **without escaping it**. Markup from users must be sanitised first.
    pub fn dangerous_inner_html(self, markup: impl Display) {
        self.fill(Inside::Html, markup);
    }
}

impl<K> fmt::Debug for Element<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Element").field(&self.node).finish()
    }
}
