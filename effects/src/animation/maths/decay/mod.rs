//! Ways to coast to rest.

mod any;
mod custom;
mod exponential;
mod spline;

pub use any::Decay;
pub(super) use any::DecayCurve;
pub use custom::CustomDecay;
pub use exponential::{ExponentialDecay, exponential_decay};
pub use spline::{SplineDecay, spline_decay};
