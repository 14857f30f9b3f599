//! Repetition.

use std::time::Duration;

use super::timed::{Timed, TimedCurve, TimedSpec};
use crate::animation::maths::error::{SpecError, check_millis};
use crate::animation::maths::sample::Sample;
use crate::animation::maths::value::Vector;

const NANOS_PER_MILLI: i128 = 1_000_000;

/// Plays `spec`, with its delay, `iterations` times. That must be at least once.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// let blink = Animation::new(repeatable(3, tween(100).easing(Easing::LINEAR)).reverse(), 0.0, 1.0)?;
/// assert_eq!(blink.value_at(Duration::from_millis(125)), 0.75);
/// assert_eq!(blink.duration(), Some(Duration::from_millis(300)));
/// # Ok::<(), SpecError>(())
/// ```
pub fn repeatable<S: TimedSpec>(iterations: u32, spec: S) -> Repeatable<S> {
    Repeatable { spec, rounds: Rounds { count: Some(iterations), reverse: false, offset: 0 } }
}

/// Plays `spec`, with its delay, over and over. Together they must take some time.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// let spinner = Animation::new(infinite_repeatable(tween(1000).easing(Easing::LINEAR)), 0.0, 360.0)?;
/// assert_eq!(spinner.value_at(Duration::from_millis(60_250)), 90.0);
/// assert_eq!(spinner.duration(), None);
/// # Ok::<(), SpecError>(())
/// ```
pub fn infinite_repeatable<S: TimedSpec>(spec: S) -> Repeatable<S> {
    Repeatable { spec, rounds: Rounds { count: None, reverse: false, offset: 0 } }
}

/// The spec made by [`repeatable`] and [`infinite_repeatable`].
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Repeatable<S> {
    pub(super) spec: S,
    pub(super) rounds: Rounds,
}

impl<S> Repeatable<S> {
    /// Plays every second round backwards. An even number of rounds then returns to the start, and jumps to the target.
    pub fn reverse(mut self) -> Self {
        self.rounds.reverse = true;
        self
    }

    /// Starts `millis` milliseconds into the rounds or, if that is negative, waits as long first. The default is 0.
    pub fn offset(mut self, millis: i64) -> Self {
        self.rounds.offset = millis;
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Rounds {
    /// `None` if endless.
    count: Option<u32>,
    reverse: bool,
    offset: i64,
}

impl Rounds {
    pub(super) fn is_endless(self) -> bool {
        self.count.is_none()
    }

    pub(super) fn start(
        self,
        spec: &Timed,
        start: Sample,
        to: Vector,
    ) -> Result<(RepeatCurve, Option<Duration>), SpecError> {
        let (round, period) = spec.start(start.value, to)?;
        check_millis("repeat's offset", self.offset.unsigned_abs() as f64)?;
        let duration = match self.count {
            Some(0) => return Err(SpecError::new("the repeat has 0 iterations; it needs at least 1")),
            None if period.is_zero() => {
                return Err(SpecError::new("the endless repeat has a period of 0 ms; give its spec a duration"));
            }
            Some(count) => {
                let millis = f64::from(count) * period.as_millis() as f64 - self.offset as f64;
                Some(check_millis("repeat's length", millis)?)
            }
            None => None,
        };
        Ok((RepeatCurve { round, period: period.as_nanos(), rounds: self, initial_velocity: start.velocity }, duration))
    }
}

#[derive(Clone, Debug)]
pub(super) struct RepeatCurve {
    round: TimedCurve,
    /// In nanoseconds.
    period: u128,
    rounds: Rounds,
    initial_velocity: Vector,
}

impl RepeatCurve {
    pub(super) fn sample(&self, play_time: Duration) -> Sample {
        let Rounds { count, reverse, offset } = self.rounds;
        let shifted = play_time.as_nanos().saturating_add_signed(i128::from(offset) * NANOS_PER_MILLI);
        let last_round = count.map_or(u128::MAX, |count| u128::from(count) - 1);
        let round = shifted.checked_div(self.period).unwrap_or(0).min(last_round);
        let elapsed = (shifted - round * self.period).min(self.period);
        if round == 0 {
            return self.round.sample(Duration::from_nanos_u128(elapsed), self.initial_velocity);
        }

        let at_rest = self.initial_velocity.zeroed();
        if reverse && round % 2 == 1 {
            let Sample { value, velocity } =
                self.round.sample(Duration::from_nanos_u128(self.period - elapsed), at_rest);
            Sample::new(value, if elapsed == 0 { at_rest } else { velocity.map(|speed| -speed) })
        } else {
            self.round.sample(Duration::from_nanos_u128(elapsed), at_rest)
        }
    }
}
