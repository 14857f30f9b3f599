//! Sending patches, and keeping them until they are acknowledged.

use std::collections::VecDeque;
use std::task::{Context, Poll};

use axum::extract::ws::Utf8Bytes;
use futures::SinkExt;

use super::link::Link;
use super::message::Refusal;

#[derive(Default)]
pub(super) struct Sender {
    /// How many patches the client has acknowledged.
    acknowledged: u64,
    unacknowledged: VecDeque<Utf8Bytes>,
    bytes: usize,
    /// How many of the unacknowledged ones the present link has been given.
    written: usize,
    /// A welcome or a heartbeat. These are not counted, and go first.
    pub(super) notice: Option<Utf8Bytes>,
    must_flush: bool,
}

impl Sender {
    /// Returns whether that was news.
    pub(super) fn acknowledge(&mut self, received: u64) -> Result<bool, Refusal> {
        let count = received.checked_sub(self.acknowledged).filter(|&count| count <= self.unacknowledged.len() as u64);
        let count = count.ok_or(Refusal::Malformed("the client's count of patches is impossible"))? as usize;
        self.bytes -= self.unacknowledged.drain(..count).map(|patch| patch.len()).sum::<usize>();
        (self.acknowledged, self.written) = (received, self.written.saturating_sub(count));
        Ok(count > 0)
    }

    /// Starts over on a new link, from the first patch that is not acknowledged.
    pub(super) fn rewind(&mut self, welcome: Utf8Bytes) {
        (self.written, self.notice, self.must_flush) = (0, Some(welcome), false);
    }

    /// Writes all that the link takes. `next_patch` is asked only when a patch can go at once and `window` has room.
    pub(super) fn pump(
        &mut self,
        link: &mut Link,
        context: &mut Context<'_>,
        window: usize,
        mut next_patch: impl FnMut() -> Poll<String>,
    ) -> Result<(), String> {
        loop {
            if self.must_flush {
                // Until the link has passed the last message on, newer changes are better merged.
                let Poll::Ready(()) = link.0.poll_flush_unpin(context)? else { return Ok(()) };
                self.must_flush = false;
            }
            let Poll::Ready(()) = link.0.poll_ready_unpin(context)? else { return Ok(()) };
            if self.notice.is_none() && self.written == self.unacknowledged.len() {
                let Some(Poll::Ready(patch)) = (self.bytes < window).then(&mut next_patch) else { return Ok(()) };
                self.bytes += patch.len();
                self.unacknowledged.push_back(patch.into());
            }
            let message = self.notice.take().unwrap_or_else(|| {
                self.written += 1;
                self.unacknowledged[self.written - 1].clone()
            });
            link.0.start_send_unpin(message)?;
            self.must_flush = true;
        }
    }
}
