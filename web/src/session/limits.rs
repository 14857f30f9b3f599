//! [`Limits`].

use std::time::Duration;

/// Longer than anyone waits, and short enough for any timer.
const LONGEST: Duration = Duration::from_secs(7 * 24 * 60 * 60);

/// What a client may ask of the server. One that goes past a limit is told which, and its session ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) max_sessions: usize,
    pub(crate) max_message_bytes: usize,
    pub(crate) max_nesting: usize,
    pub(crate) events_per_second: u32,
    pub(crate) event_burst: u32,
    pub(crate) max_unacknowledged_bytes: usize,
    pub(crate) max_command_bytes: usize,
    pub(crate) heartbeat: Duration,
    pub(crate) grace: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_sessions: 10_000,
            max_message_bytes: 256 * 1024,
            max_nesting: 32,
            events_per_second: 300,
            event_burst: 2000,
            max_unacknowledged_bytes: 64 * 1024,
            max_command_bytes: 1024 * 1024,
            heartbeat: Duration::from_secs(15),
            grace: Duration::from_secs(60),
        }
    }
}

impl Limits {
    /// How many sessions there may be, counting those in their grace period. The default is 10,000.
    ///
    /// Past it, pages still load as HTML, and keep trying to go live. As many sockets again may be waiting to say hello.
    pub fn max_sessions(mut self, sessions: usize) -> Self {
        self.max_sessions = sessions;
        self
    }

    /// The size of one message from a client. The default is 256 KiB, and the least is 1 KiB.
    ///
    /// The browser client knows the limit. It holds back a larger event, and reports that to the page.
    pub fn max_message_bytes(mut self, bytes: usize) -> Self {
        self.max_message_bytes = bytes.max(1024);
        self
    }

    /// How deeply the JSON of a message may nest. The default is 32; it is kept between 8 and 100.
    pub fn max_nesting(mut self, depth: usize) -> Self {
        self.max_nesting = depth.clamp(8, 100);
        self
    }

    /// How many events a session may send each second, and how many at once. The defaults are 300 and 2,000.
    ///
    /// A browser that was cut off sends up to 1,000 at once when it returns. Each observer of a size allows one more,
    /// for its first report.
    pub fn event_rate(mut self, per_second: u32, burst: u32) -> Self {
        (self.events_per_second, self.event_burst) = (per_second.max(1), burst.max(1));
        self
    }

    /// How far patches may run ahead of a client. The default is 64 KiB, and the least is 2 KiB.
    ///
    /// This one ends no session: past it, changes are merged until the client has caught up.
    pub fn max_unacknowledged_bytes(mut self, bytes: usize) -> Self {
        // The client acknowledges every 512 characters, so a smaller window would wait for a heartbeat.
        self.max_unacknowledged_bytes = bytes.max(2048);
        self
    }

    /// How much may pile up of what cannot be merged: an [element's commands](crate::ElementRef), and navigation. The
    /// default is 1 MiB.
    pub fn max_command_bytes(mut self, bytes: usize) -> Self {
        self.max_command_bytes = bytes;
        self
    }

    /// How often the server asks a quiet client for a sign of life. After three times this without one, the link counts
    /// as lost. The default is 15 s; it is kept between 10 ms and a week.
    pub fn heartbeat(mut self, interval: Duration) -> Self {
        self.heartbeat = interval.clamp(Duration::from_millis(10), LONGEST);
        self
    }

    /// How long a session waits for its browser after the link is lost. Its effects run on meanwhile. The default is
    /// 60 s, and the most is a week.
    pub fn grace(mut self, period: Duration) -> Self {
        self.grace = period.min(LONGEST);
        self
    }
}
