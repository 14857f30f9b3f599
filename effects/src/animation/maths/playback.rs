//! A started animation, and what it answers for a play time.

use std::time::Duration;

use super::decay::{Decay, DecayCurve};
use super::error::{SpecError, check_vector};
use super::sample::Sample;
use super::spec::{Spec, SpecCurve};
use super::value::{AnimationValue, Vector};

/// A spec or a decay, applied to a start value.
///
/// The set-up is done when it is made. After that it answers for any play time, in any order, without allocating. The
/// answers are always finite: a number too large for `f32` saturates. From the duration on, they are exactly the target
/// and the end velocity, which is 0 for a spring.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// let out = Animation::new(spring(), 0.0, 100.0)?;
///
/// // Turn back on the way, with no jump in value or velocity.
/// let now = Duration::from_millis(48);
/// let back = Animation::with_velocity(spring(), out.value_at(now), 0.0, out.velocity_at(now))?;
/// assert_eq!(back.sample(Duration::ZERO), out.sample(now));
/// # Ok::<(), SpecError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Animation<T> {
    path: Path,
    duration: Option<Duration>,
    initial_velocity: Vector,
    end: Sample,
    /// Kept as given, since the way through a vector may round it.
    target: T,
}

impl<T: AnimationValue> Animation<T> {
    /// Goes from rest at `from` to `to`.
    ///
    /// # Errors
    ///
    /// If a parameter of the spec is out of range, a value is not finite, the values differ in their dimensions, or the
    /// animation would take more than a year without being [endless](Spec::is_endless).
    pub fn new(spec: impl Into<Spec<T>>, from: T, to: T) -> Result<Self, SpecError> {
        let at_rest = from.to_vector().zeroed();
        Self::with_velocity(spec, from, to, at_rest)
    }

    /// Goes to `to` from `from`, where the value is moving at `velocity`.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and if the velocity is not finite or has other dimensions than the values.
    pub fn with_velocity(
        spec: impl Into<Spec<T>>,
        from: T,
        to: T,
        velocity: impl Into<Vector>,
    ) -> Result<Self, SpecError> {
        let start = Sample::checked(from.to_vector(), velocity.into())?;
        let mut end = Sample::at_rest(check_vector("target", to.to_vector(), start.value)?);
        let spec = spec.into();
        let (curve, duration) = spec.start(start, end.value)?;
        if let Some(duration) = duration.filter(|_| !spec.is_spring()) {
            end.velocity = curve.sample(duration).velocity;
        }
        Ok(Self { path: Path::Spec(curve), duration, initial_velocity: start.velocity, end, target: to })
    }

    /// Coasts from `from` at `velocity`, to a [target](Self::target) that the decay works out.
    ///
    /// # Errors
    ///
    /// If a parameter of the decay is out of range, the value or the velocity is not finite, they differ in their
    /// dimensions, or coming to rest would take more than a year.
    pub fn decay(decay: impl Into<Decay>, from: T, velocity: impl Into<Vector>) -> Result<Self, SpecError> {
        let start = Sample::checked(from.to_vector(), velocity.into())?;
        let (curve, duration, end) = decay.into().start(start)?;
        let target = if end.value == start.value { from } else { T::from_vector(end.value) };
        Ok(Self { path: Path::Decay(curve), duration: Some(duration), initial_velocity: start.velocity, end, target })
    }

    /// Where it ends.
    pub fn target(&self) -> &T {
        &self.target
    }

    pub(crate) fn initial_velocity(&self) -> Vector {
        self.initial_velocity
    }

    /// How long it takes, with any delay, or `None` if it is endless.
    pub fn duration(&self) -> Option<Duration> {
        self.duration
    }

    /// Whether `play_time` has reached the duration.
    #[inline]
    pub fn is_finished_at(&self, play_time: Duration) -> bool {
        self.duration.is_some_and(|duration| play_time >= duration)
    }

    /// The value at `play_time`.
    pub fn value_at(&self, play_time: Duration) -> T {
        if self.is_finished_at(play_time) {
            self.target.clone()
        } else {
            T::from_vector(self.path.sample(play_time).value)
        }
    }

    /// The velocity at `play_time`, in units per second.
    ///
    /// For tweens and keyframes it is the change over the last millisecond, or the initial velocity until they move.
    pub fn velocity_at(&self, play_time: Duration) -> Vector {
        self.sample(play_time).velocity
    }

    /// The value and the velocity at `play_time`, for the price of one.
    ///
    /// Once it [is finished](Self::is_finished_at), take the value from [`target`](Self::target), which is not rounded.
    #[inline]
    pub fn sample(&self, play_time: Duration) -> Sample {
        if self.is_finished_at(play_time) { self.end } else { self.path.sample(play_time) }
    }
}

/// Finds a parameter that is out of range before the real values are known.
pub(crate) fn try_out(spec: impl Into<Spec<f32>>) -> Result<(), SpecError> {
    Animation::new(spec, 0.0, 1.0).map(drop)
}

#[derive(Clone, Debug)]
enum Path {
    Spec(SpecCurve),
    Decay(DecayCurve),
}

impl Path {
    fn sample(&self, play_time: Duration) -> Sample {
        match self {
            Self::Spec(curve) => curve.sample(play_time),
            Self::Decay(curve) => curve.sample(play_time),
        }
    }
}
