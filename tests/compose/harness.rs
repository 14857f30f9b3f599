//! Reading a topic's file, and counting what passes.

use std::io::Write;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;

use serde::de::DeserializeOwned;

const MISMATCHES_SHOWN: usize = 10;

/// Runs every line of `TOPIC.jsonl` on a paused runtime of its own, and fails unless there are some and all pass.
pub(crate) fn run_topic<C: DeserializeOwned>(topic: &str, run: impl AsyncFn(C) -> Result<(), String>) {
    let folder = std::env::var_os("COMPOSE_VECTORS")
        .map_or_else(|| PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/compose/vectors"), PathBuf::from);
    let path = folder.join(format!("{topic}.jsonl"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));

    let lines: Vec<_> = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).collect();
    let mismatches: Vec<String> = lines
        .iter()
        .filter_map(|(number, line)| {
            let problem = run_case(line, &run).err()?;
            let case: serde_json::Value = serde_json::from_str(line).unwrap_or_default();
            Some(format!("line {number}, {}: {problem}", case["name"]))
        })
        .collect();

    // Not `println!`, which the test harness would swallow. The line break parts it from the harness's "test ...".
    let summary = format!("\n{topic}: {}/{}\n", lines.len() - mismatches.len(), lines.len());
    std::io::stdout().write_all(summary.as_bytes()).unwrap();
    assert!(!lines.is_empty(), "{} has no cases", path.display());
    assert!(mismatches.is_empty(), "{}", mismatches[..mismatches.len().min(MISMATCHES_SHOWN)].join("\n"));
}

fn run_case<C: DeserializeOwned>(line: &str, run: &impl AsyncFn(C) -> Result<(), String>) -> Result<(), String> {
    let case = serde_json::from_str(line).map_err(|error| format!("not understood: {error}"))?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build().unwrap();
    panic::catch_unwind(AssertUnwindSafe(|| runtime.block_on(run(case)))).unwrap_or_else(|_| Err("panicked".into()))
}
