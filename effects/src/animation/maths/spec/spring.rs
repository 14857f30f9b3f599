//! Springs.

use std::array;
use std::time::Duration;

use super::oscillator::Oscillator;
use crate::animation::maths::error::{SpecError, check_millis, check_positive, check_vector};
use crate::animation::maths::sample::{Sample, whole_millis};
use crate::animation::maths::value::{Lanes, Vector};

/// Pulls the value to its target like a spring. It takes over the velocity that it finds, so it is the spec to use when
/// the target may change on the way.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// let bouncy = spring().damping(Spring::DAMPING_MEDIUM_BOUNCY).stiffness(Spring::STIFFNESS_LOW);
/// let animation = Animation::new(bouncy, 0.0, 100.0)?;
/// assert!(animation.value_at(Duration::from_millis(250)) > 110.0);
/// # Ok::<(), SpecError>(())
/// ```
pub const fn spring() -> Spring {
    Spring { damping: Spring::DAMPING_NO_BOUNCY, stiffness: Spring::STIFFNESS_MEDIUM }
}

/// The spec made by [`spring`]. It ends once the value stays within 0.01 of the target, or a given
/// [threshold](Self::threshold).
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Spring {
    damping: f32,
    stiffness: f32,
}

impl Spring {
    /// Swings many times.
    pub const DAMPING_HIGH_BOUNCY: f32 = 0.2;
    /// Overshoots clearly.
    pub const DAMPING_MEDIUM_BOUNCY: f32 = 0.5;
    /// Overshoots a little.
    pub const DAMPING_LOW_BOUNCY: f32 = 0.75;
    /// The quickest that does not swing.
    pub const DAMPING_NO_BOUNCY: f32 = 1.0;

    /// Without bounce, covers 99% of the way in about 940 ms.
    pub const STIFFNESS_VERY_LOW: f32 = 50.0;
    /// Without bounce, covers 99% of the way in about 470 ms.
    pub const STIFFNESS_LOW: f32 = 200.0;
    /// Without bounce, covers 99% of the way in about 330 ms.
    pub const STIFFNESS_MEDIUM_LOW: f32 = 400.0;
    /// Without bounce, covers 99% of the way in about 170 ms.
    pub const STIFFNESS_MEDIUM: f32 = 1500.0;
    /// Without bounce, covers 99% of the way in about 70 ms.
    pub const STIFFNESS_HIGH: f32 = 10_000.0;

    /// Sets the damping ratio, which must be finite and at least 0. The default is 1. Below that the spring swings, and
    /// at 0 it is [endless](crate::animation::Spec::is_endless).
    pub const fn damping(self, damping: f32) -> Self {
        Self { damping, ..self }
    }

    /// Sets the stiffness, which must be finite and above 0. The default is 1500. A stiffer spring is faster.
    pub const fn stiffness(self, stiffness: f32) -> Self {
        Self { stiffness, ..self }
    }

    pub(super) fn is_endless(self) -> bool {
        self.damping == 0.0
    }

    pub(super) fn start(
        self,
        threshold: Vector,
        start: Sample,
        to: Vector,
    ) -> Result<(SpringCurve, Option<Duration>), SpecError> {
        if !(self.damping.is_finite() && self.damping >= 0.0) {
            return Err(SpecError::new(format!("the damping is {}; it must be finite and at least 0", self.damping)));
        }
        let oscillator = Oscillator::new(self.damping.into(), check_positive("stiffness", self.stiffness)?);
        let threshold = if let [for_all] = *threshold { to.map(|_| for_all) } else { threshold };
        let threshold = check_vector("threshold", threshold, start.value)?;

        let (from, target, velocity) = (start.value.lanes(), to.lanes(), start.velocity.lanes());
        let mut seconds = 0.0_f64;
        for (i, &threshold) in threshold.iter().enumerate() {
            let unit = check_positive("threshold", threshold)?;
            seconds = seconds.max(oscillator.settling_time((from[i] - target[i]) / unit, velocity[i] / unit));
        }
        let duration =
            if self.is_endless() { None } else { Some(check_millis("spring's settling time", 1000.0 * seconds)?) };

        let position = array::from_fn(|i| oscillator.weights(from[i] - target[i], velocity[i]));
        let velocity = position.map(|weights| oscillator.derivative(weights));
        Ok((SpringCurve { oscillator, start, target, position, velocity }, duration))
    }
}

impl Default for Spring {
    fn default() -> Self {
        spring()
    }
}

/// A started spring. All dimensions share the two costly terms of a frame, and only weigh them differently.
#[derive(Clone, Debug)]
pub(super) struct SpringCurve {
    oscillator: Oscillator,
    start: Sample,
    target: Lanes,
    position: [[f64; 2]; 4],
    velocity: [[f64; 2]; 4],
}

impl SpringCurve {
    #[inline]
    pub(super) fn sample(&self, play_time: Duration) -> Sample {
        let millis = whole_millis(play_time);
        if millis == 0.0 {
            return self.start;
        }
        let [first, second] = self.oscillator.terms(millis * 0.001);
        let weigh = |[a, b]: [f64; 2]| a * first + b * second;
        let shape = self.start.value;
        Sample::new(shape.with(|i| self.target[i] + weigh(self.position[i])), shape.with(|i| weigh(self.velocity[i])))
    }
}
