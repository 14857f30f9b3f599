//! Keeping deltas and velocities finite.

pub(super) fn finite_or_zero(number: f32) -> f32 {
    if number.is_finite() { number } else { 0.0 }
}

/// Brings a sum or a difference that overflowed back to the largest finite number.
pub(super) fn saturate(number: f32) -> f32 {
    number.clamp(f32::MIN, f32::MAX)
}

/// How much of `delta` a move from `old` consumed, if it got as far as `new`.
pub(super) fn consumed(delta: f32, old: f32, new: f32) -> f32 {
    // `new - old` would leave a rounding error for the parents to scroll by.
    if new == old + delta { delta } else { saturate(new - old) }
}
