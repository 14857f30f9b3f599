//! Any spec, as one type.

use std::fmt;
use std::marker::PhantomData;
use std::time::Duration;

use super::arc::ArcSpec;
use super::custom::{AnySpec, CustomSpec};
use super::keyframes::Keyframes;
use super::repeat::{RepeatCurve, Repeatable, Rounds};
use super::snap::Snap;
use super::spring::{Spring, SpringCurve, spring};
use super::timed::{Timed, TimedCurve, TimedSpec};
use super::tween::Tween;
use crate::animation::maths::curve::GuardedCurve;
use crate::animation::maths::error::SpecError;
use crate::animation::maths::sample::Sample;
use crate::animation::maths::value::{AnimationValue, DEFAULT_THRESHOLD, Vector};

/// Any spec for values of type `T`. It is cheap to clone and compares by value, so it can be stored, be a key, or be an
/// argument that lets a composable be skipped.
///
/// Every spec converts into it. To accept any, take an `impl Into<Spec<T>>`.
///
/// ```
/// # use dacapo::animation::*;
/// fn panel_spec(opening: bool) -> Spec<Size> {
///     if opening { spring().into() } else { tween(150).into() }
/// }
///
/// assert!(panel_spec(true).is_spring());
/// assert_eq!(panel_spec(false), tween(150).into());
/// ```
///
/// A spec that holds values suits only their type, repeated or not:
///
/// ```compile_fail
/// # use dacapo::animation::*;
/// let spec: Spec<f32> = repeatable(2, keyframes(100).at(50, Offset::ZERO)).into();
/// ```
#[must_use]
pub struct Spec<T> {
    kind: Kind,
    value: PhantomData<fn() -> T>,
}

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    /// With its threshold.
    Spring(Spring, Vector),
    Timed(Timed),
    Repeat(Timed, Rounds),
    Custom(AnySpec),
}

impl<T> Spec<T> {
    /// Whether this is a [`spring`], which keeps the velocity smooth when it takes over from another animation.
    pub fn is_spring(&self) -> bool {
        matches!(self.kind, Kind::Spring(..))
    }

    /// Whether its animations never end: it is an infinite repeat, a spring without damping, or a [`CustomSpec`] that
    /// says so. All others end within a year.
    pub fn is_endless(&self) -> bool {
        match &self.kind {
            Kind::Spring(spring, _) => spring.is_endless(),
            Kind::Timed(_) => false,
            Kind::Repeat(_, rounds) => rounds.is_endless(),
            Kind::Custom(custom) => custom.is_endless(),
        }
    }

    fn of(kind: Kind) -> Self {
        Self { kind, value: PhantomData }
    }

    fn timed(spec: impl Into<Timed>) -> Self {
        Self::of(Kind::Timed(spec.into()))
    }

    pub(crate) fn start(&self, start: Sample, to: Vector) -> Result<(SpecCurve, Option<Duration>), SpecError> {
        let (course, duration) = match &self.kind {
            Kind::Spring(spring, threshold) => {
                spring.start(*threshold, start, to).map(|(curve, duration)| (Course::Spring(curve), duration))
            }
            Kind::Timed(spec) => spec
                .start(start.value, to)
                .map(|(curve, duration)| (Course::Timed(curve, start.velocity), Some(duration))),
            Kind::Repeat(spec, rounds) => {
                rounds.start(spec, start, to).map(|(curve, duration)| (Course::Repeat(curve), duration))
            }
            Kind::Custom(spec) => spec.start(start, to).map(|(curve, duration)| (Course::Custom(curve), duration)),
        }?;
        Ok((SpecCurve(course), duration))
    }
}

impl<T: AnimationValue> Default for Spec<T> {
    /// The default [`spring`], with the type's [visibility threshold](AnimationValue::visibility_threshold).
    fn default() -> Self {
        Self::of(Kind::Spring(spring(), T::visibility_threshold()))
    }
}

impl Spring {
    /// Sets how near the target is near enough to end, which must be above 0 in each dimension. This ties the spring to
    /// a type, so call it last.
    ///
    /// ```
    /// # use dacapo::animation::*;
    /// let spec: Spec<Offset> = spring().stiffness(400.0).threshold(Offset::new(1.0, 1.0));
    /// ```
    pub fn threshold<T: AnimationValue>(self, threshold: T) -> Spec<T> {
        Spec::of(Kind::Spring(self, threshold.to_vector()))
    }
}

impl<T> From<Spring> for Spec<T> {
    fn from(spring: Spring) -> Self {
        Self::of(Kind::Spring(spring, DEFAULT_THRESHOLD.into()))
    }
}

impl<T> From<Tween> for Spec<T> {
    fn from(tween: Tween) -> Self {
        Self::timed(tween)
    }
}

impl<T> From<Snap> for Spec<T> {
    fn from(snap: Snap) -> Self {
        Self::timed(snap)
    }
}

impl<T> From<ArcSpec> for Spec<T> {
    fn from(arc: ArcSpec) -> Self {
        Self::timed(arc)
    }
}

impl<T> From<Keyframes<T>> for Spec<T> {
    fn from(keyframes: Keyframes<T>) -> Self {
        Self::timed(keyframes)
    }
}

impl<T, S: TimedSpec + Into<Spec<T>>> From<Repeatable<S>> for Spec<T> {
    fn from(repeatable: Repeatable<S>) -> Self {
        Self::of(Kind::Repeat(repeatable.spec.into(), repeatable.rounds))
    }
}

impl<T, S: CustomSpec> From<S> for Spec<T> {
    fn from(spec: S) -> Self {
        Self::of(Kind::Custom(AnySpec::new(spec)))
    }
}

impl<T> From<&Spec<T>> for Spec<T> {
    fn from(spec: &Self) -> Self {
        spec.clone()
    }
}

impl<T> Clone for Spec<T> {
    fn clone(&self) -> Self {
        Self::of(self.kind.clone())
    }
}

impl<T> PartialEq for Spec<T> {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl<T> fmt::Debug for Spec<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind.fmt(f)
    }
}

/// Any spec, once started.
#[derive(Clone, Debug)]
pub(crate) struct SpecCurve(Course);

#[derive(Clone, Debug)]
enum Course {
    Spring(SpringCurve),
    /// With the initial velocity.
    Timed(TimedCurve, Vector),
    Repeat(RepeatCurve),
    Custom(GuardedCurve),
}

impl SpecCurve {
    #[inline]
    pub(crate) fn sample(&self, play_time: Duration) -> Sample {
        match &self.0 {
            Course::Spring(curve) => curve.sample(play_time),
            Course::Timed(curve, initial_velocity) => curve.sample(play_time, *initial_velocity),
            Course::Repeat(curve) => curve.sample(play_time),
            Course::Custom(curve) => curve.sample(play_time),
        }
    }
}
