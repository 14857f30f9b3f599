//! [`RIGHT_TO_LEFT`].

use dacapo_runtime::CompositionLocal;

/// Whether text reads from right to left here.
///
/// The page provides it from [`LiveBuilder::right_to_left`](crate::LiveBuilder::right_to_left). To change it for a part
/// of the page, use [`text_direction`](crate::widgets::text_direction), which tells the browser too.
///
/// ```
/// # use dacapo::{prelude::*, web::{RIGHT_TO_LEFT, prelude::*}};
/// #[composable]
/// fn next(cx: &mut Cx) {
///     let arrow = if RIGHT_TO_LEFT.get(cx) { "←" } else { "→" };
///     html::button(cx).aria("label", "Next").text(arrow);
/// }
/// ```
pub static RIGHT_TO_LEFT: CompositionLocal<bool> = CompositionLocal::new(|| false);
