//! One connection to a browser: a WebSocket, or channels in a test.

use std::pin::Pin;
use std::time::Duration;

use axum::extract::ws::Utf8Bytes;
use futures::{Sink, SinkExt, Stream, StreamExt};
use tokio::time::timeout;

use super::limits::Limits;
use super::message::Refusal;

/// How long a last message may take, before the connection is dropped without it.
const FAREWELL: Duration = Duration::from_secs(1);

/// What a link has read, other than a text message.
pub(crate) enum Fault {
    TooLarge,
    Binary,
    TooManyPings,
    /// The connection has failed. That is not held against the session.
    Broken,
}

impl Fault {
    pub(super) fn refusal(self, limits: &Limits) -> Option<Refusal> {
        match self {
            Self::TooLarge => Some(Refusal::TooLarge(limits.max_message_bytes)),
            Self::Binary => Some(Refusal::Malformed("a message was binary, not text")),
            Self::TooManyPings => Some(Refusal::TooManyPings),
            Self::Broken => None,
        }
    }
}

/// Text messages both ways.
pub(crate) trait Transport:
    Sink<Utf8Bytes, Error = String> + Stream<Item = Result<Utf8Bytes, Fault>> + Send
{
}

impl<T> Transport for T where T: Sink<Utf8Bytes, Error = String> + Stream<Item = Result<Utf8Bytes, Fault>> + Send {}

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
            while self.0.next().await.is_some() {}
            // A socket reads nothing after a message that is too large, so all that helps is to give the client time.
            if matches!(refusal, Refusal::TooLarge(_)) {
                std::future::pending::<()>().await;
            }
            Ok::<(), String>(())
        };
        let _unheard = timeout(FAREWELL, farewell).await;
    }
}
