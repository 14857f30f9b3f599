//! A WebSocket as a session's link.

use std::future::ready;

use axum::extract::ws::{Message, WebSocket, WebSocketUpgrade};
use futures::{SinkExt, StreamExt};
use tokio::time::Instant;

use crate::session::{Fault, Limits, Link};

/// Events are small, and each open socket keeps one of these. The usual size is 128 KiB.
const READ_BUFFER: usize = 256;

/// The socket answers each ping by itself, into a buffer that grows while the client does not read. So after this many,
/// there may be one a second.
const PING_BURST: u64 = 100;

pub(super) fn configure(upgrade: WebSocketUpgrade, limits: &Limits) -> WebSocketUpgrade {
    let limit = limits.max_message_bytes;
    upgrade.read_buffer_size(READ_BUFFER).write_buffer_size(0).max_message_size(limit).max_frame_size(limit)
}

pub(super) fn link(socket: WebSocket) -> Link {
    let transport = socket.sink_map_err(|error| error.to_string()).with(|text| ready(Ok(Message::Text(text))));
    let (opened, mut pings) = (Instant::now(), 0);
    Link::new(transport.filter_map(move |message| {
        ready(match message {
            Ok(Message::Text(text)) => Some(Ok(text)),
            Ok(Message::Binary(_)) => Some(Err(Fault::Binary)),
            Ok(Message::Ping(_) | Message::Pong(_)) => {
                pings += 1;
                (pings > PING_BURST + opened.elapsed().as_secs()).then_some(Err(Fault::TooManyPings))
            }
            Ok(Message::Close(_)) => None,
            // axum hides the error's type, which leaves only its text.
            Err(error) if error.to_string().contains("Message too long") => Some(Err(Fault::TooLarge)),
            Err(error) => {
                tracing::debug!(%error, "a socket failed");
                Some(Err(Fault::Broken))
            }
        })
    }))
}
