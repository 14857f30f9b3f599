//! Any decay, as one type.

use std::time::Duration;

use super::custom::AnyDecay;
use super::playback::Path;
use super::{CustomDecay, ExponentialDecay, Sample, SpecError, SplineDecay, exponential_decay};

/// Any decay, for values of any type. Like a [`Spec`](super::Spec), it is cheap to clone and compares by value.
///
/// Every decay converts into it. To accept any, take an `impl Into<Decay>`.
///
/// ```
/// # use dacapo::animation::*;
/// assert_eq!(Decay::default(), exponential_decay().into());
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Decay(Kind);

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    Exponential(ExponentialDecay),
    Spline(SplineDecay),
    Custom(AnyDecay),
}

impl Decay {
    /// The path, its duration, and how it ends.
    pub(super) fn start(&self, start: Sample) -> Result<(Path, Duration, Sample), SpecError> {
        match &self.0 {
            Kind::Exponential(decay) => {
                decay.start(start).map(|(curve, duration, end)| (Path::Exponential(curve), duration, end))
            }
            Kind::Spline(decay) => {
                decay.start(start).map(|(curve, duration, end)| (Path::Spline(curve), duration, end))
            }
            Kind::Custom(decay) => {
                decay.start(start).map(|(curve, duration, end)| (Path::Custom(curve), duration, end))
            }
        }
    }
}

impl Default for Decay {
    /// The default [`exponential_decay`].
    fn default() -> Self {
        exponential_decay().into()
    }
}

impl From<ExponentialDecay> for Decay {
    fn from(decay: ExponentialDecay) -> Self {
        Self(Kind::Exponential(decay))
    }
}

impl From<SplineDecay> for Decay {
    fn from(decay: SplineDecay) -> Self {
        Self(Kind::Spline(decay))
    }
}

impl<D: CustomDecay> From<D> for Decay {
    fn from(decay: D) -> Self {
        Self(Kind::Custom(AnyDecay::new(decay)))
    }
}

impl From<&Decay> for Decay {
    fn from(decay: &Self) -> Self {
        decay.clone()
    }
}
