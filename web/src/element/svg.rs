//! The SVG elements. Set their geometry with [`Element::attr`], in SVG's own spelling: `viewBox`, `stroke-width`.

use dacapo_runtime::Cx;

use super::builder::Element;
use crate::dom::Namespace;

macro_rules! elements {
    ($($function:ident $tag:literal)*) => {$(
        #[doc = concat!("Composes `<", $tag, ">`.")]
        #[track_caller]
        pub fn $function(cx: &mut Cx) -> Element<'_> {
            Element::open(cx, $tag, Namespace::Svg)
        }
    )*};
}

elements! {
    svg "svg" g "g" defs "defs" symbol "symbol" r#use "use" a "a" title "title" desc "desc" image "image"
    circle "circle" ellipse "ellipse" line "line" path "path" polygon "polygon" polyline "polyline" rect "rect"
    text "text" tspan "tspan" text_path "textPath" foreign_object "foreignObject"
    clip_path "clipPath" mask "mask" marker "marker" pattern "pattern"
    linear_gradient "linearGradient" radial_gradient "radialGradient" stop "stop"
}

/// Composes any other SVG element, such as a filter. Its name is checked as by [`html::element`](crate::html::element).
#[track_caller]
pub fn element<'a>(cx: &'a mut Cx, tag: &'static str) -> Element<'a> {
    Element::open_checked(cx, tag, Namespace::Svg)
}
