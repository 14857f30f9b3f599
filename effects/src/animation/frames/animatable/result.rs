//! How an animation ended.

use crate::animation::maths::Vector;

/// The last frame of an animation that nothing interrupted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct AnimationResult<T> {
    /// Why it ended.
    pub reason: EndReason,
    /// Where it ended.
    pub value: T,
    /// How fast it was moving then, although the value is now at rest. Use it to bounce off a bound.
    pub velocity: Vector,
}

/// Why an animation ended by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EndReason {
    /// It played for its whole duration.
    Finished,
    /// Some dimension would have left the [bounds](crate::animation::Animatable::set_bounds).
    BoundReached,
}
