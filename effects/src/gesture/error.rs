//! Why a gesture did not run to its end, and the checks that find out.

use std::error::Error;
use std::fmt;

use dacapo_runtime::Cancelled;

use crate::MutateError;
use crate::animation::SpecError;

/// Why a call on a gesture state did not run to its end.
///
/// Being interrupted or refused is no failure: passed up with `?`, either ends an effect quietly.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GestureError {
    /// A later call of equal or higher priority took over.
    Interrupted,
    /// A call of higher priority was running, so this one did nothing.
    Refused,
    /// The animation could not start.
    Spec(SpecError),
    /// A number or a list of anchors is not valid.
    Invalid(InputError),
    /// The state has not been given anchors yet.
    NoAnchors,
    /// None of the anchors is for the value.
    UnknownValue,
}

impl fmt::Display for GestureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interrupted => MutateError::Interrupted.fmt(f),
            Self::Refused => MutateError::Refused.fmt(f),
            Self::Spec(error) => error.fmt(f),
            Self::Invalid(error) => error.fmt(f),
            Self::NoAnchors => f.write_str("the state has no anchors yet; give it some first"),
            Self::UnknownValue => f.write_str("the value has no anchor; add one for it to the anchors"),
        }
    }
}

impl Error for GestureError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        matches!(self, Self::Interrupted | Self::Refused).then_some(&Cancelled)
    }
}

impl From<MutateError> for GestureError {
    fn from(error: MutateError) -> Self {
        match error {
            MutateError::Interrupted => Self::Interrupted,
            MutateError::Refused => Self::Refused,
        }
    }
}

impl From<SpecError> for GestureError {
    fn from(error: SpecError) -> Self {
        Self::Spec(error)
    }
}

impl From<InputError> for GestureError {
    fn from(error: InputError) -> Self {
        Self::Invalid(error)
    }
}

/// A gesture state cannot use a number or a list of anchors. The message names the one at fault.
///
/// ```
/// # use dacapo::gesture::*;
/// let Err(GestureError::Invalid(error)) = Anchors::new([("open", f32::NAN)]) else { panic!() };
/// assert_eq!(error.to_string(), "the position of an anchor is NaN; it must be finite");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError(String);

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for InputError {}

pub(super) fn invalid(problem: String) -> GestureError {
    InputError(problem).into()
}

pub(super) fn check_finite(name: &str, number: f32) -> Result<(), GestureError> {
    if number.is_finite() { Ok(()) } else { Err(invalid(format!("the {name} is {number}; it must be finite"))) }
}

pub(super) fn check_not_negative(name: &str, number: f32) -> Result<(), GestureError> {
    if number >= 0.0 { Ok(()) } else { Err(invalid(format!("the {name} is {number}; it must be at least 0"))) }
}
