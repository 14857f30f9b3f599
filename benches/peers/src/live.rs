//! A page of 50 rows and a counter, behind axum on 127.0.0.1, with `TCP_NODELAY`. This process is the clients; it starts
//! a second copy of itself as the server, which exits when its standard input closes.

use crate::Cell;
use axum::serve::ListenerExt;
use futures_util::{SinkExt, StreamExt, future::join_all};
use std::io::{BufRead, BufReader, Read};
use std::net::Ipv4Addr;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use tokio::net::{TcpListener, TcpStream};
use tokio_tungstenite::tungstenite::{Message, protocol::WebSocketConfig};
use tokio_tungstenite::{WebSocketStream, client_async_with_config};

const CLICKS: usize = 200;
const TIME_LIMIT: Duration = Duration::from_secs(60);

pub trait Live {
    /// What a browser says first, if anything.
    const HELLO: Option<&str> = None;

    /// Serves the socket at `/ws`.
    fn router(peer: &str) -> axum::Router;

    /// Makes the message that a browser would send for its n-th click on the button, counted from 1.
    fn click_event() -> impl Fn(usize) -> Message + Clone + Send + Sync + 'static;
}

async fn serve(router: axum::Router) {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await.unwrap();
    println!("{}", listener.local_addr().unwrap().port());
    axum::serve(listener.tap_io(|stream| stream.set_nodelay(true).unwrap()), router).await.unwrap();
}

struct Client {
    socket: WebSocketStream<TcpStream>,
    clicks: usize,
    /// WebSocket payload bytes received.
    bytes: usize,
}

impl Client {
    async fn connect(port: u16, hello: Option<&str>) -> Self {
        let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port)).await.unwrap();
        stream.set_nodelay(true).unwrap();
        let config = WebSocketConfig::default().read_buffer_size(4096);
        let (socket, _) =
            client_async_with_config(format!("ws://127.0.0.1:{port}/ws"), stream, Some(config)).await.unwrap();
        let mut client = Self { socket, clicks: 0, bytes: 0 };
        if let Some(hello) = hello {
            client.socket.send(hello.into()).await.unwrap();
        }
        client.expect("Row 49").await;
        client
    }

    async fn expect(&mut self, text: &str) {
        loop {
            let frame = self.socket.next().await.expect("the server closed the socket").unwrap().into_data();
            self.bytes += frame.len();
            if frame.windows(text.len()).any(|window| window == text.as_bytes()) {
                return;
            }
        }
    }

    /// Clicks, each time waiting to be shown the new count. Returns the round trips in microseconds.
    async fn click(&mut self, event: &impl Fn(usize) -> Message, times: usize) -> Vec<f64> {
        let mut trips = Vec::with_capacity(times);
        for _ in 0..times {
            self.clicks += 1;
            let expected = format!("Clicked {} times", self.clicks);
            let start = Instant::now();
            self.socket.send(event(self.clicks)).await.unwrap();
            self.expect(&expected).await;
            trips.push(start.elapsed().as_secs_f64() * 1e6);
        }
        trips
    }
}

fn resident_bytes(pid: u32) -> f64 {
    let status = std::fs::read_to_string(format!("/proc/{pid}/status")).unwrap();
    let line = status.lines().find(|line| line.starts_with("VmRSS:")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse::<f64>().unwrap() * 1024.0
}

fn percentiles(cell: &Cell, workload: &str, mut trips: Vec<f64>) {
    trips.sort_by(f64::total_cmp);
    for percent in [50, 99] {
        cell.row(&format!("{workload}-p{percent}"), trips[trips.len() * percent / 100], "us");
    }
}

async fn measure<P: Live>(cell: &Cell, port: u16, server: u32) {
    let event = P::click_event();
    // One connection first, so that start-up costs are in the baseline.
    let mut first = Client::connect(port, P::HELLO).await;
    cell.row("live-first-page", first.bytes as f64, "B");
    first.click(&event, 100).await;

    let baseline = resident_bytes(server);
    let mut clients = Vec::new();
    for _ in 0..cell.n {
        let mut client = Client::connect(port, P::HELLO).await;
        client.click(&event, 5).await;
        client.bytes = 0;
        clients.push(client);
    }
    cell.row("live-rss", (resident_bytes(server) - baseline) / cell.n as f64, "B/connection");

    // One client clicks while the others idle.
    percentiles(cell, "live-idle", first.click(&event, 2000).await);

    // Every client clicks as fast as it is answered, so these latencies are mostly queueing.
    let start = Instant::now();
    let busy = clients.into_iter().map(|mut client| {
        let event = event.clone();
        tokio::spawn(async move { (client.click(&event, CLICKS).await, client) })
    });
    let done: Vec<_> = join_all(busy).await.into_iter().map(Result::unwrap).collect();
    let seconds = start.elapsed().as_secs_f64();
    let bytes: usize = done.iter().map(|(_, client)| client.bytes).sum();
    let trips: Vec<f64> = done.iter().flat_map(|(trips, _)| trips).copied().collect();
    assert_eq!(trips.len(), cell.n * CLICKS);
    cell.row("live-clicks", trips.len() as f64 / seconds, "round-trips/s");
    cell.row("live-update", bytes as f64 / trips.len() as f64, "B/update");
    percentiles(cell, "live-busy", trips);
}

/// The cell `live`.
pub fn live<P: Live>() {
    let cell = Cell::from_args();
    if cell.name == "serve" {
        let runtime = tokio::runtime::Runtime::new().unwrap();
        let _context = runtime.enter();
        runtime.spawn(serve(P::router(&cell.peer)));
        let _ = std::io::stdin().read(&mut [0]);
        std::process::exit(0);
    }
    let mut server = Command::new(std::env::current_exe().unwrap())
        .args([&cell.peer, "serve", "0"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut port = String::new();
    BufReader::new(server.stdout.take().unwrap()).read_line(&mut port).unwrap();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let outcome = runtime.block_on(async {
        tokio::time::timeout(TIME_LIMIT, measure::<P>(&cell, port.trim().parse().unwrap(), server.id())).await
    });
    server.wait().unwrap(); // closes its standard input first
    outcome.expect("the clients ran out of time");
}
