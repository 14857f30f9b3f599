//! The blocking part: walks a directory and searches its files, with ripgrep's crates.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use dacapo::{CancelFlag, Cancelled, EffectError};
use grep_regex::RegexMatcherBuilder;
use grep_searcher::{BinaryDetection, SearcherBuilder, sinks};
use ignore::WalkBuilder;
use tokio::sync::mpsc::Sender;

/// What a search may hold in memory.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Limits {
    /// How many matches are kept, and how many problems.
    pub(crate) kept: usize,
    /// How many bytes of a line are kept on each side of the start of its first match.
    pub(crate) context: usize,
    /// A file with a line of more bytes than this counts as unreadable.
    pub(crate) line: Option<usize>,
}

pub(crate) enum Found {
    Hit(Hit),
    /// A file has been searched.
    File,
    /// A file or directory could not be read.
    Problem(String),
}

/// A line that matches. Its path and text may hold control characters.
#[derive(Clone, PartialEq)]
pub(crate) struct Hit {
    pub(crate) path: Arc<Path>,
    pub(crate) line: u64,
    pub(crate) text: String,
    /// Where in `text` the first match is.
    pub(crate) first: Range<usize>,
}

/// Sends what it finds under `root`, in the order of paths, until it is done or cancelled.
pub(crate) fn walk(
    root: &Path,
    query: &[u8],
    limits: Limits,
    flag: &CancelFlag,
    sender: &Sender<Found>,
) -> Result<(), EffectError> {
    let send = |found| sender.blocking_send(found).map_err(|_| Cancelled);
    // Spelled byte by byte, the query is literal and need not be UTF-8.
    let pattern: String = query.iter().map(|byte| format!(r"\x{byte:02x}")).collect();
    let matcher = RegexMatcherBuilder::new().unicode(false).line_terminator(Some(b'\n')).build(&pattern)?;
    let mut searcher =
        SearcherBuilder::new().binary_detection(BinaryDetection::quit(0)).heap_limit(limits.line).build();
    let query = String::from_utf8_lossy(query);

    for entry in WalkBuilder::new(root).add_custom_ignore_filename(".rgignore").sort_by_file_name(Ord::cmp).build() {
        flag.check()?;
        match entry {
            Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) => {
                let path = Arc::<Path>::from(entry.into_path());
                let sink = sinks::Bytes(|line, bytes| {
                    let (text, first) = excerpt(bytes, &query, limits.context);
                    Ok(send(Found::Hit(Hit { path: path.clone(), line, text, first })).is_ok())
                });
                match File::open(&path).and_then(|file| searcher.search_reader(&matcher, Stoppable(file, flag), sink)) {
                    Ok(()) => send(Found::File)?,
                    Err(error) => send(Found::Problem(format!("{}: {error}", path.display())))?,
                }
            }
            Err(error) if error.io_error().is_some() => send(Found::Problem(error.to_string()))?,
            // No text is missed here: a directory, a link, a device, or a bad pattern in an ignore file.
            _ => {}
        }
    }
    Ok(())
}

/// The text around the first match in `line`, and that match's place in it.
fn excerpt(line: &[u8], query: &str, context: usize) -> (String, Range<usize>) {
    let line = String::from_utf8_lossy(without_ending(line));
    let (before, rest) = line.split_at(line.find(query).unwrap_or(0));
    let start = before.ceil_char_boundary(before.len().saturating_sub(context));
    let end = rest.floor_char_boundary(context);
    let (open, close) = (if start > 0 { "…" } else { "" }, if end < rest.len() { "…" } else { "" });
    let at = open.len() + before.len() - start;
    ([open, &before[start..], &rest[..end], close].concat(), at..at + rest[..end].floor_char_boundary(query.len()))
}

/// Lets a cancellation stop the search in the middle of a large file.
struct Stoppable<'a>(File, &'a CancelFlag);

impl Read for Stoppable<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.check().map_err(io::Error::other)?;
        self.0.read(buffer)
    }
}

/// `line` without its LF or CRLF.
pub(crate) fn without_ending(line: &[u8]) -> &[u8] {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    line.strip_suffix(b"\r").unwrap_or(line)
}
