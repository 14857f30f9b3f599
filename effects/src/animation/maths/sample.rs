//! What a curve answers for a play time.

use std::time::Duration;

use super::error::{SpecError, check_vector};
use super::value::Vector;

/// A value and its velocity, at one play time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The value, as a vector.
    pub value: Vector,
    /// Its change per second. This stays a vector, as a type such as a colour cannot hold a velocity.
    pub velocity: Vector,
}

impl Sample {
    /// A sample for a [`Curve`](crate::animation::Curve) to return.
    #[inline]
    pub fn new(value: impl Into<Vector>, velocity: impl Into<Vector>) -> Self {
        Self { value: value.into(), velocity: velocity.into() }
    }

    pub(super) fn at_rest(value: Vector) -> Self {
        Self { value, velocity: value.zeroed() }
    }

    pub(super) fn checked(value: Vector, velocity: Vector) -> Result<Self, SpecError> {
        Ok(Self::new(check_vector("start value", value, value)?, check_vector("velocity", velocity, value)?))
    }
}

/// Avoids `as_millis`, whose 128-bit result is slow to convert.
#[inline]
pub(super) fn whole_millis(play_time: Duration) -> f64 {
    play_time.as_secs() as f64 * 1000.0 + f64::from(play_time.subsec_millis())
}
