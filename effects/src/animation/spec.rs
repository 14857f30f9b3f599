//! Any spec, as one type.

use std::fmt;
use std::marker::PhantomData;
use std::time::Duration;

use super::custom::AnySpec;
use super::playback::Path;
use super::repeat::Rounds;
use super::timed::Timed;
use super::{AnimationValue, CustomSpec, Sample, SpecError, Spring, Vector, spring};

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
pub(super) enum Kind {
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

    pub(super) fn of(kind: Kind) -> Self {
        Self { kind, value: PhantomData }
    }

    pub(super) fn timed(spec: impl Into<Timed>) -> Self {
        Self::of(Kind::Timed(spec.into()))
    }

    pub(super) fn start(&self, start: Sample, to: Vector) -> Result<(Path, Option<Duration>), SpecError> {
        match &self.kind {
            Kind::Spring(spring, threshold) => {
                spring.start(*threshold, start, to).map(|(curve, duration)| (Path::Spring(curve), duration))
            }
            Kind::Timed(spec) => spec
                .start(start.value, to)
                .map(|(curve, duration)| (Path::Timed(curve, start.velocity), Some(duration))),
            Kind::Repeat(spec, rounds) => {
                rounds.start(spec, start, to).map(|(curve, duration)| (Path::Repeat(curve), duration))
            }
            Kind::Custom(spec) => spec.start(start, to).map(|(curve, duration)| (Path::Custom(curve), duration)),
        }
    }
}

impl<T: AnimationValue> Default for Spec<T> {
    /// The default [`spring`], with the type's [visibility threshold](AnimationValue::visibility_threshold).
    fn default() -> Self {
        Self::of(Kind::Spring(spring(), T::visibility_threshold()))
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
