//! A TCP proxy on loopback that delays, stalls and cuts what goes through it.

use std::io;
use std::net::SocketAddr;
use std::time::Duration;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::tcp::{OwnedReadHalf, OwnedWriteHalf};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{mpsc, watch};
use tokio::time::{Instant, sleep_until};

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    ToServer,
    ToBrowser,
}

struct Conditions {
    server: SocketAddr,
    one_way: Duration,
    stalled: &'static [Direction],
    /// A request that contains this is held back.
    held: Option<&'static str>,
    cuts: u32,
}

pub(crate) struct Link {
    pub(super) address: SocketAddr,
    conditions: watch::Sender<Conditions>,
}

impl Link {
    pub(super) async fn to(server: SocketAddr) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap();
        let (conditions, watched) =
            watch::channel(Conditions { server, one_way: Duration::ZERO, stalled: &[], held: None, cuts: 0 });
        tokio::spawn(async move {
            while let Ok((browser, _)) = listener.accept().await {
                tokio::spawn(relay(browser, watched.clone()));
            }
        });
        Self { address, conditions }
    }

    pub(crate) fn set_round_trip(&self, millis: u64) {
        self.conditions.send_modify(|conditions| conditions.one_way = Duration::from_millis(millis / 2));
    }

    /// Nothing passes either way, not even a close.
    pub(crate) fn stall(&self) {
        self.conditions.send_modify(|conditions| conditions.stalled = &[Direction::ToServer, Direction::ToBrowser]);
    }

    /// The server hears the browser, and the browser hears nothing.
    pub(crate) fn stall_answers(&self) {
        self.conditions.send_modify(|conditions| conditions.stalled = &[Direction::ToBrowser]);
    }

    pub(crate) fn hold_sockets(&self) {
        self.conditions.send_modify(|conditions| conditions.held = Some("Upgrade: websocket"));
    }

    pub(crate) fn hold_scripts(&self) {
        self.conditions.send_modify(|conditions| conditions.held = Some(".js HTTP/"));
    }

    /// Ends a stall or a hold.
    pub(crate) fn flow(&self) {
        self.conditions.send_modify(|conditions| (conditions.stalled, conditions.held) = (&[], None));
    }

    /// Closes every connection, and loses what is on its way. New sockets wait for [`Link::flow`].
    pub(crate) fn cut(&self) {
        self.hold_sockets();
        self.conditions.send_modify(|conditions| conditions.cuts += 1);
    }

    pub(super) fn lead_to(&self, server: SocketAddr) {
        self.conditions.send_modify(|conditions| (conditions.server, conditions.cuts) = (server, conditions.cuts + 1));
    }
}

async fn relay(browser: TcpStream, conditions: watch::Receiver<Conditions>) -> io::Result<()> {
    let (address, cuts) = (conditions.borrow().server, conditions.borrow().cuts);
    let server = TcpStream::connect(address).await?;
    browser.set_nodelay(true)?;
    server.set_nodelay(true)?;
    let ((from_browser, to_browser), (from_server, to_server)) = (browser.into_split(), server.into_split());
    let up = carry(from_browser, to_server, Direction::ToServer, conditions.clone());
    let down = carry(from_server, to_browser, Direction::ToBrowser, conditions.clone());
    let mut conditions = conditions;
    tokio::select! {
        biased;
        _ = conditions.wait_for(|conditions| conditions.cuts != cuts) => {}
        _ = futures::future::join(up, down) => {}
    }
    Ok(())
}

async fn carry(
    mut from: OwnedReadHalf,
    mut to: OwnedWriteHalf,
    direction: Direction,
    mut conditions: watch::Receiver<Conditions>,
) {
    let (departures, mut arrivals) = mpsc::unbounded_channel();
    let latency = conditions.clone();
    let read = async move {
        loop {
            let mut chunk = Vec::with_capacity(16 * 1024);
            let length = from.read_buf(&mut chunk).await.unwrap_or(0);
            if departures.send((Instant::now() + latency.borrow().one_way, chunk)).is_err() || length == 0 {
                break;
            }
        }
    };
    let write = async move {
        while let Some((due, chunk)) = arrivals.recv().await {
            sleep_until(due).await;
            let text = String::from_utf8_lossy(&chunk);
            let may_pass = |now: &Conditions| {
                !now.stalled.contains(&direction) && !now.held.is_some_and(|held| text.contains(held))
            };
            let is_over = conditions.wait_for(may_pass).await.is_err();
            if is_over || to.write_all(&chunk).await.is_err() {
                break;
            }
        }
    };
    tokio::join!(read, write);
}
