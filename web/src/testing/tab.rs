//! What a client's handles share: the browser, and the waiting for its session.

use std::future::pending;
use std::time::Duration;

use axum::http::{Extensions, HeaderMap, Request};
use dacapo_runtime::testing::Settler;
use parking_lot::Mutex;
use tokio::time::{Instant, sleep_until};

use super::browser::Browser;
use super::error::ClientError;
use super::pipe::Pipe;
use crate::Live;
use crate::session::greet;

/// How many exchanges there may be at one instant, before that counts as never settling.
const MAX_ROUNDS: u32 = 10_000;

/// Longer than any test, and short enough to add to an `Instant`.
const FOREVER: Duration = Duration::from_secs(100 * 365 * 24 * 60 * 60);

pub(super) struct Tab {
    pub(super) live: Mutex<Live>,
    pub(super) headers: HeaderMap,
    pub(super) extensions: Extensions,
    pub(super) browser: Mutex<Browser>,
    /// Of the latest session. It is kept after that has ended, to wait for its clean-ups.
    pub(super) settler: Mutex<Option<Settler>>,
}

impl Tab {
    pub(super) async fn connect(&self) -> Result<(), ClientError> {
        let (mut parts, ()) = Request::new(()).into_parts();
        let url = self.browser.lock().url().to_string();
        let target = url.split('#').next().unwrap_or_default();
        parts.uri = target.parse().unwrap_or_else(|error| panic!("{url:?} cannot be requested: {error}"));
        (parts.headers, parts.extensions) = (self.headers.clone(), self.extensions.clone());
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
        for _ in 0..MAX_ROUNDS {
            self.browser.lock().run_timers();
            let pipe = self.browser.lock().pipe.clone();
            // The session hands the events on, the composition works, and the session sends what came of that.
            if let Some(pipe) = &pipe {
                pipe.server_idle().await;
            }
            if let Some(settler) = self.settler() {
                settler.settle().await.unwrap_or_else(|error| panic!("{error}"));
            }
            if let Some(pipe) = &pipe {
                pipe.server_idle().await;
            }
            if !self.browser.lock().read() {
                return;
            }
        }
        panic!("the page never settles: it keeps asking the browser, or reacting to its own commands")
    }

    fn settler(&self) -> Option<Settler> {
        let current = self.browser.lock().token.as_ref().and_then(|token| self.live.lock().host().settler(token));
        let mut latest = self.settler.lock();
        *latest = current.or(latest.take());
        latest.clone()
    }

    pub(super) async fn advance(&self, duration: Duration) {
        let deadline = Instant::now() + duration.min(FOREVER);
        self.settle().await;
        while Instant::now() < deadline {
            let (timer, pipe) = {
                let browser = self.browser.lock();
                (browser.next_timer(), browser.pipe.clone().filter(|_| !browser.is_stalled))
            };
            let message = async {
                match &pipe {
                    Some(pipe) => pipe.readable().await,
                    None => pending().await,
                }
            };
            tokio::select! {
                biased;
                () = message => {}
                () = sleep_until(timer.map_or(deadline, |timer| timer.min(deadline))) => {}
            }
            self.settle().await;
        }
    }
}

impl Drop for Tab {
    fn drop(&mut self) {
        self.browser.get_mut().pipe.iter().for_each(Pipe::cut);
    }
}
