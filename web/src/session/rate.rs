//! A token bucket.

use tokio::time::Instant;

use super::limits::Limits;
use super::message::Refusal;

pub(super) struct Allowance {
    tokens: f64,
    counted: Instant,
}

impl Allowance {
    pub(super) fn full(limits: &Limits) -> Self {
        Self { tokens: limits.event_burst.into(), counted: Instant::now() }
    }

    pub(super) fn spend(&mut self, now: Instant, limits: &Limits) -> Result<(), Refusal> {
        let earned =
            (now - std::mem::replace(&mut self.counted, now)).as_secs_f64() * f64::from(limits.events_per_second);
        self.tokens = (self.tokens + earned).min(limits.event_burst.into()) - 1.0;
        if self.tokens >= 0.0 { Ok(()) } else { Err(Refusal::TooFast(limits.events_per_second)) }
    }
}
