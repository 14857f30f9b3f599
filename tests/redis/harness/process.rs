//! A second process: this binary again, running only the test that started it.
//!
//! That test opens with `if let Some(argument) = as_child() { return the_child(argument).await; }`. The two talk in lines.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use tokio::sync::mpsc;

use crate::time::{PATIENCE, eventually};

const ARGUMENT: &str = "DACAPO_TEST_CHILD";
/// Tells the child's lines from the test runner's.
const MARK: &str = "child says: ";

/// In a child, the argument of [`Process::spawn`].
pub(crate) fn as_child() -> Option<String> {
    std::env::var(ARGUMENT).ok()
}

/// In a child, sends a line to [`Process::hear`].
pub(crate) fn say(line: impl std::fmt::Display) {
    println!("{MARK}{line}");
}

/// In a child, the next line from [`Process::say`], or `None` once the parent has finished with it or died.
pub(crate) async fn hear() -> Option<String> {
    tokio::task::spawn_blocking(|| std::io::stdin().lines().next()?.ok()).await.unwrap()
}

/// It is killed when dropped.
pub(crate) struct Process {
    child: Child,
    lines: mpsc::UnboundedReceiver<String>,
}

impl Process {
    /// Call it from the test's own thread, which is named after the test.
    pub(crate) fn spawn(argument: &str) -> Self {
        assert!(as_child().is_none(), "the test must open with `as_child`");
        let test = std::thread::current().name().unwrap().to_owned();
        let mut child = Command::new(std::env::current_exe().unwrap())
            .args([&test, "--exact", "--ignored", "--nocapture"])
            .env(ARGUMENT, argument)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        let (sender, lines) = mpsc::unbounded_channel();
        std::thread::spawn(move || {
            for line in output.lines().map_while(Result::ok) {
                if let Some((_, said)) = line.split_once(MARK) {
                    _ = sender.send(said.to_owned());
                }
            }
        });
        Self { child, lines }
    }

    pub(crate) fn say(&mut self, line: &str) {
        writeln!(self.child.stdin.as_mut().unwrap(), "{line}").unwrap();
    }

    pub(crate) async fn hear(&mut self) -> String {
        let line = tokio::time::timeout(PATIENCE, self.lines.recv()).await;
        line.expect("the child said nothing").expect("the child ended")
    }

    /// Closes its input, and waits for it to end well.
    pub(crate) async fn finish(mut self) {
        drop(self.child.stdin.take());
        let status = eventually(async || self.child.try_wait().unwrap().ok_or("the child did not end")).await;
        assert!(status.success(), "the child ended with {status}");
    }

    /// With no chance to clean up.
    pub(crate) fn kill(self) {}
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
