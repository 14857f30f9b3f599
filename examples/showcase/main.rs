//! Workbench: search the current directory as you type, and turn what you find into tasks that every open browser shares.
//!
//! `cargo run --release --features web --example showcase -- [--addr 127.0.0.1:3000] [--redis URL]`
//!
//! Servers that are given the same Redis share their tasks, and can take over each other's pages. That takes
//! `--features redis`.

mod activity;
mod app;
mod board;
mod finder;
mod icons;
mod preview;
#[path = "../common/signal.rs"]
mod signal;
mod tasks;
#[path = "../search/walk.rs"]
mod walk;

use std::error::Error;
use std::process::ExitCode;

use axum::serve::ListenerExt;
use dacapo::web::shared::SharedStates;
use dacapo::web::{Live, LiveBuilder};

const USAGE: &str = "usage: showcase [--addr HOST:PORT] [--redis URL]";

#[tokio::main]
async fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let (mut address, mut url) = ("127.0.0.1:3000", None);
    for option in arguments.chunks(2) {
        match option {
            [flag, value] if flag == "--addr" => address = value,
            [flag, value] if flag == "--redis" => url = Some(value),
            [flag, ..] if flag == "--help" || flag == "-h" => {
                println!("{USAGE}");
                return ExitCode::SUCCESS;
            }
            _ => {
                eprintln!("{USAGE}");
                return ExitCode::from(2);
            }
        }
    }
    let storage = match url {
        Some(url) => in_redis(url).await,
        None => Ok((SharedStates::in_process(), Live::builder())),
    };
    let (shared, builder) = match storage {
        Ok(storage) => storage,
        Err(error) => {
            eprintln!("showcase: {error}");
            return ExitCode::from(2);
        }
    };
    if let Err(error) = serve(address, &shared, builder).await {
        eprintln!("showcase: cannot serve on {address:?}: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

#[cfg(feature = "redis")]
async fn in_redis(url: &str) -> Result<(SharedStates, LiveBuilder), Box<dyn Error>> {
    let redis = dacapo::web::redis::Redis::builder(url).prefix("showcase").build()?;
    if let Err(error) = redis.ping().await {
        eprintln!("warning: {error}; tasks cannot be changed until it is back");
    }
    Ok((SharedStates::redis(&redis), Live::builder().store(redis)))
}

#[cfg(not(feature = "redis"))]
async fn in_redis(_: &str) -> Result<(SharedStates, LiveBuilder), Box<dyn Error>> {
    Err("this build has no Redis; to use --redis, run it with `--features redis`".into())
}

async fn serve(address: &str, shared: &SharedStates, builder: LiveBuilder) -> std::io::Result<()> {
    let live = app::live(&std::env::current_dir()?, shared, builder).map_err(std::io::Error::other)?;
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
