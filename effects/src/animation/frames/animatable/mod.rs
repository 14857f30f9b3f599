//! [`Animatable`], a value that moves.

mod bounds;
mod motion;
mod request;
mod result;
mod run;
mod state;

pub use request::{AnimateDecay, AnimateTo};
pub use result::{AnimationResult, EndReason};
pub use state::Animatable;
