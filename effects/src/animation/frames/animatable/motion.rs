//! What each frame writes.

use std::sync::Arc;

use super::bounds::Bounds;
use crate::animation::frames::play::Frame;
use crate::animation::maths::{AnimationValue, Vector};

#[derive(Clone, PartialEq)]
pub(super) struct Motion<T> {
    pub(super) value: T,
    pub(super) velocity: Vector,
    /// Kept here, so that a frame checks them and writes in one step.
    pub(super) bounds: Option<Arc<Bounds<T>>>,
}

impl<T: AnimationValue> Motion<T> {
    /// The nearest value within the bounds, if `vector` is outside them.
    #[inline]
    pub(super) fn clamp(&self, vector: Vector) -> Option<T> {
        self.bounds.as_ref()?.clamp(vector)
    }

    /// Takes the frame's value and velocity, unless it hits a bound.
    #[inline]
    pub(super) fn try_move(&mut self, frame: &mut Frame<T>) -> bool {
        let clamped = self.clamp(frame.vector);
        if frame.play_time.is_zero() && !frame.is_resting {
            let start = self.value.to_vector();
            // Rounding at the start must neither move the value nor end the animation.
            match clamped {
                Some(_) if self.clamp(start).is_some() => return false,
                Some(clamped) => frame.value = clamped,
                None if frame.vector == start => frame.value = self.value.clone(),
                None => {}
            }
        } else if clamped.is_some() {
            return false;
        }
        self.value = frame.value.clone();
        self.velocity = frame.velocity;
        true
    }
}
