//! Building an example, to run it as a program.

use std::path::PathBuf;
use std::process::Command;

/// Cargo builds no examples for a single test target, and an old build would test old code.
pub(crate) fn build(name: &str) -> PathBuf {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--offline", "--example", name, "--message-format=json-render-diagnostics"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    let mut messages = serde_json::Deserializer::from_slice(&build.stdout).into_iter::<serde_json::Value>();
    messages.find_map(|message| message.unwrap()["executable"].as_str().map(PathBuf::from)).unwrap()
}
