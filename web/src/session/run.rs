//! The life of one session.

use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll};

use axum::extract::ws::Utf8Bytes;
use dacapo_effects::{disposable_effect, on_dispose};
use dacapo_runtime::{Composition, Cx, composable, side_effect, with_captures};
use futures::StreamExt;
use serde_json::Value;
use tokio::time::{Instant, sleep_until};

use super::link::Link;
use super::message::{self, GOODBYE, HEARTBEAT, Hello, Inbound, NAVIGATED, Refusal, SURROUNDINGS};
use super::rate::Allowance;
use super::registry::{Arrival, Seat};
use super::sender::Sender;
use crate::page::{Connection, Page, PageRequest};
use crate::remote::{DomApplier, Remote};
use crate::store::{Inheritance, Keeper, Parting};

/// How many heartbeats may pass in silence.
const PATIENCE: u32 = 3;

pub(super) struct Session {
    composition: Composition,
    wire: Wire,
}

/// All of a session that changes.
struct Wire {
    seat: Seat,
    page: Page,
    link: Option<Link>,
    sender: Sender,
    /// How many events have been handled and shown.
    handled: u64,
    /// What the latest patch said that was.
    reported: u64,
    allowance: Allowance,
    /// When the client was last heard, or without a link, when that was lost.
    since: Instant,
}

enum Happening {
    Message(Utf8Bytes),
    Lost,
    Refused(Refusal),
}

/// Why the session is over.
enum End {
    Refused(Refusal),
    Goodbye,
    /// The grace period has run out.
    Abandoned,
}

impl From<Refusal> for End {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

#[composable]
fn keep_title(cx: &mut Cx, page: &Page) {
    let title = page.title();
    side_effect(cx, page, |page| page.remote().set_title(title));
}

/// A failed composition removes all its nodes. The browser must not follow: it recovers the user's entries from them.
/// Nor must the store.
fn fall_silent_at_the_end(cx: &mut Cx, page: &Page) {
    // Not a key, of which every session would keep a second copy.
    let page = page.clone();
    disposable_effect(cx, (), |()| {
        on_dispose(move || {
            page.remote().close();
            page.keeper().into_iter().for_each(Keeper::stop);
        })
    });
}

impl Session {
    pub(super) fn start(
        seat: Seat,
        link: Link,
        request: PageRequest,
        hello: &Hello,
        inheritance: Option<Inheritance>,
    ) -> Box<Self> {
        let host = seat.host.clone();
        let remote = Remote::new(host.limits.max_command_bytes);
        let page =
            Page::new(remote.clone(), request, seat.door.identity.clone(), &host.app.title, Some(host.vault.clone()));
        inheritance.into_iter().for_each(|inheritance| page.inherit(inheritance));
        hello.url.iter().for_each(|url| page.note_url(url));
        page.note_surroundings(&hello.surroundings);
        page.note_connection(Connection::Live);
        let mut sender = Sender::default();
        sender.rewind(message::welcome(&seat.token, false, 0, &host.limits));

        let allowance = Allowance::full(&host.limits);
        let builder = (host.app.composition)().applier(DomApplier(remote));
        let composition = builder.spawn(with_captures(&page, move |cx, page| {
            page.provide(cx, &host.app.content);
            keep_title(cx, page);
            fall_silent_at_the_end(cx, page);
        }));
        #[cfg(feature = "test-util")]
        seat.door.settler.get_or_init(|| dacapo_runtime::testing::Settler::new(&composition));
        let wire =
            Wire { seat, page, link: Some(link), sender, handled: 0, reported: 0, allowance, since: Instant::now() };
        Box::new(Self { composition, wire })
    }

    pub(super) async fn run(mut self: Box<Self>) {
        let end = self.serve().await;
        // Boxed, so that a session's task is only as large as it needs to be while it serves.
        Box::pin(self.end(end)).await;
    }

    async fn serve(&mut self) -> End {
        let Self { composition, wire } = self;
        let (host, door) = (wire.seat.host.clone(), wire.seat.door.clone());
        let (mut shutdown, mut failed) = (pin!(host.shutdown.cancelled()), pin!(composition.failed()));
        let mut timer = pin!(sleep_until(wire.since + host.limits.heartbeat));
        loop {
            let had_link = wire.link.is_some();
            let step = tokio::select! {
                biased;
                () = &mut shutdown => Err(Refusal::ShuttingDown.into()),
                _logged = &mut failed => Err(Refusal::Failed.into()),
                arrival = door.next_arrival() => Box::pin(wire.resume(arrival)).await,
                () = &mut timer => wire.check_silence().map(|next| timer.as_mut().reset(next)),
                happening = poll_fn(|context| wire.poll(context)) => match happening {
                    Happening::Message(text) => wire.receive(text, composition).await,
                    Happening::Lost => { wire.lose_link(); Ok(()) }
                    Happening::Refused(refusal) => Err(refusal.into()),
                },
            };
            if let Err(end) = step {
                return end;
            }
            if wire.link.is_some() != had_link {
                timer.as_mut().reset(wire.since + if had_link { host.limits.grace } else { host.limits.heartbeat });
            }
        }
    }

