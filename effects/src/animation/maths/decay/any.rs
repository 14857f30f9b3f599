//! Any decay, as one type.

use std::time::Duration;

use super::custom::{AnyDecay, CustomDecay};
use super::exponential::{ExponentialCurve, ExponentialDecay, exponential_decay};
use super::spline::{SplineCurve, SplineDecay};
use crate::animation::maths::curve::GuardedCurve;
use crate::animation::maths::error::SpecError;
use crate::animation::maths::sample::Sample;

/// Any decay, for values of any type. Like a [`Spec`](crate::animation::Spec), it is cheap to clone and compares by
/// value.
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
    /// The curve, its duration, and how it ends.
    pub(crate) fn start(&self, start: Sample) -> Result<(DecayCurve, Duration, Sample), SpecError> {
        let (course, duration, end) = match &self.0 {
            Kind::Exponential(decay) => {
                decay.start(start).map(|(curve, duration, end)| (Course::Exponential(curve), duration, end))
            }
            Kind::Spline(decay) => {
                decay.start(start).map(|(curve, duration, end)| (Course::Spline(curve), duration, end))
            }
            Kind::Custom(decay) => {
                decay.start(start).map(|(curve, duration, end)| (Course::Custom(curve), duration, end))
            }
        }?;
        Ok((DecayCurve(course), duration, end))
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

/// Any decay, once started.
#[derive(Clone, Debug)]
pub(crate) struct DecayCurve(Course);

#[derive(Clone, Debug)]
enum Course {
    Exponential(ExponentialCurve),
    Spline(SplineCurve),
    Custom(GuardedCurve),
}

impl DecayCurve {
    #[inline]
    pub(crate) fn sample(&self, play_time: Duration) -> Sample {
        match &self.0 {
            Course::Exponential(curve) => curve.sample(play_time),
            Course::Spline(curve) => curve.sample(play_time),
            Course::Custom(curve) => curve.sample(play_time),
        }
    }
}
