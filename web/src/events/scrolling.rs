//! Scroll positions that the user and the server both move.

use dacapo_effects::animation::Offset;
use serde::{Deserialize, Deserializer};

use super::catalogue::FRAME;
use super::data::offset;
use super::{Event, Scroll};

/// What a scroll container tells a server that also scrolls it: its sizes, and what the user has done.
///
/// It comes at once, when the element or one of the children that it then had changes size, and when the user scrolls;
/// at most one in 16 ms. [`ElementRef::scroll_to`](crate::ElementRef::scroll_to) causes none. On such an element that
/// command is never smooth, and the browser drops it if the user has scrolled since the last report that was handled.
///
/// Only to follow a position, or for the page's own scrolling, choose [`scroll`](super::scroll).
///
/// ```
/// # use dacapo::{prelude::*, web::prelude::*};
/// #[composable]
/// fn log(cx: &mut Cx, follows: &State<bool>) {
///     html::pre(cx).on(events::scroll_report(), follows, |follows, report| {
///         if report.moved.is_some_and(|moved| moved.y < 0.0) {
///             follows.set(false);
///         }
///     });
/// }
/// ```
pub fn scroll_report() -> Event<ScrollReport> {
    Event::new("scroll", "scrolling").throttle(FRAME)
}

/// The data of a [`scroll_report`].
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ScrollReport {
    /// Its position and its sizes.
    #[serde(flatten)]
    pub scroll: Scroll,
    /// How far the user has scrolled it since the last report. `None` if only sizes have changed.
    #[serde(deserialize_with = "some_offset")]
    pub moved: Option<Offset>,
}

fn some_offset<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Offset>, D::Error> {
    offset(deserializer).map(Some)
}
