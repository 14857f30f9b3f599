//! What can be animated.

mod color;
mod convert;
mod geometry;
mod vector;

pub use color::Color;
pub use convert::AnimationValue;
pub(crate) use convert::{DEFAULT_THRESHOLD, made_finite};
pub use geometry::{Offset, Rect, Size};
pub(super) use vector::Lanes;
pub use vector::Vector;
