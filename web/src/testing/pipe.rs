//! A link in memory, which knows when its session has nothing left to do.

use std::collections::VecDeque;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, Waker};

use axum::extract::ws::Utf8Bytes;
use futures::{Sink, Stream};
use parking_lot::Mutex;

use crate::session::{Fault, Link};

/// How many messages a client that does not read can be sent, as a socket's buffers would take some.
const CAPACITY: usize = 16;

/// The client's end.
#[derive(Clone)]
pub(super) struct Pipe(Arc<Mutex<Shared>>);

struct ServerEnd(Arc<Mutex<Shared>>);

#[derive(Default)]
struct Shared {
    to_server: VecDeque<Utf8Bytes>,
    to_client: VecDeque<Utf8Bytes>,
    is_cut: bool,
    server_has_gone: bool,
    /// A session reads last, so one that has found nothing to read has also written all that it can.
    server_is_idle: bool,
    server: Option<Waker>,
    /// Any client of the `Live` may be waiting here, each from a task of its own.
    clients: Vec<Waker>,
}

fn wake(waker: &mut Option<Waker>) {
    waker.take().into_iter().for_each(Waker::wake);
}

impl Pipe {
    pub(super) fn open() -> (Self, Link) {
        let shared = Arc::<Mutex<Shared>>::default();
        (Self(shared.clone()), Link::new(ServerEnd(shared)))
    }

    pub(super) fn send(&self, message: String) {
        let mut shared = self.0.lock();
        shared.to_server.push_back(message.into());
        wake(&mut shared.server);
    }

    /// `Ready(None)` once the server has gone.
    pub(super) fn receive(&self) -> Poll<Option<Utf8Bytes>> {
        let mut shared = self.0.lock();
        let message = shared.to_client.pop_front();
        if message.is_none() && !shared.server_has_gone {
            return Poll::Pending;
        }
        wake(&mut shared.server);
        Poll::Ready(message)
    }

    /// Loses what is on its way, in both directions.
    pub(super) fn cut(&self) {
        let mut shared = self.0.lock();
        shared.to_server.clear();
        shared.to_client.clear();
        shared.is_cut = true;
        wake(&mut shared.server);
    }

    /// Waits until the server has looked at the link again, and has nothing more to read or write.
    pub(super) async fn server_idle(&self) {
        {
            let mut shared = self.0.lock();
            shared.server_is_idle = false;
            wake(&mut shared.server);
        }
        self.until(|shared| shared.server_is_idle).await;
    }

    pub(super) async fn readable(&self) {
        self.until(|shared| !shared.to_client.is_empty()).await;
    }

    async fn until(&self, condition: impl Fn(&Shared) -> bool) {
        std::future::poll_fn(|context| {
            let mut shared = self.0.lock();
            if !shared.clients.iter().any(|client| client.will_wake(context.waker())) {
                shared.clients.push(context.waker().clone());
            }
            if shared.server_has_gone || condition(&shared) { Poll::Ready(()) } else { Poll::Pending }
        })
        .await;
    }
}

impl Stream for ServerEnd {
    type Item = Result<Utf8Bytes, Fault>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let mut shared = self.0.lock();
        let message = shared.to_server.pop_front();
        if message.is_some() || shared.is_cut {
            return Poll::Ready(message.map(Ok));
        }
        (shared.server, shared.server_is_idle) = (Some(context.waker().clone()), true);
        shared.clients.drain(..).for_each(Waker::wake);
        Poll::Pending
    }
}

impl Sink<Utf8Bytes> for ServerEnd {
    type Error = String;

    fn poll_ready(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Result<(), String>> {
        let mut shared = self.0.lock();
        shared.server = Some(context.waker().clone());
        if shared.to_client.len() < CAPACITY { Poll::Ready(Ok(())) } else { Poll::Pending }
    }

    fn start_send(self: Pin<&mut Self>, message: Utf8Bytes) -> Result<(), String> {
        let mut shared = self.0.lock();
        if shared.is_cut {
            return Err("the link is cut".into());
        }
        shared.to_client.push_back(message);
        shared.clients.drain(..).for_each(Waker::wake);
        Ok(())
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Result<(), String>> {
        Poll::Ready(Ok(()))
    }

    fn poll_close(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Result<(), String>> {
        self.leave();
        Poll::Ready(Ok(()))
    }
}

impl Drop for ServerEnd {
    fn drop(&mut self) {
        self.leave();
    }
}

impl ServerEnd {
    fn leave(&self) {
        let mut shared = self.0.lock();
        shared.server_has_gone = true;
        shared.clients.drain(..).for_each(Waker::wake);
    }
}
