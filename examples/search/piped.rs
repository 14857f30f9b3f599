//! Without a terminal: queries come from stdin, and the last one's matches go to stdout.

use std::error::Error;
use std::io::{self, BufRead, BufReader, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::thread;

use dacapo::prelude::*;
use encoding_rs_io::DecodeReaderBytesBuilder;
use tokio::sync::mpsc;

use crate::search::{Tally, search};
use crate::text::{printable, report};
use crate::walk::{Limits, without_ending};

const EVERYTHING: Limits = Limits { kept: usize::MAX, context: usize::MAX, line: None };

pub(crate) async fn run(root: PathBuf) -> Result<ExitCode, Box<dyn Error>> {
    if io::stdin().is_terminal() {
        report("search: stdout is not a terminal, so type a query, press Enter, and end the input (Ctrl-D)");
    }
    let (query, tally) = (State::new(Vec::new()), State::new(Tally::default()));
    let presenter = Presenter::spawn(with_captures((&query, &tally), move |cx, (query, tally)| {
        search(cx, &root, &query.get(), EVERYTHING, tally)
    }));

    // A read of stdin cannot be cancelled, so it gets a thread that the runtime will not wait for.
    let (sender, mut lines) = mpsc::channel(1);
    let reader = thread::spawn(move || read_lines(&sender));
    while let Some(line) = lines.recv().await {
        query.set(line);
        // State may skip values. This frame gives each line its own search.
        presenter.composition().frame().await;
    }
    reader.join().expect("reading does not panic").map_err(|error| format!("cannot read stdin: {error}"))?;
    presenter.composition().finished().await?;
    let results = presenter.state().get().expect("it has had its first pass");
    presenter.shutdown().await?;

    let mut out = BufWriter::new(io::stdout().lock());
    for hit in results.hits.iter() {
        writeln!(out, "{}:{}:{}", printable(&hit.path.to_string_lossy()), hit.line, printable(&hit.text))?;
    }
    out.flush()?;
    results.problems.for_each(|problem| report(&format!("search: {problem}")));
    let Tally { started, finished } = tally.get();
    report(&format!("searches: {started} started, {} cancelled", started - finished));
    Ok(if results.problems.is_empty() { ExitCode::SUCCESS } else { crate::exit::TROUBLE.into() })
}

fn read_lines(sender: &mpsc::Sender<Vec<u8>>) -> io::Result<()> {
    let mut stdin = io::stdin().lock();
    // The decoder waits for three bytes, which would hold back a short first line. So only marked input goes through it.
    let input: Box<dyn BufRead> = match stdin.fill_buf()? {
        [] => return Ok(()),
        [0xef | 0xfe | 0xff, ..] => {
            Box::new(BufReader::new(DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(stdin)))
        }
        _ => Box::new(stdin),
    };
    input
        .split(b'\n')
        .try_for_each(|line| sender.blocking_send(without_ending(&line?).into()).map_err(io::Error::other))
}
