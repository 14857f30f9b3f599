//! Logging code that holds the turn too long.

// Real time, on purpose: paused time stands still while a thread is blocked.
use std::time::{Duration, Instant};

use crate::error::Site;

pub(crate) struct Stopwatch {
    started: Instant,
    limit: Duration,
    kind: &'static str,
    site: Site,
}

impl Stopwatch {
    /// Reading the clock costs as much as a short poll, so it is done only if someone would see the warning.
    #[inline]
    pub(crate) fn start(limit: Duration, kind: &'static str, site: Site) -> Option<Self> {
        tracing::enabled!(tracing::Level::WARN).then(|| Self { started: Instant::now(), limit, kind, site })
    }
}

impl Drop for Stopwatch {
    fn drop(&mut self) {
        let elapsed = self.started.elapsed();
        if elapsed > self.limit {
            tracing::warn!(
                kind = self.kind,
                location = %self.site,
                ?elapsed,
                "this held the composition's turn too long; move slow work into `run_blocking` or `run_parallel`"
            );
        }
    }
}
