//! Users' own specs and decays, and the guard around what they return.

use std::any::Any;
use std::fmt::{self, Debug};
use std::sync::Arc;
use std::time::Duration;

use super::spec_error::{check_millis, check_vector};
use super::{Sample, SpecError, Vector};

/// A spec of your own. It converts into a [`Spec`](super::Spec) for any type, so it goes wherever ours do.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// /// Moves at a set speed, however far it has to go.
/// #[derive(Debug, PartialEq)]
/// struct Steady(f32);
///
/// struct Line {
///     from: f32,
///     velocity: f32,
///     duration: Duration,
/// }
///
/// impl CustomSpec for Steady {
///     type Curve = Line;
///
///     fn start(&self, from: Vector, to: Vector, _velocity: Vector) -> Result<Line, SpecError> {
///         let distance = to[0] - from[0];
///         let duration = Duration::try_from_secs_f32(distance.abs() / self.0)
///             .map_err(|_| SpecError::new("the speed must be above 0"))?;
///         Ok(Line { from: from[0], velocity: self.0.copysign(distance), duration })
///     }
/// }
///
/// impl Curve for Line {
///     fn duration(&self) -> Duration {
///         self.duration
///     }
///
///     fn sample(&self, play_time: Duration) -> Sample {
///         Sample::new(self.from + self.velocity * play_time.as_secs_f32(), self.velocity)
///     }
/// }
///
/// let walk = Animation::new(Steady(10.0), 0.0, 50.0)?;
/// assert_eq!(walk.value_at(Duration::from_secs(2)), 20.0);
/// # Ok::<(), SpecError>(())
/// ```
pub trait CustomSpec: Debug + PartialEq + Send + Sync + 'static {
    /// What one animation needs for its frames.
    type Curve: Curve;

    /// Prepares one animation. The three vectors are finite, and have the same dimensions.
    ///
    /// # Errors
    ///
    /// If the spec cannot animate them. The error is passed to whoever starts the animation.
    fn start(&self, from: Vector, to: Vector, velocity: Vector) -> Result<Self::Curve, SpecError>;

    /// Whether its animations go on for ever, whatever [`Curve::duration`] says. The default is `false`.
    fn is_endless(&self) -> bool {
        false
    }
}

/// A decay of your own. It converts into a [`Decay`](super::Decay), and comes to rest where its curve ends.
///
/// It is written like a [`CustomSpec`], without a target.
pub trait CustomDecay: Debug + PartialEq + Send + Sync + 'static {
    /// What one animation needs for its frames.
    type Curve: Curve;

    /// Prepares one animation. Both vectors are finite, and have the same dimensions.
    ///
    /// # Errors
    ///
    /// If the decay cannot start from them. The error is passed to whoever starts the animation.
    fn start(&self, from: Vector, velocity: Vector) -> Result<Self::Curve, SpecError>;
}

/// One started animation of a [`CustomSpec`] or a [`CustomDecay`].
pub trait Curve: Send + Sync + 'static {
    /// How long it takes. This is asked once, and more than a year is an error.
    fn duration(&self) -> Duration;

    /// The value and velocity at a play time from zero to the duration. Times may come in any order.
    ///
    /// Both must be finite, and have the dimensions of the start value. If they do not at either end, the animation
    /// refuses to start. In between, it shows the target at rest in place of such a sample.
    fn sample(&self, play_time: Duration) -> Sample;
}

/// Comparison between trait objects.
trait DynEq: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Debug + PartialEq + Send + Sync> DynEq for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

trait DynSpec: DynEq {
    fn start(&self, start: Sample, to: Vector) -> Result<Arc<dyn Curve>, SpecError>;
}

impl<S: CustomSpec> DynSpec for S {
    fn start(&self, start: Sample, to: Vector) -> Result<Arc<dyn Curve>, SpecError> {
        Ok(Arc::new(CustomSpec::start(self, start.value, to, start.velocity)?))
    }
}

trait DynDecay: DynEq {
    fn start(&self, start: Sample) -> Result<Arc<dyn Curve>, SpecError>;
}

impl<D: CustomDecay> DynDecay for D {
    fn start(&self, start: Sample) -> Result<Arc<dyn Curve>, SpecError> {
        Ok(Arc::new(CustomDecay::start(self, start.value, start.velocity)?))
    }
}

#[derive(Clone, Debug)]
pub(super) struct AnySpec {
    spec: Arc<dyn DynSpec>,
    endless: bool,
}

impl AnySpec {
    pub(super) fn new(spec: impl CustomSpec) -> Self {
        Self { endless: spec.is_endless(), spec: Arc::new(spec) }
    }

    pub(super) fn is_endless(&self) -> bool {
        self.endless
    }

    pub(super) fn start(&self, start: Sample, to: Vector) -> Result<(GuardedCurve, Option<Duration>), SpecError> {
        let curve = self.spec.start(start, to)?;
        check_sample(&*curve, Duration::ZERO, start.value)?;
        let duration = if self.endless { None } else { Some(check_end(&*curve, start.value)?.0) };
        Ok((GuardedCurve { curve, target: to }, duration))
    }
}

impl PartialEq for AnySpec {
    fn eq(&self, other: &Self) -> bool {
        (*self.spec).equals(&*other.spec)
    }
}

#[derive(Clone, Debug)]
pub(super) struct AnyDecay(Arc<dyn DynDecay>);

impl AnyDecay {
    pub(super) fn new(decay: impl CustomDecay) -> Self {
        Self(Arc::new(decay))
    }

    pub(super) fn start(&self, start: Sample) -> Result<(GuardedCurve, Duration, Sample), SpecError> {
        let curve = self.0.start(start)?;
        check_sample(&*curve, Duration::ZERO, start.value)?;
        let (duration, end) = check_end(&*curve, start.value)?;
        Ok((GuardedCurve { curve, target: end.value }, duration, end))
    }
}

impl PartialEq for AnyDecay {
    fn eq(&self, other: &Self) -> bool {
        (*self.0).equals(&*other.0)
    }
}

fn check_end(curve: &dyn Curve, from: Vector) -> Result<(Duration, Sample), SpecError> {
    let duration = curve.duration();
    check_millis("custom curve's duration", duration.as_millis() as f64)?;
    Ok((duration, check_sample(curve, duration, from)?))
}

fn check_sample(curve: &dyn Curve, play_time: Duration, from: Vector) -> Result<Sample, SpecError> {
    let sample = curve.sample(play_time);
    check_vector("custom curve's value", sample.value, from)?;
    check_vector("custom curve's velocity", sample.velocity, from)?;
    Ok(sample)
}

#[derive(Clone)]
pub(super) struct GuardedCurve {
    curve: Arc<dyn Curve>,
    target: Vector,
}

impl GuardedCurve {
    pub(super) fn sample(&self, play_time: Duration) -> Sample {
        let sample = self.curve.sample(play_time);
        let is_sound = |vector: Vector| vector.len() == self.target.len() && vector.is_finite();
        if is_sound(sample.value) && is_sound(sample.velocity) { sample } else { Sample::at_rest(self.target) }
    }
}

impl Debug for GuardedCurve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Curve").finish_non_exhaustive()
    }
}
