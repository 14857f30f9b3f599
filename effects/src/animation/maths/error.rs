//! Why an animation cannot start, and the checks that find out.

use std::borrow::Cow;
use std::error::Error;
use std::fmt;
use std::time::Duration;

use super::value::Vector;

/// A year. An animation that needs longer would in practice never end, without having said so.
const MAX_MILLIS: f64 = 365.0 * 24.0 * 3600.0 * 1000.0;

/// An animation cannot start with these parameters or values. The message names the one at fault.
///
/// ```
/// # use dacapo::animation::*;
/// let error = Animation::new(spring().stiffness(-1.0), 0.0, 1.0).unwrap_err();
/// assert_eq!(error.to_string(), "cannot animate: the stiffness is -1; it must be finite and above 0");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpecError(Cow<'static, str>);

impl SpecError {
    /// An error for a [spec](crate::animation::CustomSpec) or [decay](crate::animation::CustomDecay) of your own to
    /// return.
    pub fn new(cause: impl Into<Cow<'static, str>>) -> Self {
        Self(cause.into())
    }
}

impl fmt::Display for SpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot animate: {}", self.0)
    }
}

impl Error for SpecError {}

pub(super) fn check_positive(name: &str, number: f32) -> Result<f64, SpecError> {
    if number.is_finite() && number > 0.0 {
        Ok(number.into())
    } else {
        Err(SpecError::new(format!("the {name} is {number}; it must be finite and above 0")))
    }
}

/// Checks that `vector` is finite, and has as many dimensions as the start value.
pub(crate) fn check_vector(name: &str, vector: Vector, from: Vector) -> Result<Vector, SpecError> {
    if vector.len() != from.len() {
        let (found, expected) = (vector.len(), from.len());
        Err(SpecError::new(format!("the {name} has {found} dimensions, but the start value has {expected}")))
    } else if !vector.is_finite() {
        Err(SpecError::new(format!("the {name} is {vector:?}; it must be finite")))
    } else {
        Ok(vector)
    }
}

/// Cuts `millis` to a whole, non-negative number, and checks that the wait is one that ends.
pub(super) fn check_millis(name: &str, millis: f64) -> Result<Duration, SpecError> {
    if millis <= MAX_MILLIS {
        Ok(Duration::from_millis(millis as u64))
    } else {
        Err(SpecError::new(format!("the {name} is {millis:.3e} ms; it must be at most a year")))
    }
}
