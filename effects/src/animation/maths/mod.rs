//! Values as functions of play time. Nothing here knows of clocks, tasks or state.

mod bezier;
mod curve;
mod decay;
mod dyn_eq;
mod easing;
mod error;
mod playback;
mod sample;
mod spec;
mod value;

pub use curve::Curve;
pub use decay::{CustomDecay, Decay, ExponentialDecay, SplineDecay, exponential_decay, spline_decay};
pub use easing::Easing;
pub use error::SpecError;
pub(super) use error::check_vector;
pub use playback::Animation;
pub(crate) use playback::try_out;
pub use sample::Sample;
pub use spec::{
    ArcMode, ArcSpec, CustomSpec, Keyframes, Repeatable, Snap, Spec, Spring, TimedSpec, Tween, arc,
    infinite_repeatable, keyframes, repeatable, snap, spring, tween,
};
pub(super) use value::made_finite;
pub use value::{AnimationValue, Color, Offset, Rect, Size, Vector};
