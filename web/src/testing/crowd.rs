//! The clients of one `Live`, which settle together.

use std::future::pending;
use std::sync::Arc;
use std::time::Duration;

use futures::StreamExt;
use futures::stream::FuturesUnordered;
use parking_lot::Mutex;
use tokio::time::{Instant, sleep_until};

use super::browser::Browser;
use super::pipe::Pipe;
use crate::Live;
use crate::session::Host;

/// How many exchanges there may be at one instant, before that counts as never settling.
const MAX_ROUNDS: u32 = 10_000;

/// Longer than any test, and short enough to add to an `Instant`.
const FOREVER: Duration = Duration::from_secs(100 * 365 * 24 * 60 * 60);

pub(super) type Member = Arc<Mutex<Browser>>;

pub(super) struct Crowd {
    host: Arc<Host>,
    members: Mutex<Vec<Member>>,
    /// Held while settling, so that clients which act at the same time do not take each other for work.
    turn: tokio::sync::Mutex<()>,
}

impl Crowd {
    pub(super) fn of(live: &Live) -> Arc<Self> {
        let new = || Arc::new(Self { host: live.host().clone(), members: Mutex::default(), turn: Default::default() });
        live.test_data().lock().get_or_insert_with(new).clone()
    }

    pub(super) fn join(&self, member: &Member) {
        let mut members = self.members.lock();
        if !members.iter().any(|other| Arc::ptr_eq(other, member)) {
            members.push(member.clone());
        }
    }

    pub(super) fn leave(&self, member: &Member) {
        self.members.lock().retain(|other| !Arc::ptr_eq(other, member));
    }

    fn members(&self) -> Vec<Member> {
        self.members.lock().clone()
    }

    pub(super) async fn settle(&self) {
        let _turn = self.turn.lock().await;
        // A client that was dropped stays for one more settling, in which its session learns of that.
        let dropped: Vec<_> = self.members().into_iter().filter(|member| member.lock().is_dropped).collect();
        for _ in 0..MAX_ROUNDS {
            let mut has_moved = false;
            for member in self.members() {
                has_moved |= self.exchange(&member).await;
            }
            if !has_moved {
                return dropped.iter().for_each(|member| self.leave(member));
            }
        }
        panic!("a page never settles: it keeps asking the browser, or reacting to its own commands or to another page")
    }

    /// Returns whether the browser has read anything, or its session has run code, which may have written to another.
    async fn exchange(&self, member: &Member) -> bool {
        let (pipe, settler) = {
            let mut browser = member.lock();
            browser.run_timers();
            let current = browser.token.as_ref().and_then(|token| self.host.settler(token));
            browser.settler = current.or(browser.settler.take());
            (browser.pipe.clone(), browser.settler.clone())
        };
        // The session hands the events on, the composition works, and the session sends what came of that.
        if let Some(pipe) = &pipe {
            pipe.server_idle().await;
        }
        if let Some(settler) = &settler {
            settler.settle().await.unwrap_or_else(|error| panic!("{error}"));
        }
        if let Some(pipe) = &pipe {
            pipe.server_idle().await;
        }
        let (mut browser, work_done) = (member.lock(), settler.map_or(0, |settler| settler.work_done()));
        let has_worked = std::mem::replace(&mut browser.work_seen, work_done) != work_done;
        browser.read() || has_worked
    }

    pub(super) async fn advance(&self, duration: Duration) {
        let deadline = Instant::now() + duration.min(FOREVER);
        self.settle().await;
        while Instant::now() < deadline {
            let (mut wake_at, mut pipes) = (deadline, Vec::new());
            for member in self.members() {
                let browser = member.lock();
                wake_at = browser.next_timer().map_or(wake_at, |timer| timer.min(wake_at));
                pipes.extend(browser.pipe.clone().filter(|_| !browser.is_stalled));
            }
            tokio::select! {
                biased;
                () = any_readable(&pipes) => {}
                () = sleep_until(wake_at) => {}
            }
            self.settle().await;
        }
    }
}

async fn any_readable(pipes: &[Pipe]) {
    let mut waits = FuturesUnordered::new();
    for pipe in pipes {
        waits.push(pipe.readable());
    }
    if waits.next().await.is_none() {
        pending().await
    }
}
