//! The supervisor example: its file format in this process, and the program through pipes.

mod files;
#[cfg(unix)]
mod program;

#[path = "../../examples/supervisor/config.rs"]
mod config;
#[cfg(unix)]
#[path = "../common/example.rs"]
mod example;

/// A file whose entries start on line 2, and whose workers stay silent for an hour.
fn list(entries: &[(&str, &str)]) -> String {
    let line = |(name, task): &(_, _)| format!("{{ name = \"{name}\", every_ms = 3600000, task = \"{task}\" }},\n");
    format!("workers = [\n{}]", entries.iter().map(line).collect::<String>())
}
