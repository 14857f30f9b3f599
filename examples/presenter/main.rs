//! A screen's logic with no UI, streamed as JSON to a native client.
//!
//! ```sh
//! cargo run --example presenter -- [ADDRESS]
//! curl -N 127.0.0.1:3000/orders/7              # follow an order
//! curl -X POST 127.0.0.1:3000/orders/7/hurry   # and change its course
//! ```

#[path = "../common/signal.rs"]
mod signal;
mod tracking;

use axum::extract::{Path, State as AppState};
use axum::http::StatusCode;
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::routing::{get, post};
use axum::{BoxError, Router};
use dacapo::prelude::*;
use futures::{Stream, StreamExt};

use tracking::{Orders, tracking};

#[derive(Clone)]
struct App {
    orders: Orders,
    closing: State<bool>,
}

/// One composition for each client. A slow one gets the latest screen, and one that leaves takes its effects with it.
async fn follow(AppState(app): AppState<App>, Path(id): Path<u32>) -> Sse<impl Stream<Item = Result<Event, BoxError>>> {
    let App { orders, closing } = app;
    let screens = Presenter::spawn(move |cx| tracking(cx, &orders, id));
    // A graceful shutdown waits for every response to end.
    let closed = snapshot_flow(move || closing.get()).any(async |closing| closing);
    let events = screens.take_until(closed).map(|screen| Ok(Event::default().data(serde_json::to_string(&screen?)?)));
    Sse::new(events).keep_alive(KeepAlive::default())
}

async fn hurry(AppState(app): AppState<App>, Path(id): Path<u32>) -> (StatusCode, &'static str) {
    match app.orders.update(&id, |order| order.express = true) {
        Some(()) => (StatusCode::OK, "it now goes by express\n"),
        None => (StatusCode::NOT_FOUND, "there is no such order\n"),
    }
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let address = std::env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".into());
    let listener = tokio::net::TcpListener::bind(address).await?;
    let stop = signal::stop_signal()?;
    println!("listening on http://{}", listener.local_addr()?);

    let app = App { orders: tracking::sample_orders(), closing: State::new(false) };
    let closing = app.closing.clone();
    let router = Router::new().route("/orders/{id}", get(follow)).route("/orders/{id}/hurry", post(hurry));
    let shutdown = async move {
        stop.await;
        closing.set(true);
    };
    axum::serve(listener, router.with_state(app)).with_graceful_shutdown(shutdown).await
}
