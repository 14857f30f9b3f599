//! A WebSocket as a session's link.

use std::future::ready;

use axum::extract::ws::{Message, WebSocket, WebSocketUpgrade};
use futures::{SinkExt, StreamExt};

use crate::session::{Limits, Link};

/// Events are small, and each open socket keeps one of these. The usual size is 128 KiB.
const READ_BUFFER: usize = 512;

pub(super) fn configure(upgrade: WebSocketUpgrade, limits: &Limits) -> WebSocketUpgrade {
    let limit = limits.max_message_bytes;
    upgrade.read_buffer_size(READ_BUFFER).write_buffer_size(0).max_message_size(limit).max_frame_size(limit)
}

pub(super) fn link(socket: WebSocket) -> Link {
    let transport = socket.sink_map_err(|error| error.to_string()).with(|text| ready(Ok(Message::Text(text))));
    Link::new(transport.filter_map(|message| {
        ready(match message {
            Ok(Message::Text(text)) => Some(Ok(text)),
            Ok(Message::Binary(_)) => Some(Err("it is binary, not text".into())),
            Ok(Message::Ping(_) | Message::Pong(_) | Message::Close(_)) => None,
            Err(error) => Some(Err(error.to_string())),
        })
    }))
}
