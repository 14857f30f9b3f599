//! One connection to a browser: a WebSocket, or channels in a test.

use std::pin::Pin;
use std::time::Duration;

use axum::extract::ws::Utf8Bytes;
use futures::{Sink, SinkExt, Stream, StreamExt};
use tokio::time::timeout;

use super::message::Refusal;

/// How long a last message may take, before the connection is dropped without it.
const FAREWELL: Duration = Duration::from_secs(1);

/// Text messages both ways. An error says what could not be read or written.
pub(crate) trait Transport:
    Sink<Utf8Bytes, Error = String> + Stream<Item = Result<Utf8Bytes, String>> + Send
{
}

impl<T> Transport for T where T: Sink<Utf8Bytes, Error = String> + Stream<Item = Result<Utf8Bytes, String>> + Send {}

pub(crate) struct Link(pub(super) Pin<Box<dyn Transport>>);

impl Link {
    pub(crate) fn new(transport: impl Transport + 'static) -> Self {
        Self(Box::pin(transport))
    }

    /// Tells the client why, and closes.
    pub(super) async fn refuse(mut self, refusal: &Refusal) {
        tracing::debug!(code = refusal.code(), reason = %refusal, "a client was refused");
        let farewell = async {
            self.0.send(refusal.to_message()).await?;
            self.0.close().await?;
            // Closing a socket with unread input resets it, and the client would lose the message.
            while let Some(Ok(_)) = self.0.next().await {}
            Ok::<(), String>(())
        };
        let _unheard = timeout(FAREWELL, farewell).await;
    }
}
