//! Decay under friction.

use std::time::Duration;

use crate::animation::maths::error::{SpecError, check_millis, check_positive};
use crate::animation::maths::sample::{Sample, whole_millis};

/// Per second, at a friction of 1.
const BASE_RATE: f64 = 4.2;

/// Coasts to rest, losing the same share of its speed in each moment.
///
/// ```
/// # use dacapo::animation::*;
/// let fling = Animation::decay(exponential_decay().friction(2.0), 0, 1000.0)?;
/// assert_eq!(*fling.target(), 119);
/// # Ok::<(), SpecError>(())
/// ```
pub const fn exponential_decay() -> ExponentialDecay {
    ExponentialDecay { friction: 1.0, threshold: 0.1 }
}

/// The decay made by [`exponential_decay`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct ExponentialDecay {
    friction: f32,
    threshold: f32,
}

impl ExponentialDecay {
    /// Sets the friction, which must be finite and above 0. The default is 1, and twice that stops in half the way.
    pub const fn friction(self, friction: f32) -> Self {
        Self { friction, ..self }
    }

    /// Sets the speed at which it ends, which must be finite and above 0. The default is 0.1 units per second.
    pub const fn threshold(self, threshold: f32) -> Self {
        Self { threshold, ..self }
    }

    pub(super) fn start(self, start: Sample) -> Result<(ExponentialCurve, Duration, Sample), SpecError> {
        let rate = BASE_RATE * check_positive("friction", self.friction)?;
        let threshold = check_positive("threshold", self.threshold)?;
        let (from, velocity) = (start.value.lanes(), start.velocity.lanes());
        let fastest = velocity.into_iter().map(f64::abs).fold(threshold, f64::max);
        let duration = check_millis("decay's duration", 1000.0 * (fastest / threshold).ln() / rate)?;

        let curve = ExponentialCurve { start, rate };
        let target = start.value.with(|i| from[i] + (velocity[i] - velocity[i].clamp(-threshold, threshold)) / rate);
        let end_velocity = curve.sample(duration).velocity.map(|speed| speed.clamp(-self.threshold, self.threshold));
        Ok((curve, duration, Sample::new(target, end_velocity)))
    }
}

impl Default for ExponentialDecay {
    fn default() -> Self {
        exponential_decay()
    }
}

#[derive(Clone, Debug)]
pub(super) struct ExponentialCurve {
    start: Sample,
    rate: f64,
}

impl ExponentialCurve {
    pub(super) fn sample(&self, play_time: Duration) -> Sample {
        let remaining = (-self.rate * whole_millis(play_time) * 0.001).exp();
        let reach = (1.0 - remaining) / self.rate;
        let (shape, from, velocity) = (self.start.value, self.start.value.lanes(), self.start.velocity.lanes());
        Sample::new(shape.with(|i| from[i] + velocity[i] * reach), shape.with(|i| velocity[i] * remaining))
    }
}
