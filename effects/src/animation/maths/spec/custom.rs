//! Users' own specs.

use std::fmt::Debug;
use std::sync::Arc;
use std::time::Duration;

use crate::animation::maths::curve::{Curve, GuardedCurve, check_end, check_sample};
use crate::animation::maths::dyn_eq::DynEq;
use crate::animation::maths::error::SpecError;
use crate::animation::maths::sample::Sample;
use crate::animation::maths::value::Vector;

/// A spec of your own. It converts into a [`Spec`](crate::animation::Spec) for any type, so it goes wherever ours do.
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

trait DynSpec: DynEq {
    fn start(&self, start: Sample, to: Vector) -> Result<Arc<dyn Curve>, SpecError>;
}

impl<S: CustomSpec> DynSpec for S {
    fn start(&self, start: Sample, to: Vector) -> Result<Arc<dyn Curve>, SpecError> {
        Ok(Arc::new(CustomSpec::start(self, start.value, to, start.velocity)?))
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
