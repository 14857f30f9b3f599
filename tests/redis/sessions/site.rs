//! A server in a process of its own, and a page on a real socket.

use std::convert::Infallible;
use std::time::Duration;

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::redis::Redis;
use dacapo::web::store::Saving;
use dacapo::web::{Identity, Limits};
use futures::{SinkExt, StreamExt};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tokio::net::{TcpListener, TcpStream};
use tokio_tungstenite::{WebSocketStream, client_async};

use crate::harness::{PATIENCE, Process, hear, say};

pub(super) const DAY: Duration = Duration::from_secs(24 * 60 * 60);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Settings {
    pub(super) redis: String,
    pub(super) delay: Duration,
    pub(super) expiry: Duration,
    pub(super) max_bytes: usize,
}

impl Settings {
    /// With a delay so long that only the end of a link or a session saves anything.
    pub(super) fn new(redis: String) -> Self {
        Self { redis, delay: DAY, expiry: DAY, max_bytes: 64 * 1024 }
    }
}

/// Its title is its count, and the length of a text that grows by 100 with each click.
fn counter(cx: &mut Cx) {
    let (count, text) = (remember_saveable(cx, "count", || 0), remember_saveable(cx, "text", String::new));
    title(cx, format!("{} {}", count.get(), text.with(String::len)));
    html::button(cx).on_click((&count, &text), |(count, text)| {
        count.update(|count| *count += 1);
        text.update(|text| text.push_str(&"x".repeat(100)));
    });
}

/// What the child does. The path of a request is its user.
pub(super) async fn serve(settings: String) {
    let Settings { redis, delay, expiry, max_bytes } = serde_json::from_str(&settings).unwrap();
    let live = Live::builder()
        .store(Redis::builder(redis).timeout(PATIENCE).build().unwrap())
        .saving(Saving::default().delay(delay).expiry(expiry).max_bytes(max_bytes).timeout(PATIENCE))
        .limits(Limits::default().heartbeat(DAY).grace(DAY))
        .admit(async |request| Ok::<_, Infallible>(Identity::new(&request.url().path()[1..])))
        .build(counter);
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    say(listener.local_addr().unwrap());
    let router = axum::Router::new().fallback(live.route());
    axum::serve(listener, router).with_graceful_shutdown(async { drop(hear().await) }).await.unwrap();
    live.shutdown().await;
}

pub(super) struct Site {
    pub(super) process: Process,
    address: String,
}

impl Site {
    pub(super) async fn start(settings: &Settings) -> Self {
        let mut process = Process::spawn(&serde_json::to_string(settings).unwrap());
        Self { address: process.hear().await, process }
    }
}

/// What a browser carries from one link to the next.
#[derive(Clone, Default)]
pub(super) struct Memory {
    pub(super) user: &'static str,
    pub(super) saved: Option<String>,
    token: Option<String>,
    received: u64,
}

pub(super) struct Tab {
    socket: WebSocketStream<TcpStream>,
    pub(super) memory: Memory,
    pub(super) title: String,
    button: Value,
}

impl Tab {
    pub(super) async fn open(site: &Site, user: &'static str) -> Self {
        Self::connect(site, &Memory { user, ..Memory::default() }).await.unwrap()
    }

    /// Expects a new session, or fails with the code of the refusal.
    pub(super) async fn connect(site: &Site, memory: &Memory) -> Result<Self, String> {
        let stream = TcpStream::connect(&site.address).await.unwrap();
        stream.set_nodelay(true).unwrap();
        let (socket, _) = client_async(format!("ws://{}/{}", site.address, memory.user), stream).await.unwrap();
        let mut tab = Self { socket, memory: memory.clone(), title: String::new(), button: Value::Null };
        let resume = memory.token.as_ref().map(|token| json!({ "token": token, "received": memory.received }));
        tab.send(json!({ "version": 1, "resume": resume, "saved": memory.saved })).await;
        let welcome = tab.hear().await?;
        assert_eq!(welcome["resumed"], false);
        (tab.memory.token, tab.memory.received) = (welcome["token"].as_str().map(Into::into), 0);
        tab.next_title().await;
        Ok(tab)
    }

    pub(super) async fn click(&mut self, times: u32) {
        for _ in 0..times {
            self.send(json!([self.memory.received, self.button, null])).await;
            self.next_title().await;
        }
    }

    pub(super) async fn refusal(&mut self) -> String {
        loop {
            if let Err(code) = self.hear().await {
                return code;
            }
        }
    }

    pub(super) fn key(&self) -> String {
        format!("dacapo:session:{}:{}", self.memory.saved.as_ref().unwrap(), self.memory.user)
    }

    async fn send(&mut self, message: Value) {
        self.socket.send(message.to_string().into()).await.unwrap();
    }

    async fn next_title(&mut self) {
        self.title.clear();
        while self.title.is_empty() {
            self.hear().await.unwrap();
        }
    }

    async fn hear(&mut self) -> Result<Value, String> {
        let message = tokio::time::timeout(PATIENCE, self.socket.next()).await.unwrap().unwrap().unwrap();
        let message: Value = serde_json::from_str(message.to_text().unwrap()).unwrap();
        self.memory.received += u64::from(message.is_array());
        for op in message.as_array().into_iter().flatten() {
            match op[0].as_str() {
                Some("title") => self.title = op[1].as_str().unwrap().into(),
                Some("saved") => self.memory.saved = op[1].as_str().map(Into::into),
                Some("listen") => self.button = op[1].clone(),
                _ => {}
            }
        }
        message["error"].as_str().map(str::to_owned).map_or(Ok(message), Err)
    }
}
