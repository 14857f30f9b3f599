//! The HTML elements.

use dacapo_runtime::Cx;

use super::builder::Element;
use super::kind::{Container, Input, Select, TextArea, Void};
use crate::dom::Namespace;

macro_rules! elements {
    ($kind:ty: $($tag:ident)*) => {$(
        #[doc = concat!("Composes `<", stringify!($tag), ">`.")]
        #[track_caller]
        pub fn $tag(cx: &mut Cx) -> Element<'_, $kind> {
            Element::open(cx, stringify!($tag), Namespace::Html)
        }
    )*};
}

elements!(Container: address article aside footer h1 h2 h3 h4 h5 h6 header hgroup main nav search section);
elements!(Container: blockquote dd div dl dt figcaption figure li menu ol p pre ul);
elements!(Container: a abbr b bdi bdo cite code data del dfn em i ins kbd mark q rp rt ruby s samp small span strong);
elements!(Container: sub sup time u var audio canvas iframe map picture video details dialog summary);
elements!(Container: caption colgroup table tbody td tfoot th thead tr);
elements!(Container: button datalist fieldset form label legend meter optgroup option output progress);
elements!(Void: area br col hr img source track wbr);
elements!(Input: input);
elements!(TextArea: textarea);
elements!(Select: select);

/// Composes any other element, such as a custom one.
///
/// An invalid name fails the nearest boundary, and so do `script`, `style` and the other tags whose content is not
/// escaped.
#[track_caller]
pub fn element<'a>(cx: &'a mut Cx, tag: &'static str) -> Element<'a> {
    Element::open_checked(cx, tag, Namespace::Html)
}
