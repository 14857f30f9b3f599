//! Estimating a pointer's velocity from its last samples.

use std::collections::VecDeque;
use std::time::Duration;

use crate::animation::Offset;

const MAX_SAMPLES: usize = 20;
const HORIZON: Duration = Duration::from_millis(100);
const IMPULSE_HORIZON: Duration = Duration::from_millis(40);
/// After a longer pause the pointer had stopped, and what came before says nothing.
const MAX_GAP: Duration = Duration::from_millis(40);

/// Estimates the velocity along one axis, for example to start a fling when a drag ends.
///
/// It goes by the newest 20 samples, back to the last pause of more than 40 ms. The present time plays no part, so add
/// a sample for the release too: a pointer that was held still then has no velocity.
///
/// ```
/// # use dacapo::gesture::VelocityTracker1D;
/// # use std::time::Duration;
/// let mut tracker = VelocityTracker1D::impulse();
/// tracker.add(Duration::from_millis(0), 0.0);
/// tracker.add(Duration::from_millis(10), 5.0);
/// assert_eq!(tracker.velocity(), 500.0);
/// assert_eq!(tracker.velocity_within(200.0), 200.0);
/// ```
#[derive(Clone, Debug)]
pub struct VelocityTracker1D {
    method: Method,
    /// Only those that count, oldest first. Times never decrease.
    samples: VecDeque<(Duration, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Impulse,
    Differential,
    LeastSquares,
}

impl VelocityTracker1D {
    /// Takes positions, and answers with the speed that their last 40 ms would give to a pushed object. It needs two
    /// samples. This is the default.
    pub const fn impulse() -> Self {
        Self { method: Method::Impulse, samples: VecDeque::new() }
    }

    /// Like [`impulse`](Self::impulse), but takes the movement since the sample before, and goes back 100 ms.
    pub const fn differential() -> Self {
        Self { method: Method::Differential, samples: VecDeque::new() }
    }

    /// Takes positions, fits a parabola to their last 100 ms, and answers with its slope at the newest. It needs
    /// samples at three different times.
    pub const fn least_squares() -> Self {
        Self { method: Method::LeastSquares, samples: VecDeque::new() }
    }

    /// Adds a sample, at a `time` counted from any fixed moment.
    ///
    /// A value that is not finite is ignored. A time before that of the last sample starts the tracking anew.
    pub fn add(&mut self, time: Duration, value: f32) {
        if !value.is_finite() {
            return;
        }
        if self.samples.back().is_some_and(|&(last, _)| time < last || time - last > MAX_GAP) {
            self.reset();
        }
        let horizon = if self.method == Method::Impulse { IMPULSE_HORIZON } else { HORIZON };
        while self.samples.len() >= MAX_SAMPLES || self.samples.front().is_some_and(|&(old, _)| time - old > horizon) {
            self.samples.pop_front();
        }
        self.samples.push_back((time, value.into()));
    }

    /// The velocity in units per second, or 0 with too few samples. It is always finite.
    pub fn velocity(&self) -> f32 {
        self.velocity_within(f32::MAX)
    }

    /// The velocity, clamped to ±`maximum`. A negative maximum counts as 0, and NaN as no limit.
    pub fn velocity_within(&self, maximum: f32) -> f32 {
        let limit = if maximum.is_nan() { f32::MAX } else { maximum.clamp(0.0, f32::MAX) };
        let velocity = if self.method == Method::LeastSquares { self.fitted_slope() } else { self.pushed_speed() };
        (velocity as f32).clamp(-limit, limit)
    }

    /// Forgets all samples.
    pub fn reset(&mut self) {
        self.samples.clear();
    }

    fn neighbours(&self) -> impl Iterator<Item = (&(Duration, f64), &(Duration, f64))> {
        self.samples.iter().zip(self.samples.iter().skip(1))
    }

