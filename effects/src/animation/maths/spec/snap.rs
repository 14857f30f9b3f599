//! Jumps.

use std::time::Duration;

use crate::animation::maths::error::{SpecError, check_millis};
use crate::animation::maths::sample::Sample;
use crate::animation::maths::value::Vector;

/// Jumps to the target. It reports the velocity that it finds, unchanged.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// let jump = Animation::new(snap().delay(50), 0, 10)?;
/// assert_eq!(jump.value_at(Duration::from_millis(49)), 0);
/// assert_eq!(jump.value_at(Duration::from_millis(50)), 10);
/// # Ok::<(), SpecError>(())
/// ```
pub const fn snap() -> Snap {
    Snap { delay: 0 }
}

/// The spec made by [`snap`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Snap {
    delay: u64,
}

impl Snap {
    /// Holds the start value for `millis` milliseconds first. The default is 0.
    pub const fn delay(self, millis: u64) -> Self {
        Self { delay: millis }
    }

    pub(super) fn start(self, from: Vector, to: Vector) -> Result<(SnapCurve, Duration), SpecError> {
        let delay = check_millis("snap's delay", self.delay as f64)?;
        Ok((SnapCurve { from, to, delay }, delay))
    }
}

impl Default for Snap {
    fn default() -> Self {
        snap()
    }
}

#[derive(Clone, Debug)]
pub(super) struct SnapCurve {
    from: Vector,
    to: Vector,
    delay: Duration,
}

impl SnapCurve {
    pub(super) fn sample(&self, play_time: Duration, initial_velocity: Vector) -> Sample {
        Sample::new(if play_time < self.delay { self.from } else { self.to }, initial_velocity)
    }
}
