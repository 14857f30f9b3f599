//! Search as you type: `cargo run --release --example search -- [DIR]`.
//!
//! Start with `search.rs`, which is the dacapo part. `walk.rs` reads the disk, `screen.rs` and `view.rs` are the
//! interface, and `terminal.rs` and `piped.rs` are the two ways to run it.

mod piped;
mod screen;
mod search;
mod terminal;
mod view;
mod walk;

#[path = "../common/console.rs"]
mod console;
#[path = "../common/exit.rs"]
mod exit;
#[path = "../common/signal.rs"]
mod signal;
#[path = "../common/text.rs"]
mod text;

use std::error::Error;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

const HELP: &str = "\
Usage: search [DIR]

Searches the files under DIR (default: .) as you type, for literal, case-sensitive text.
Hidden files, ignored files (.gitignore, .ignore, .rgignore) and symbolic links are skipped,
and a file is given up as binary once a NUL byte turns up. Files are read as UTF-8, or as
UTF-16 if they start with a byte-order mark.

Keys: Up, Down, PgUp, PgDn, Home and End scroll; Ctrl-U clears; Esc or Ctrl-C quits.
The screen keeps the first 10000 matches, and counts the rest.

If stdin or stdout is not a terminal, each line of stdin is the query's next value. At the
end of input, all matches of the last query go to stdout as path:line:text, sorted by path,
and the numbers of searches started and cancelled go to stderr. An empty query finds nothing.

A pipe may end at a terminal too, so in both modes control characters other than tab are
shown as symbols, and invalid UTF-8 as U+FFFD.

The exit status is 0 with or without matches, and 2 after an error or, in a pipe, if some
file could not be read.
";

#[tokio::main]
async fn main() -> ExitCode {
    exit::status("search", run().await)
}

async fn run() -> Result<ExitCode, Box<dyn Error>> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        io::stdout().write_all(HELP.as_bytes())?;
        return Ok(ExitCode::SUCCESS);
    }
    let root = match &arguments[..] {
        [] => PathBuf::from("."),
        [root] if !root.as_encoded_bytes().starts_with(b"-") => PathBuf::from(root),
        _ => return Err("expected one directory at most, and no options; see --help".into()),
    };
    fs::read_dir(&root).map_err(|error| format!("cannot search {}: {error}", root.display()))?;

    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        terminal::run(root).await
    } else {
        piped::run(root).await
    }
}
