//! The velocity of a drag, from when its moves arrive.

use std::time::Duration;

use tokio::time::Instant;

use super::VelocityTracker1D;

/// Moves that arrive closer together were held up on the way, so the time between them says nothing.
const MIN_STEP: Duration = Duration::from_millis(4);
const MAX_VELOCITY: f32 = 8000.0;

pub(super) struct Trail {
    tracker: VelocityTracker1D,
    pressed: Instant,
    sampled: Duration,
    position: f32,
    /// The first position that was named outright, and the trail's own at that time.
    named: Option<(f32, f32)>,
}

impl Trail {
    pub(super) fn new() -> Self {
        let mut tracker = VelocityTracker1D::impulse();
        tracker.add(Duration::ZERO, 0.0);
        Self { tracker, pressed: Instant::now(), sampled: Duration::ZERO, position: 0.0, named: None }
    }

    pub(super) fn extend(&mut self, delta: f32) {
        self.position += delta;
        let now = self.pressed.elapsed();
        if now >= self.sampled + MIN_STEP {
            self.tracker.add(now, self.position);
            self.sampled = now;
        }
    }

    /// The first one is no movement: where it comes from is not known here.
    pub(super) fn extend_to(&mut self, position: f32) {
        let (named, own) = *self.named.get_or_insert((position, self.position));
        self.extend(position - named + own - self.position);
    }

    pub(super) fn release(&mut self) -> f32 {
        // The release is a sample too, so that a pointer which has paused lets go at rest.
        self.extend(0.0);
        self.tracker.velocity_within(MAX_VELOCITY)
    }
}
