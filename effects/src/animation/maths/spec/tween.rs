//! Tweens.

use std::time::Duration;

use crate::animation::maths::easing::Easing;
use crate::animation::maths::error::{SpecError, check_millis};
use crate::animation::maths::sample::Sample;
use crate::animation::maths::value::Vector;

/// Goes to the target in `millis` milliseconds, along an easing. It ignores the velocity that it finds.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// let fade = Animation::new(tween(300).delay(100).easing(Easing::EASE_OUT), 1.0, 0.0)?;
/// assert_eq!(fade.value_at(Duration::from_millis(100)), 1.0);
/// assert_eq!(fade.duration(), Some(Duration::from_millis(400)));
/// # Ok::<(), SpecError>(())
/// ```
pub fn tween(millis: u64) -> Tween {
    Tween { duration: millis, delay: 0, easing: Easing::default() }
}

/// The spec made by [`tween`].
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Tween {
    duration: u64,
    delay: u64,
    easing: Easing,
}

impl Tween {
    /// Waits `millis` milliseconds first. The default is 0. A tween of no length shows its target during the wait: to
    /// hold the start value and then jump, use [`snap`](crate::animation::snap()).
    pub fn delay(self, millis: u64) -> Self {
        Self { delay: millis, ..self }
    }

    /// Sets the easing. The default is [`Easing::FAST_OUT_SLOW_IN`].
    pub fn easing(self, easing: Easing) -> Self {
        Self { easing, ..self }
    }

    pub(super) fn start(&self, from: Vector, to: Vector) -> Result<(TweenCurve, Duration), SpecError> {
        self.easing.check()?;
        let total = check_millis("tween's length", self.delay as f64 + self.duration as f64)?;
        let (delay, duration) = (Duration::from_millis(self.delay), Duration::from_millis(self.duration));
        Ok((TweenCurve { from, to, delay, duration, easing: self.easing.clone() }, total))
    }
}

#[derive(Clone, Debug)]
pub(super) struct TweenCurve {
    from: Vector,
    to: Vector,
    delay: Duration,
    duration: Duration,
    easing: Easing,
}

impl TweenCurve {
    pub(super) fn sample(&self, play_time: Duration, initial_velocity: Vector) -> Sample {
        let elapsed = play_time.saturating_sub(self.delay).min(self.duration);
        if elapsed.is_zero() {
            return Sample::new(if self.duration.is_zero() { self.to } else { self.from }, initial_velocity);
        }
        let progress_at = |elapsed: Duration| self.easing.progress(elapsed.as_secs_f64() / self.duration.as_secs_f64());
        let progress = progress_at(elapsed);
        let rate = 1000.0 * (progress - progress_at(elapsed.saturating_sub(Duration::from_millis(1))));
        let (from, to) = (self.from.lanes(), self.to.lanes());
        Sample::new(
            self.from.with(|i| from[i] + (to[i] - from[i]) * progress),
            self.from.with(|i| (to[i] - from[i]) * rate),
        )
    }
}
