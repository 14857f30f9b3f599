//! One headless Chromium for all the tests, and the DevTools protocol over its pipe.

use std::collections::HashMap;
use std::env;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::process::{ChildStdin, Command, Stdio};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};

use parking_lot::Mutex;
use serde_json::{Value, json};
use tokio::sync::oneshot;

use crate::time::PATIENCE;

const FLAGS: &[&str] = &[
    "--headless",
    "--remote-debugging-pipe",
    "--no-startup-window",
    "--no-first-run",
    "--disable-gpu",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-extensions",
    "--disable-smooth-scrolling",
    "--disable-background-timer-throttling",
    "--disable-backgrounding-occluded-windows",
    "--disable-renderer-backgrounding",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/// Chromium wants its pipe on descriptors 3 and 4, and exits when that closes, however the tests end. Its profile, which
/// is `$0`, is removed after it.
const LAUNCHER: &str = r#""$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1; rm -rf "$0""#;

static PIPE: LazyLock<Mutex<ChildStdin>> = LazyLock::new(|| Mutex::new(launch()));
static WAITING: LazyLock<Mutex<HashMap<u64, oneshot::Sender<Value>>>> = LazyLock::new(Mutex::default);
/// What scripts have thrown and not caught, by DevTools session.
static UNCAUGHT: LazyLock<Mutex<HashMap<String, Vec<String>>>> = LazyLock::new(Mutex::default);

fn find_browser() -> PathBuf {
    let path = env::var_os("PATH").unwrap_or_default();
    let on_path = |name| env::split_paths(&path).map(|folder| folder.join(name)).find(|file| file.is_file());
    env::var_os("CHROMIUM")
        .map(PathBuf::from)
        .or_else(|| ["chromium", "chromium-browser", "google-chrome"].into_iter().find_map(on_path))
        .expect("there is no Chromium on PATH; install it, or set CHROMIUM to its executable")
}

fn launch() -> ChildStdin {
    let browser = find_browser();
    let profile = tempfile::tempdir().unwrap().keep();
    let is_root = profile.metadata().unwrap().uid() == 0;
    let mut shell = Command::new("sh")
        .args(["-c", LAUNCHER])
        .args([&profile, &browser])
        .args(FLAGS)
        .arg(format!("--user-data-dir={}", profile.display()))
        // Chromium refuses to start as root with its sandbox.
        .args(is_root.then_some("--no-sandbox"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let (requests, answers) = (shell.stdin.take().unwrap(), shell.stdout.take().unwrap());
    std::thread::spawn(move || {
        for message in BufReader::new(answers).split(0).map_while(Result::ok) {
            route(serde_json::from_slice(&message).unwrap());
        }
        shell.wait().unwrap();
        WAITING.lock().clear();
    });
    requests
}

fn route(message: Value) {
    if let Some(caller) = message["id"].as_u64().and_then(|id| WAITING.lock().remove(&id)) {
        let _gave_up = caller.send(message);
    } else if message["method"] == "Runtime.exceptionThrown" {
        let (session, details) = (message["sessionId"].as_str().unwrap(), &message["params"]["exceptionDetails"]);
        let text = details["exception"]["description"].as_str().map_or_else(|| details.to_string(), str::to_owned);
        UNCAUGHT.lock().entry(session.to_owned()).or_default().push(text);
    }
}

/// Sends a command at once, to a tab's session or else to the browser. The future is its answer.
pub(super) fn send(
    session: Option<&str>,
    method: &'static str,
    params: Value,
) -> impl Future<Output = Result<Value, String>> + use<> {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    let (id, (caller, answer)) = (NEXT.fetch_add(1, Ordering::Relaxed), oneshot::channel());
    let mut request = json!({ "id": id, "method": method, "params": params });
    if let Some(session) = session {
        request["sessionId"] = session.into();
    }
    WAITING.lock().insert(id, caller);
    let written = PIPE.lock().write_all(format!("{request}\0").as_bytes());
    async move {
        written.expect("Chromium has exited");
        let answer = tokio::time::timeout(PATIENCE, answer).await.map_err(|_| format!("{method} got no answer"))?;
        let mut answer = answer.expect("Chromium has exited");
        answer.get_mut("result").map(Value::take).ok_or_else(|| format!("{method} failed: {}", answer["error"]))
    }
}

pub(super) fn take_uncaught(session: &str) -> Vec<String> {
    UNCAUGHT.lock().remove(session).unwrap_or_default()
}
