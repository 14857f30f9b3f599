//! Animations that a composable declares, and that live as long as its call.

mod as_state;
mod crossfade;
mod ensemble;
mod group_id;
mod infinite;
mod remember;
mod transition;
mod visibility;

pub use as_state::{AnimateAsState, animate_as_state};
pub use crossfade::{Crossfade, crossfade};
pub use infinite::{InfiniteTransition, remember_infinite_transition};
pub use remember::remember_animatable;
pub use transition::{Transition, TransitionValue, update_transition};
pub use visibility::{AnimatedVisibility, Visibility, animated_visibility};
