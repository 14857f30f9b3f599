//! The built program, end to end.

use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::sync::{LazyLock, mpsc};
use std::time::Duration;
use std::{fs, thread};

use crate::list;

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| crate::example::build("supervisor"));

struct Running {
    child: Child,
    /// Of stdout and stderr together.
    lines: mpsc::Receiver<String>,
}

impl Running {
    fn start(file: Option<&Path>) -> Self {
        let (reader, writer) = io::pipe().unwrap();
        let child = Command::new(&*PROGRAM).args(file).stdout(writer.try_clone().unwrap()).stderr(writer).spawn();
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || BufReader::new(reader).lines().try_for_each(|line| sender.send(line.unwrap())));
        let running = Self { child: child.unwrap(), lines };
        running.expect(&["following "]);
        running
    }

    #[track_caller]
    fn expect(&self, parts: &[&str]) {
        for part in parts {
            let line = self.lines.recv_timeout(Duration::from_secs(60)).expect(part);
            assert!(line.contains(part), "{line:?} does not have {part:?}");
        }
    }

    /// The remaining lines.
    fn stop(mut self, signal: &str) -> Vec<String> {
        assert!(Command::new("kill").args([signal, &self.child.id().to_string()]).status().unwrap().success());
        assert!(self.child.wait().unwrap().success());
        self.lines.iter().collect()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// As many editors do it.
fn replace(path: &Path, text: &str) {
    let draft = path.with_extension("new");
    fs::write(&draft, text).unwrap();
    fs::rename(draft, path).unwrap();
}

#[test]
fn only_changed_entries_restart_and_each_closes_first() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list");
    replace(&path, &list(&[("a", "1"), ("b", "1")]));
    let running = Running::start(Some(&path));
    running.expect(&["listed: 2", "a: started", "b: started"]);
    replace(&path, &list(&[("b", "2"), ("a", "1")]));
    running.expect(&["listed: 2", "b: closing", "b: closed", "b: started"]);
    replace(&path, &list(&[("a", "1")]));
    running.expect(&["listed: 1", "b: closing", "b: closed"]);
    assert_eq!(running.stop("-TERM"), ["a: closing", "a: closed"]);
}

#[test]
fn workers_outlast_a_broken_or_missing_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list");
    let running = Running::start(Some(&path));
    running.expect(&["list: No such file"]);
    replace(&path, &list(&[("a", "1")]));
    running.expect(&["listed: 1", "a: started"]);
    replace(&path, &list(&[("a", "1"), ("a", "2")]));
    running.expect(&["list:3: the name `a` is already used on line 2"]);
    fs::remove_file(&path).unwrap();
    running.expect(&["list: No such file"]);
    replace(&path, &list(&[("a", "1")]));
    running.expect(&["listed: 1"]);
    assert_eq!(running.stop("-INT"), ["a: closing", "a: closed"]);
}

#[test]
fn control_characters_are_shown_as_symbols() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list");
    replace(&path, &list(&[("\\u001b[2J\\n", "1")]));
    let running = Running::start(Some(&path));
    running.expect(&["listed: 1", "␛[2J␊: started"]);
    replace(&path, &list(&[("\\u0007", "1"), ("\\u0007", "1")]));
    running.expect(&["the name `␇`"]);
}

#[test]
fn it_runs_with_no_set_up() {
    let running = Running::start(None);
    running.expect(&["listed: 3", "mail: started", "index: started", "backup: started"]);
    assert_eq!(running.stop("-INT").iter().filter(|line| line.ends_with(": closed")).count(), 3);
}
