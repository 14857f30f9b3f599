//! A browser tab with cookies and a cache of its own.

use serde::Serialize;
use serde_json::{Value, json};

use super::chromium::{send, take_uncaught};
use crate::time::eventually;

/// In a test's scripts, `$("name")` is the element with that id.
const SHORTHAND: &str = "const $ = (id) => document.getElementById(id);";

/// Dropping it fails the test if a script has thrown something that the test did not take.
pub(crate) struct Tab {
    context: Value,
    session: String,
}

impl Tab {
    pub(crate) async fn blank() -> Self {
        let context = send(None, "Target.createBrowserContext", json!({})).await.unwrap()["browserContextId"].take();
        let blank = json!({ "url": "about:blank", "browserContextId": context, "width": 800, "height": 700 });
        let target = send(None, "Target.createTarget", blank).await.unwrap()["targetId"].take();
        let attach = json!({ "targetId": target, "flatten": true });
        let attached = send(None, "Target.attachToTarget", attach).await.unwrap();
        let tab = Self { context, session: attached["sessionId"].as_str().unwrap().to_owned() };
        tab.command("Runtime.enable", json!({})).await;
        tab.command("Page.enable", json!({})).await;
        // Tests run side by side, and each tab must believe that it has the focus.
        tab.command("Emulation.setFocusEmulationEnabled", json!({ "enabled": true })).await;
        tab
    }

    pub(crate) async fn open(url: &str) -> Self {
        let tab = Self::blank().await;
        tab.visit(url).await;
        tab.until_status("live").await;
        tab
    }

    /// Returns once the HTML is there, whether or not the client is.
    pub(crate) async fn visit(&self, url: &str) {
        self.command("Page.navigate", json!({ "url": url })).await;
        self.until("[location.href, document.readyState !== 'loading']", (url, true)).await;
    }

    /// Runs `source` in each document from now on, before the document's own scripts.
    pub(crate) async fn prepare(&self, source: &str) {
        self.command("Page.addScriptToEvaluateOnNewDocument", json!({ "source": source })).await;
    }

    /// The command is sent at once, so several can be on their way together.
    pub(crate) fn command(&self, method: &'static str, params: Value) -> impl Future<Output = Value> + use<> {
        let answer = send(Some(&self.session), method, params);
        async { answer.await.unwrap() }
    }

    async fn try_run(&self, script: &str) -> Result<Value, String> {
        let expression = format!("{{ {SHORTHAND} {script} }}");
        let params = json!({ "expression": expression, "returnByValue": true, "awaitPromise": true });
        let mut outcome = send(Some(&self.session), "Runtime.evaluate", params).await?;
        match outcome.get("exceptionDetails") {
            Some(details) => Err(format!("`{script}` threw {}", details["exception"]["description"])),
            None => Ok(outcome["result"]["value"].take()),
        }
    }

    /// The value of the script's last statement.
    pub(crate) async fn run(&self, script: &str) -> Value {
        self.try_run(script).await.unwrap()
    }

    /// Asserts what the script gives now.
    pub(crate) async fn check(&self, script: &str, expected: impl Serialize) {
        assert_eq!(self.run(script).await, json!(expected), "`{script}`");
    }

    /// Waits until the script gives `expected`.
    pub(crate) async fn until(&self, script: &str, expected: impl Serialize) {
        let expected = json!(expected);
        eventually(async || match self.try_run(script).await? {
            found if found == expected => Ok(()),
            found => Err(format!("`{script}` should give {expected}, and last gave {found}")),
        })
        .await;
    }

    pub(crate) async fn until_text(&self, id: &str, expected: &str) {
        self.until(&format!("$('{id}').textContent"), expected).await;
    }

    pub(crate) async fn until_status(&self, status: &str) {
        self.until("$('dacapo').dataset.dacapo", status).await;
    }

    pub(crate) async fn next_frame(&self) {
        self.run("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))").await;
    }

    pub(crate) fn take_uncaught(&self) -> Vec<String> {
        take_uncaught(&self.session)
    }
}

impl Drop for Tab {
    fn drop(&mut self) {
        let uncaught = self.take_uncaught();
        drop(send(None, "Target.disposeBrowserContext", json!({ "browserContextId": self.context })));
        if std::thread::panicking() {
            eprintln!("uncaught in the page: {uncaught:#?}");
        } else {
            assert!(uncaught.is_empty(), "uncaught in the page: {uncaught:#?}");
        }
    }
}
