//! Workbench: search the current directory as you type, and turn what you find into tasks that every open browser shares.
//!
//! `cargo run --release --features web --example showcase -- [--addr 127.0.0.1:3000]`

mod activity;
mod app;
mod finder;
mod icons;
mod preview;
#[path = "../common/signal.rs"]
mod signal;
mod tasks;
#[path = "../search/walk.rs"]
mod walk;

use std::process::ExitCode;

use axum::serve::ListenerExt;

const USAGE: &str = "usage: showcase [--addr HOST:PORT]";

#[tokio::main]
async fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let address = match &arguments[..] {
        [] => "127.0.0.1:3000",
        [flag, address] if flag == "--addr" => address,
        [flag] if flag == "--help" || flag == "-h" => {
            println!("{USAGE}");
            return ExitCode::SUCCESS;
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    if let Err(error) = serve(address).await {
        eprintln!("showcase: cannot serve on {address:?}: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

async fn serve(address: &str) -> std::io::Result<()> {
    let live = app::live(&std::env::current_dir()?);
    let (listener, stop) = (tokio::net::TcpListener::bind(address).await?, signal::stop_signal()?);
    let address = listener.local_addr()?;
    println!("listening on http://{address}");
    if !address.ip().is_loopback() {
        eprintln!("warning: anyone who can reach this address can read the files in this directory");
    }

    // Patches are small, and should not wait for company.
    let listener = listener.tap_io(|stream| _ = stream.set_nodelay(true));
    let router = axum::Router::new().route("/", live.route()).route("/tasks", live.route());
    axum::serve(listener, router).with_graceful_shutdown(async { _ = stop.await }).await?;
    live.shutdown().await;
    Ok(())
}