    fn pushed_speed(&self) -> f64 {
        let speed = |energy: f64| (2.0 * energy.abs()).sqrt().copysign(energy);
        let mut energy = 0.0;
        for (pair, (&(before, previous), &(time, value))) in self.neighbours().enumerate() {
            if time == before {
                continue;
            }
            let movement = if self.method == Method::Differential { value } else { value - previous };
            let velocity = movement / (time - before).as_secs_f64();
            energy += (velocity - speed(energy)) * velocity.abs();
            if pair == 0 {
                energy /= 2.0;
            }
        }
        speed(energy)
    }

    /// Fits in a basis of orthogonal polynomials, which stays accurate when the times are close together.
    fn fitted_slope(&self) -> f64 {
        let time_steps = self.neighbours().filter(|(before, after)| before.0 != after.0).count();
        let Some(&(newest, origin)) = self.samples.back().filter(|_| time_steps >= 2) else { return 0.0 };
        let points = || self.samples.iter().map(|&(time, value)| (-(newest - time).as_secs_f64(), value - origin));
        let sum = |term: &dyn Fn(f64, f64) -> f64| points().map(|(t, x)| term(t, x)).sum::<f64>();

        let count = self.samples.len() as f64;
        let mean = sum(&|t, _| t) / count;
        let linear = |t: f64| t - mean;
        let spread = sum(&|t, _| linear(t).powi(2));
        let skew = sum(&|t, _| linear(t).powi(3)) / spread;
        let quadratic = |t: f64| linear(t) * (linear(t) - skew) - spread / count;

        let slope = sum(&|t, x| x * linear(t)) / spread;
        let curvature = sum(&|t, x| x * quadratic(t)) / sum(&|t, _| quadratic(t).powi(2));
        slope + curvature * (2.0 * linear(0.0) - skew)
    }
}

impl Default for VelocityTracker1D {
    fn default() -> Self {
        Self::impulse()
    }
}

/// Estimates the velocity in a plane, by [least squares](VelocityTracker1D::least_squares) along each axis.
///
/// ```
/// # use dacapo::{animation::Offset, gesture::VelocityTracker};
/// # use std::time::Duration;
/// let mut tracker = VelocityTracker::new();
/// for (millis, x, y) in [(0, 0.0, 0.0), (10, 1.0, -2.0), (20, 2.0, -4.0)] {
///     tracker.add(Duration::from_millis(millis), Offset::new(x, y));
/// }
/// assert_eq!(tracker.velocity(), Offset::new(100.0, -200.0));
/// ```
#[derive(Clone, Debug)]
pub struct VelocityTracker {
    x: VelocityTracker1D,
    y: VelocityTracker1D,
}

impl VelocityTracker {
    /// A tracker with no samples.
    pub const fn new() -> Self {
        Self { x: VelocityTracker1D::least_squares(), y: VelocityTracker1D::least_squares() }
    }

    /// Adds a position, at a `time` counted from any fixed moment.
    ///
    /// A position that is not finite is ignored. A time before that of the last sample starts the tracking anew.
    pub fn add(&mut self, time: Duration, position: Offset) {
        if position.x.is_finite() && position.y.is_finite() {
            self.x.add(time, position.x);
            self.y.add(time, position.y);
        }
    }

    /// The velocity in units per second, or zero with too few samples. It is always finite.
    pub fn velocity(&self) -> Offset {
        Offset::new(self.x.velocity(), self.y.velocity())
    }

    /// The velocity, with each axis [clamped](VelocityTracker1D::velocity_within) to its own maximum.
    pub fn velocity_within(&self, maximum: Offset) -> Offset {
        Offset::new(self.x.velocity_within(maximum.x), self.y.velocity_within(maximum.y))
    }

    /// Forgets all samples.
    pub fn reset(&mut self) {
        self.x.reset();
        self.y.reset();
    }
}

impl Default for VelocityTracker {
    fn default() -> Self {
        Self::new()
    }
}
