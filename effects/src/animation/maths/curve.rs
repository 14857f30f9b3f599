//! Users' own curves, and the guard around what they return.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::error::{SpecError, check_millis, check_vector};
use super::sample::Sample;
use super::value::Vector;

/// One started animation of a [`CustomSpec`](crate::animation::CustomSpec) or a
/// [`CustomDecay`](crate::animation::CustomDecay).
pub trait Curve: Send + Sync + 'static {
    /// How long it takes. This is asked once, and more than a year is an error.
    fn duration(&self) -> Duration;

    /// The value and velocity at a play time from zero to the duration. Times may come in any order.
    ///
    /// Both must be finite, and have the dimensions of the start value. If they do not at either end, the animation
    /// refuses to start. In between, it shows the target at rest in place of such a sample.
    fn sample(&self, play_time: Duration) -> Sample;
}

pub(super) fn check_end(curve: &dyn Curve, from: Vector) -> Result<(Duration, Sample), SpecError> {
    let duration = curve.duration();
    check_millis("custom curve's duration", duration.as_millis() as f64)?;
    Ok((duration, check_sample(curve, duration, from)?))
}

pub(super) fn check_sample(curve: &dyn Curve, play_time: Duration, from: Vector) -> Result<Sample, SpecError> {
    let sample = curve.sample(play_time);
    check_vector("custom curve's value", sample.value, from)?;
    check_vector("custom curve's velocity", sample.velocity, from)?;
    Ok(sample)
}

#[derive(Clone)]
pub(super) struct GuardedCurve {
    pub(super) curve: Arc<dyn Curve>,
    pub(super) target: Vector,
}

impl GuardedCurve {
    pub(super) fn sample(&self, play_time: Duration) -> Sample {
        let sample = self.curve.sample(play_time);
        let is_sound = |vector: Vector| vector.len() == self.target.len() && vector.is_finite();
        if is_sound(sample.value) && is_sound(sample.velocity) { sample } else { Sample::at_rest(self.target) }
    }
}

impl fmt::Debug for GuardedCurve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Curve").finish_non_exhaustive()
    }
}
