//! Animations that play on a clock's frames, in any task.

mod animatable;
mod error;
mod play;
mod ticks;

pub use animatable::{Animatable, AnimateDecay, AnimateTo, AnimationResult, EndReason};
pub use error::AnimationError;
pub(super) use play::Playhead;
pub(crate) use play::{Frame, play};
pub use ticks::DURATION_SCALE;
pub(super) use ticks::{Next, Tick, each_tick};
