//! When frames happen.

use std::pin::Pin;
use std::task::Context;
use std::time::Duration;

use tokio::time::{Instant, Sleep, sleep_until};

pub(crate) const DEFAULT_INTERVAL: Duration = Duration::from_millis(16);

/// Decides when a composition has a frame: the frame callbacks, then one pass.
///
/// Frames come on demand. While nothing changes there are none, and no timer runs. The first pass runs at once on
/// every clock. The default is [`Clock::interval`] of 16 ms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock(Pace);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pace {
    Interval(Duration),
    Immediate,
    Manual,
}

impl Clock {
    /// A frame as soon as one is wanted, but at most one per `interval`. Missed frames are not made up.
    ///
    /// The interval is kept between 1 ms, which is Tokio's resolution, and one day.
    pub fn interval(interval: Duration) -> Self {
        Self(Pace::Interval(interval.clamp(Duration::from_millis(1), Duration::from_secs(24 * 60 * 60))))
    }

    /// A pass as soon as anything has changed.
    ///
    /// Frame callbacks still run at most every 16 ms. Otherwise an animation would spin, and on paused time never end.
    pub fn immediate() -> Self {
        Self(Pace::Immediate)
    }

    /// No frames but those that [`Composition::frame`](crate::Composition::frame) asks for.
    pub fn manual() -> Self {
        Self(Pace::Manual)
    }

    /// The least time between two rounds of frame callbacks, if they come by themselves.
    pub(crate) fn frame_interval(self) -> Option<Duration> {
        match self.0 {
            Pace::Interval(interval) => Some(interval),
            Pace::Immediate => Some(DEFAULT_INTERVAL),
            Pace::Manual => None,
        }
    }
}

impl Default for Clock {
    fn default() -> Self {
        Self::interval(DEFAULT_INTERVAL)
    }
}

/// The parts of a frame.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Parts {
    pub(crate) callbacks: bool,
    pub(crate) pass: bool,
}

impl Parts {
    pub(crate) const ALL: Self = Self { callbacks: true, pass: true };

    pub(crate) fn any(self) -> bool {
        self.callbacks || self.pass
    }
}

/// Keeps one composition to its clock.
pub(crate) struct Pacer {
    clock: Clock,
    pub(crate) not_before: Option<Instant>,
    timer: Option<Pin<Box<Sleep>>>,
}

impl Pacer {
    pub(crate) fn new(clock: Clock) -> Self {
        Self { clock, not_before: None, timer: None }
    }

    /// What may run now, given what is `wanted`. Wakes the task when the rest may.
    pub(crate) fn poll_due(&mut self, context: &mut Context<'_>, wanted: Parts) -> Parts {
        let (paced, at_once) = match self.clock.0 {
            Pace::Interval(_) => (wanted.any(), false),
            Pace::Immediate => (wanted.callbacks, wanted.pass),
            Pace::Manual => (false, false),
        };
        if !paced {
            self.timer = None;
        } else if self.poll_interval_over(context) {
            return Parts::ALL;
        }
        Parts { callbacks: false, pass: at_once }
    }

    fn poll_interval_over(&mut self, context: &mut Context<'_>) -> bool {
        let Some(deadline) = self.not_before.filter(|&deadline| Instant::now() < deadline) else { return true };
        let timer = self.timer.get_or_insert_with(|| Box::pin(sleep_until(deadline)));
        if timer.deadline() != deadline {
            timer.as_mut().reset(deadline);
        }
        timer.as_mut().poll(context).is_ready()
    }

    /// Notes that a frame begins, and returns its time.
    pub(crate) fn begin_frame(&mut self) -> Instant {
        let now = Instant::now();
        self.not_before = self.clock.frame_interval().map(|interval| now + interval);
        now
    }

    /// The first pass starts the interval only on a clock that paces passes.
    pub(crate) fn begin_first_pass(&mut self) {
        if matches!(self.clock.0, Pace::Interval(_)) {
            self.begin_frame();
        }
    }
}
