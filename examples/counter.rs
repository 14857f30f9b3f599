//! The smallest live page: `cargo run --features web --example counter -- [ADDRESS]`.

use dacapo::prelude::*;
use dacapo::web::prelude::*;

#[composable]
fn counter(cx: &mut Cx) {
    let count = remember_state(cx, || 0);
    html::h1(cx).text(format!("Count: {}", count.get()));
    html::button(cx).on_click(&count, |count| count.update(|count| *count -= 1)).text("Less");
    html::button(cx).on_click(&count, |count| count.update(|count| *count += 1)).text("More");
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let address = std::env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".into());
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("listening on http://{}", listener.local_addr()?);

    let live = Live::builder().title("Counter").build(counter);
    let router = axum::Router::new().route("/", live.route());
    axum::serve(listener, router).with_graceful_shutdown(async { _ = tokio::signal::ctrl_c().await }).await?;
    live.shutdown().await;
    Ok(())
}
