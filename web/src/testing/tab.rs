//! What a client's handles share: the browser, and the server that it talks to.

use std::sync::Arc;
use std::time::Duration;

use axum::http::{Extensions, HeaderMap, Request};
use parking_lot::Mutex;

use super::browser::Browser;
use super::crowd::{Crowd, Member};
use super::error::ClientError;
use super::pipe::Pipe;
use crate::Live;
use crate::session::greet;

pub(super) struct Tab {
    pub(super) live: Mutex<Live>,
    pub(super) headers: HeaderMap,
    pub(super) extensions: Extensions,
    pub(super) browser: Member,
}

impl Tab {
    pub(super) async fn connect(&self) -> Result<(), ClientError> {
        let (mut parts, ()) = Request::new(()).into_parts();
        let url = self.browser.lock().url().to_string();
        let target = url.split('#').next().unwrap_or_default();
        parts.uri = target.parse().unwrap_or_else(|error| panic!("{url:?} cannot be requested: {error}"));
        (parts.headers, parts.extensions) = (self.headers.clone(), self.extensions.clone());
        self.crowd().join(&self.browser);
        let live = self.live.lock().clone();
        let (request, identity) =
            live.admit(parts).await.map_err(|response| ClientError::NotAdmitted(response.status()))?;
        let (pipe, link) = Pipe::open();
        self.browser.lock().say_hello(pipe);
        tokio::spawn(greet(live.host().clone(), link, request, identity));
        self.settle().await;
        self.browser.lock().error.clone().map_or(Ok(()), Err)
    }

    pub(super) async fn disconnect(&self) {
        let pipe = self.browser.lock().disconnect();
        if let Some(pipe) = pipe {
            pipe.server_idle().await;
        }
        self.settle().await;
    }

    pub(super) async fn act<R>(&self, action: impl FnOnce(&mut Browser) -> R) -> R {
        let result = action(&mut self.browser.lock());
        self.settle().await;
        result
    }

    pub(super) async fn settle(&self) {
        self.crowd().settle().await;
    }

    pub(super) async fn advance(&self, duration: Duration) {
        self.crowd().advance(duration).await;
    }

    /// From here on it connects to `live`, and settles with the clients of that.
    pub(super) fn move_to(&self, live: &Live) {
        self.crowd().leave(&self.browser);
        *self.live.lock() = live.clone();
    }

    fn crowd(&self) -> Arc<Crowd> {
        Crowd::of(&self.live.lock())
    }
}

impl Drop for Tab {
    fn drop(&mut self) {
        let mut browser = self.browser.lock();
        browser.pipe.iter().for_each(Pipe::cut);
        browser.is_dropped = true;
    }
}
