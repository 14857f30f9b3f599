//! Users' own decays.

use std::fmt::Debug;
use std::sync::Arc;
use std::time::Duration;

use crate::animation::maths::curve::{Curve, GuardedCurve, check_end, check_sample};
use crate::animation::maths::dyn_eq::DynEq;
use crate::animation::maths::error::SpecError;
use crate::animation::maths::sample::Sample;
use crate::animation::maths::value::Vector;

/// A decay of your own. It converts into a [`Decay`](crate::animation::Decay), and comes to rest where its curve ends.
///
/// It is written like a [`CustomSpec`](crate::animation::CustomSpec), without a target.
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

trait DynDecay: DynEq {
    fn start(&self, start: Sample) -> Result<Arc<dyn Curve>, SpecError>;
}

impl<D: CustomDecay> DynDecay for D {
    fn start(&self, start: Sample) -> Result<Arc<dyn Curve>, SpecError> {
        Ok(Arc::new(CustomDecay::start(self, start.value, start.velocity)?))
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