    async fn end(self, end: End) {
        let Self { composition, wire: Wire { seat, page, link, .. } } = self;
        // From here on the token resumes nothing.
        drop(seat);
        // Before the farewell, which sends the browser to look for the state, and before the values leave.
        match (page.keeper(), &end) {
            (None, _) | (_, End::Refused(Refusal::Failed | Refusal::Moved)) => {}
            (Some(keeper), End::Goodbye) => keeper.finish(Parting::Goodbye).await,
            (Some(keeper), _) => keeper.finish(Parting::MayReturn).await,
        }
        page.remote().close();
        let farewell = async {
            if let (Some(link), End::Refused(refusal)) = (link, end) {
                link.refuse(&refusal).await;
            }
        };
        // The runtime has logged any failure.
        let ((), _outcome) = tokio::join!(farewell, composition.shutdown());
        // A last pass may have started one.
        page.keeper().into_iter().for_each(Keeper::stop);
    }
}

impl Wire {
    /// Sends what can be sent, and waits for what needs a decision.
    fn poll(&mut self, context: &mut Context<'_>) -> Poll<Happening> {
        let Self { page, link, sender, handled, reported, seat, .. } = self;
        let limits = &seat.host.limits;
        let mut outbox = page.remote().lock();
        outbox.watch(context.waker());
        if outbox.has_overflowed() {
            return Poll::Ready(Happening::Refused(Refusal::Backlog(limits.max_command_bytes)));
        }
        drop(outbox);
        if page.keeper().is_some_and(|keeper| keeper.has_moved(context.waker())) {
            return Poll::Ready(Happening::Refused(Refusal::Moved));
        }
        let Some(link) = link else { return Poll::Pending };
        let next_patch = || {
            let patch = page.remote().lock().poll_patch(*handled, handled != reported);
            *reported = if patch.is_ready() { *handled } else { *reported };
            patch
        };
        if sender.pump(link, context, limits.max_unacknowledged_bytes, next_patch).is_err() {
            return Poll::Ready(Happening::Lost);
        }
        link.0.poll_next_unpin(context).map(|message| match message {
            Some(Ok(text)) => Happening::Message(text),
            Some(Err(fault)) => fault.refusal(limits).map_or(Happening::Lost, Happening::Refused),
            None => Happening::Lost,
        })
    }

    async fn receive(&mut self, text: Utf8Bytes, composition: &Composition) -> Result<(), End> {
        let limits = &self.seat.host.limits;
        self.since = Instant::now();
        let Inbound(received, address, payload) = message::decode(&text, limits)?;
        let is_news = self.sender.acknowledge(received)?;
        // What the server has asked for is not held against the client.
        let Some(address) = address else {
            return if is_news { Ok(()) } else { Ok(self.allowance.spend(self.since, limits)?) };
        };
        if let Some(payload) = self.page.remote().answer(address, payload) {
            if !self.page.remote().take_owed_report() {
                self.allowance.spend(self.since, limits)?;
            }
            self.dispatch(address, payload)?;
            // A pass for each event, so that the next one meets the handlers that this one has left.
            composition.flush().await;
            self.since = Instant::now();
        }
        self.handled += 1;
        Ok(())
    }

    fn dispatch(&self, address: u64, payload: Value) -> Result<(), End> {
        match address {
            NAVIGATED => self.page.note_url(payload.as_str().ok_or(Refusal::Malformed("a URL must be a string"))?),
            SURROUNDINGS => {
                let report = serde_json::from_value(payload);
                self.page.note_surroundings(
                    &report.map_err(|_| Refusal::Malformed("the surroundings have the wrong shape"))?,
                );
            }
            GOODBYE => return Err(End::Goodbye),
            listener => self.page.remote().dispatch(listener, payload),
        }
        Ok(())
    }

    /// Returns when to look again. The server sets the pace, because a hidden tab's own timers barely run.
    fn check_silence(&mut self) -> Result<Instant, End> {
        let (limits, now) = (self.seat.host.limits, Instant::now());
        if self.link.is_none() {
            return Err(End::Abandoned);
        }
        let silence = now - self.since;
        if silence < limits.heartbeat {
            return Ok(self.since + limits.heartbeat);
        }
        if silence >= limits.heartbeat * PATIENCE {
            self.lose_link();
        } else {
            self.sender.notice.get_or_insert(HEARTBEAT);
        }
        Ok(now + limits.heartbeat)
    }

    fn lose_link(&mut self) {
        (self.link, self.since) = (None, Instant::now());
        self.page.remote().cancel_drags();
        self.page.note_connection(Connection::Interrupted);
        self.page.keeper().into_iter().for_each(Keeper::hurry);
    }

    async fn resume(&mut self, arrival: Box<Arrival>) -> Result<(), End> {
        let Arrival { link, received, surroundings } = *arrival;
        // The browser may have been to another process, and lost that link before it heard a new token.
        if let Some(keeper) = self.page.keeper()
            && !keeper.is_owner().await
        {
            self.link = Some(link);
            return Err(Refusal::Moved.into());
        }
        if let Err(refusal) = self.sender.acknowledge(received) {
            self.seat.host.tasks.spawn(async move { link.refuse(&refusal).await });
            return Ok(());
        }
        // The browser may have noticed the old link's end first.
        self.page.remote().cancel_drags();
        self.sender.rewind(message::welcome(&self.seat.token, true, self.handled, &self.seat.host.limits));
        (self.link, self.since) = (Some(link), Instant::now());
        self.page.note_surroundings(&surroundings);
        self.page.note_connection(Connection::Live);
        Ok(())
    }
}
