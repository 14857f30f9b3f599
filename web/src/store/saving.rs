//! [`Saving`].

use std::time::Duration;

const DAY: Duration = Duration::from_secs(24 * 60 * 60);

/// When pages are saved, for how long, and within which limits. Going past one ends no session.
///
/// ```
/// # use dacapo::web::{Live, store::Saving};
/// # use std::time::Duration;
/// let live = Live::builder().saving(Saving::default().expiry(Duration::from_secs(600))).build(|_| {});
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Saving {
    pub(super) delay: Duration,
    pub(super) expiry: Duration,
    pub(super) max_bytes: usize,
    pub(super) timeout: Duration,
}

impl Default for Saving {
    fn default() -> Self {
        Self { delay: Duration::from_secs(1), expiry: DAY, max_bytes: 64 * 1024, timeout: Duration::from_secs(2) }
    }
}

impl Saving {
    /// How long after a change a page is saved. Further changes join that save, and do not put it off. It is about what
    /// a crash loses. The default is 1 s; it is kept between 1 ms and a day.
    pub fn delay(mut self, delay: Duration) -> Self {
        self.delay = delay.clamp(Duration::from_millis(1), DAY);
        self
    }

    /// How long the store keeps a page's state after its last save. A session saves again before that runs out. The
    /// default is 24 hours; it is kept between 100 ms and 365 days.
    pub fn expiry(mut self, expiry: Duration) -> Self {
        self.expiry = expiry.clamp(Duration::from_millis(100), DAY * 365);
        self
    }

    /// The size of one page's saved state. Past it, the largest values are left out until the rest fit, with a warning.
    /// The default is 64 KiB, and the least is 64 bytes.
    pub fn max_bytes(mut self, bytes: usize) -> Self {
        self.max_bytes = bytes.max(64);
        self
    }

    /// How long the store may take over a save, or over restoring a page. The default is 2 s; it is kept between 1 ms
    /// and 8 s, because a browser waits 10 s for its session.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout.clamp(Duration::from_millis(1), Duration::from_secs(8));
        self
    }
}
