//! The decay of a fling on Android.

use std::array;
use std::sync::LazyLock;
use std::time::Duration;

use crate::animation::maths::error::{SpecError, check_millis, check_positive};
use crate::animation::maths::sample::{Sample, whole_millis};
use crate::animation::maths::value::{Lanes, Vector};

const STEPS: usize = 100;
const INFLECTION: f64 = 0.35;
/// Friction × gravity in inches per second² × pixels per inch at a density of 1 × a tuning factor.
const DECELERATION: f64 = 0.015 * 386.0878 * 160.0 * 0.84;

/// The share of the distance covered at each hundredth of the duration.
static COVERED: LazyLock<[f32; STEPS + 1]> = LazyLock::new(|| {
    let spline = |u: f32, first: f32, second: f32| 3.0 * u * (1.0 - u) * ((1.0 - u) * first + u * second) + u * u * u;
    // The search's error shows in long flings, so its limits and its tolerance are part of the curve.
    let mut low = 0.0;
    let mut covered = [1.0; STEPS + 1];
    for (step, covered) in covered[..STEPS].iter_mut().enumerate() {
        let mut high = 1.0;
        *covered = loop {
            let middle = low + (high - low) / 2.0;
            let error = spline(middle, 0.175, 0.35) - step as f32 / STEPS as f32;
            if error.abs() < 1e-5 {
                break spline(middle, 0.5, 1.0);
            }
            *(if error > 0.0 { &mut high } else { &mut low }) = middle;
        };
    }
    covered
});

/// Coasts to rest like a flung list on Android. Values are pixels, and each dimension stops in its own time.
///
/// The curve comes from a table, which at play time 0 is already about 0.002% of the way along.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// let fling = Animation::decay(spline_decay().density(2.625), 0, -2000.0)?;
/// assert_eq!((*fling.target(), fling.duration()), (-318, Some(Duration::from_millis(454))));
/// # Ok::<(), SpecError>(())
/// ```
pub const fn spline_decay() -> SplineDecay {
    SplineDecay { density: 1.0 }
}

/// The decay made by [`spline_decay`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct SplineDecay {
    density: f32,
}

impl SplineDecay {
    /// Sets the pixels in 1/160 of an inch, which must be finite and above 0. The default is 1.
    pub const fn density(self, density: f32) -> Self {
        Self { density }
    }

    pub(super) fn start(self, start: Sample) -> Result<(SplineCurve, Duration, Sample), SpecError> {
        let deceleration = DECELERATION * check_positive("density", self.density)?;
        let exponent = 0.78_f64.ln() / 0.9_f64.ln();
        let (from, velocity) = (start.value.lanes(), start.velocity.lanes());
        let strength = velocity.map(|velocity| INFLECTION * velocity.abs() / deceleration);
        let millis = strength.map(|strength| (1000.0 * strength.powf(1.0 / (exponent - 1.0))).trunc());
        let distance =
            array::from_fn(|i| (deceleration * strength[i].powf(exponent / (exponent - 1.0))).copysign(velocity[i]));

        let duration = check_millis("decay's duration", millis.into_iter().fold(0.0, f64::max))?;
        let end = Sample::at_rest(start.value.with(|i| from[i] + distance[i]));
        Ok((SplineCurve { from: start.value, distance, millis }, duration, end))
    }
}

impl Default for SplineDecay {
    fn default() -> Self {
        spline_decay()
    }
}

#[derive(Clone, Debug)]
pub(super) struct SplineCurve {
    from: Vector,
    distance: Lanes,
    millis: Lanes,
}

impl SplineCurve {
    pub(super) fn sample(&self, play_time: Duration) -> Sample {
        let (table, elapsed) = (&*COVERED, whole_millis(play_time));
        let shares = self.millis.map(|millis| {
            if elapsed >= millis {
                return (1.0, 0.0);
            }
            // In `f32`, which decides the step that a time on a boundary falls in.
            let position = STEPS as f32 * (elapsed as f32 / millis as f32);
            let step = (position as usize).min(STEPS - 1);
            let rise = f64::from(table[step + 1] - table[step]);
            (f64::from(table[step]) + rise * f64::from(position - step as f32), rise * STEPS as f64 * 1000.0 / millis)
        });
        let from = self.from.lanes();
        Sample::new(
            self.from.with(|i| from[i] + self.distance[i] * shares[i].0),
            self.from.with(|i| self.distance[i] * shares[i].1),
        )
    }
}
