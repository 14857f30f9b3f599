//! Jumps.

use std::time::Duration;

use super::spec_error::check_millis;
use super::timed::{Timed, TimedCurve};
use super::{Spec, SpecError, Vector};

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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Snap {
    delay: u64,
}

impl Snap {
    /// Holds the start value for `millis` milliseconds first. The default is 0.
    pub const fn delay(self, millis: u64) -> Self {
        Self { delay: millis }
    }

    pub(super) fn start(self, from: Vector, to: Vector) -> Result<(TimedCurve, Duration), SpecError> {
        let delay = check_millis("snap's delay", self.delay as f64)?;
        Ok((TimedCurve::Snap { from, to, delay }, delay))
    }
}

impl From<Snap> for Timed {
    fn from(snap: Snap) -> Self {
        Self::Snap(snap)
    }
}

impl<T> From<Snap> for Spec<T> {
    fn from(snap: Snap) -> Self {
        Self::timed(snap)
    }
}
