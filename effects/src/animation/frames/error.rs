//! Why a running animation did not reach its end.

use std::error::Error;
use std::fmt;

use dacapo_runtime::Cancelled;

use crate::MutateError;
use crate::animation::maths::SpecError;

/// An animation did not run to its end.
///
/// Passed up with `?`, [`Invalid`](Self::Invalid) fails an effect. [`Interrupted`](Self::Interrupted) has
/// [`Cancelled`] as its [source](Error::source), and ends it quietly.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnimationError {
    /// A later call took the value over.
    Interrupted,
    /// A value or a parameter is out of range.
    Invalid(SpecError),
}

impl From<SpecError> for AnimationError {
    fn from(error: SpecError) -> Self {
        Self::Invalid(error)
    }
}

impl fmt::Display for AnimationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interrupted => MutateError::Interrupted.fmt(f),
            Self::Invalid(error) => error.fmt(f),
        }
    }
}

impl Error for AnimationError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            Self::Interrupted => Some(&Cancelled),
            Self::Invalid(_) => None,
        }
    }
}
