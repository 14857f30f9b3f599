//! Arcs.

use super::ellipse::ArcMode;
use super::keyframes::Timeline;
use crate::animation::maths::easing::Easing;

/// Goes to the target in `millis` milliseconds, along a quarter of an ellipse.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// let toss = Animation::new(arc(300).mode(ArcMode::Above), Offset::ZERO, Offset::new(100.0, 100.0))?;
/// let on_the_way = toss.value_at(Duration::from_millis(100));
/// assert!(on_the_way.y < on_the_way.x);
/// # Ok::<(), SpecError>(())
/// ```
pub fn arc(millis: u64) -> ArcSpec {
    ArcSpec { duration: millis, delay: 0, easing: Easing::default(), mode: ArcMode::Below }
}

/// The spec made by [`arc`].
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct ArcSpec {
    duration: u64,
    delay: u64,
    easing: Easing,
    mode: ArcMode,
}

impl ArcSpec {
    /// Sets the side that the path bulges to. The default is [`ArcMode::Below`].
    pub fn mode(self, mode: ArcMode) -> Self {
        Self { mode, ..self }
    }

    /// Waits `millis` milliseconds first. The default is 0.
    pub fn delay(self, millis: u64) -> Self {
        Self { delay: millis, ..self }
    }

    /// Sets the easing, which applies to the length of the path. The default is [`Easing::FAST_OUT_SLOW_IN`].
    pub fn easing(self, easing: Easing) -> Self {
        Self { easing, ..self }
    }

    pub(super) fn into_timeline(self) -> Timeline {
        Timeline::new(self.duration, self.delay, self.easing, self.mode)
    }
}
