//! Reading the list of workers.
//!
//! The list is one TOML array, so a file that is cut short anywhere lacks its closing bracket and cannot pass for a
//! shorter list.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::time::Duration;

use encoding_rs_io::DecodeReaderBytesBuilder;
use serde::Deserialize;
use toml::Spanned;
use toml::de::DeTable;

const MAX_BYTES: u64 = 1 << 20;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Worker {
    pub(crate) name: String,
    pub(crate) every: Duration,
    pub(crate) task: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct List {
    workers: Vec<Spanned<Entry>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    name: String,
    every_ms: u32,
    task: String,
}

/// The workers, or a problem as `path:line: cause`.
pub(crate) fn read(path: &Path) -> Result<Vec<Worker>, String> {
    let bytes = read_bytes(path).map_err(|error| format!("{}: {error}", path.display()))?;
    parse(&bytes).map_err(|(line, cause)| format!("{}:{line}: {cause}", path.display()))
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe could wait for ever.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() || metadata.len() > MAX_BYTES {
        return Err(io::Error::other("expected a regular file of at most 1 MiB"));
    }
    let mut bytes = Vec::new();
    DecodeReaderBytesBuilder::new()
        .utf8_passthru(true)
        .strip_bom(true)
        .build(File::open(path)?)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn parse(bytes: &[u8]) -> Result<Vec<Worker>, (usize, String)> {
    let breaks: Vec<_> = (0..bytes.len()).filter(|&at| bytes[at] == b'\n').collect();
    let line_at = |offset| 1 + breaks.partition_point(|&at| at < offset);
    let text = str::from_utf8(bytes)
        .map_err(|error| (line_at(error.valid_up_to()), "expected UTF-8, or UTF-16 with a byte-order mark".into()))?;
    let locate = |error: toml::de::Error| (line_at(error.span().map_or(0, |span| span.start)), error.message().into());
    // One slip, such as an open quote, causes several errors. The earliest is where to look.
    if let Some(problem) = DeTable::parse_recoverable(text).1.into_iter().map(locate).min_by_key(|&(line, _)| line) {
        return Err(problem);
    }
    let list: List = toml::from_str(text).map_err(locate)?;

    let mut lines = HashMap::new();
    let check = |entry: Spanned<Entry>| {
        let line = line_at(entry.span().start);
        let Entry { name, every_ms, task } = entry.into_inner();
        if name.trim().is_empty() {
            Err((line, "the name is empty".into()))
        } else if every_ms == 0 {
            Err((line, "`every_ms` must be at least 1".into()))
        } else if let Some(first) = lines.insert(name.clone(), line) {
            Err((line, format!("the name `{name}` is already used on line {first}")))
        } else {
            Ok(Worker { name, every: Duration::from_millis(every_ms.into()), task })
        }
    };
    list.workers.into_iter().map(check).collect()
}
