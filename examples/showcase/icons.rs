//! A few line drawings, on a grid of 24.

use dacapo::prelude::*;
use dacapo::web::prelude::*;

pub(crate) const LOGO: &str = "M5 4v16M10 4v16M17 9h.01M17 15h.01";
pub(crate) const MORE: &str = "M5 12h.01M12 12h.01M19 12h.01";
pub(crate) const SEARCH: &str = "M10.5 4a6.5 6.5 0 1 0 .01 0M15.5 15.5 20 20";
pub(crate) const TICK: &str = "m5 13 4.5 4.5L19 7";

/// A decoration: whatever holds it has the label.
#[track_caller]
pub(crate) fn icon<'a>(cx: &'a mut Cx, path: &str) -> Element<'a> {
    let mut icon = svg::svg(cx).class("icon").attr("viewBox", "0 0 24 24").aria("hidden", true);
    svg::path(icon.cx()).attr("d", path);
    icon
}
