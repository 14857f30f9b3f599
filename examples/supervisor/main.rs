//! Workers that follow a list in a file: `cargo run --example supervisor -- [FILE]`.
//!
//! Start with `supervisor.rs`, which is the dacapo part. `config.rs` reads the file.

mod config;
mod supervisor;

#[path = "../common/exit.rs"]
mod exit;
#[path = "../common/signal.rs"]
mod signal;
#[path = "../common/text.rs"]
mod text;

use std::error::Error;
use std::io::{self, ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use dacapo::prelude::*;

const SAMPLE: &str = include_str!("workers.toml");

const HELP: &str = "\
Usage: supervisor [FILE]

Runs the workers listed in FILE, and follows the file as you edit it: a new entry starts, a
removed one closes, and a changed one closes and then starts again. While the file is broken
or missing, the problem goes to stderr and the workers go on. Ctrl-C or SIGTERM closes them all.

Without FILE, it follows a temporary copy of this list:
";

#[tokio::main]
async fn main() -> ExitCode {
    exit::status("supervisor", run().await)
}

async fn run() -> Result<ExitCode, Box<dyn Error>> {
    let stop = signal::stop_signal()?;
    let scratch;
    let path = match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => {
            scratch = tempfile::tempdir()?;
            let path = scratch.path().join("workers.toml");
            fs::write(&path, SAMPLE)?;
            path
        }
        [flag] if flag == "--help" || flag == "-h" => {
            write!(io::stdout(), "{HELP}\n{SAMPLE}")?;
            return Ok(ExitCode::SUCCESS);
        }
        [path] if !path.as_encoded_bytes().starts_with(b"-") => PathBuf::from(path),
        _ => return Err("expected one file at most, and no options; see --help".into()),
    };
    log(&format!("following {}; edit it, or stop with Ctrl-C", path.display()))?;

    let composition = Composition::spawn(move |cx| supervisor::supervisor(cx, &path));
    tokio::select! {
        _ = stop => {}
        _ = composition.failed() => {}
    }
    // This returns once every worker has closed.
    composition.shutdown().await?;
    Ok(ExitCode::SUCCESS)
}

/// Writes a line to stdout. Losing the reader, as with `| tee` and Ctrl-C, must not keep a worker from closing.
fn log(line: &str) -> io::Result<()> {
    match writeln!(io::stdout(), "{}", text::printable(line)) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
