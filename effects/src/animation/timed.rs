//! The specs whose length does not depend on the values.

use std::time::Duration;

use super::keyframes::{KeyframesCurve, Timeline};
use super::tween::TweenCurve;
use super::{ArcSpec, Keyframes, Sample, Snap, SpecError, Tween, Vector};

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
            Self::Tween(tween) => tween.start(from, to),
            Self::Snap(snap) => snap.start(from, to),
            Self::Keyframes(timeline) => timeline.start(from, to),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum TimedCurve {
    Tween(TweenCurve),
    Snap { from: Vector, to: Vector, delay: Duration },
    Keyframes(KeyframesCurve),
}

impl TimedCurve {
    /// The initial velocity is only reported, until the curve moves. It is an argument as it differs between rounds.
    pub(super) fn sample(&self, play_time: Duration, initial_velocity: Vector) -> Sample {
        match self {
            Self::Tween(curve) => curve.sample(play_time, initial_velocity),
            Self::Snap { from, to, delay } => {
                Sample::new(if play_time < *delay { *from } else { *to }, initial_velocity)
            }
            Self::Keyframes(curve) => curve.sample(play_time, initial_velocity),
        }
    }
}
