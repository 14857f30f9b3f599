//! How far a result may be from Compose's.

use std::fmt::Display;
use std::time::Duration;

/// An easing's output, or a progress fraction.
pub(crate) const FRACTION: Tolerance = Tolerance { absolute: 1e-4, relative: 0.0 };
/// A value, offset, target or consumed distance.
pub(crate) const VALUE: Tolerance = Tolerance { absolute: 0.01, relative: 1e-5 };
/// A velocity: animated, consumed or tracked.
pub(crate) const VELOCITY: Tolerance = Tolerance { absolute: 1.0, relative: 1e-3 };
pub(crate) const OKLAB: Tolerance = Tolerance { absolute: 1e-3, relative: 0.0 };
/// An 8-bit colour channel, or an animated integer.
pub(crate) const WHOLE: Tolerance = Tolerance { absolute: 1.0, relative: 0.0 };
/// The duration of a spring or a decay. All others are exact.
pub(crate) const COMPUTED_DURATION: Duration = Duration::from_millis(1);

#[derive(Clone, Copy)]
pub(crate) struct Tolerance {
    absolute: f64,
    relative: f64,
}

impl Tolerance {
    /// Fails unless both have equally many numbers and each is near enough, which NaN never is.
    pub(crate) fn check(self, what: impl Display, actual: &[f32], expected: &[f32]) -> Result<(), String> {
        let is_near = |(&actual, &expected): (&f32, &f32)| {
            let (actual, expected) = (f64::from(actual), f64::from(expected));
            (actual - expected).abs() <= self.absolute + self.relative * expected.abs()
        };
        if actual.len() == expected.len() && actual.iter().zip(expected).all(is_near) {
            Ok(())
        } else {
            Err(format!("{what} is {actual:?}, expected {expected:?}"))
        }
    }
}

/// `None` is endless.
pub(crate) fn check_duration(actual: Option<Duration>, nanos: Option<u64>, slack: Duration) -> Result<(), String> {
    match (actual, nanos.map(Duration::from_nanos)) {
        (None, None) => Ok(()),
        (Some(actual), Some(expected)) if actual.abs_diff(expected) <= slack => Ok(()),
        (_, expected) => Err(format!("duration is {actual:?}, expected {expected:?}")),
    }
}
