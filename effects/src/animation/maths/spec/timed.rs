//! The specs whose length does not depend on the values.

use std::time::Duration;

use super::arc::ArcSpec;
use super::keyframes::{Keyframes, KeyframesCurve, Timeline};
use super::snap::{Snap, SnapCurve};
use super::tween::{Tween, TweenCurve};
use crate::animation::maths::error::SpecError;
use crate::animation::maths::sample::Sample;
use crate::animation::maths::value::Vector;

/// A spec of a set length, which can therefore be repeated: a tween, keyframes, an arc or a snap. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no set length, so it cannot be repeated",
    note = "repeat a `tween`, `keyframes`, an `arc` or a `snap`"
)]
#[expect(private_bounds, reason = "the private bound seals the trait")]
pub trait TimedSpec: Into<Timed> {}

impl TimedSpec for Tween {}
impl TimedSpec for Snap {}
impl TimedSpec for ArcSpec {}
impl<T> TimedSpec for Keyframes<T> {}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Timed {
    Tween(Tween),
    Snap(Snap),
    Keyframes(Timeline),
}

impl Timed {
    pub(super) fn start(&self, from: Vector, to: Vector) -> Result<(TimedCurve, Duration), SpecError> {
        match self {
            Self::Tween(tween) => tween.start(from, to).map(|(curve, length)| (TimedCurve::Tween(curve), length)),
            Self::Snap(snap) => snap.start(from, to).map(|(curve, length)| (TimedCurve::Snap(curve), length)),
            Self::Keyframes(timeline) => {
                timeline.start(from, to).map(|(curve, length)| (TimedCurve::Keyframes(curve), length))
            }
        }
    }
}

impl From<Tween> for Timed {
    fn from(tween: Tween) -> Self {
        Self::Tween(tween)
    }
}

impl From<Snap> for Timed {
    fn from(snap: Snap) -> Self {
        Self::Snap(snap)
    }
}

impl From<ArcSpec> for Timed {
    fn from(arc: ArcSpec) -> Self {
        Self::Keyframes(arc.into_timeline())
    }
}

impl<T> From<Keyframes<T>> for Timed {
    fn from(keyframes: Keyframes<T>) -> Self {
        Self::Keyframes(keyframes.into_timeline())
    }
}

#[derive(Clone, Debug)]
pub(super) enum TimedCurve {
    Tween(TweenCurve),
    Snap(SnapCurve),
    Keyframes(KeyframesCurve),
}

impl TimedCurve {
    /// The initial velocity is only reported, until the curve moves. It is an argument as it differs between rounds.
    pub(super) fn sample(&self, play_time: Duration, initial_velocity: Vector) -> Sample {
        match self {
            Self::Tween(curve) => curve.sample(play_time, initial_velocity),
            Self::Snap(curve) => curve.sample(play_time, initial_velocity),
            Self::Keyframes(curve) => curve.sample(play_time, initial_velocity),
        }
    }
}
