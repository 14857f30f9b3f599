//! What the tests share.

use dacapo::prelude::*;
use dacapo::saved::SaveRegistry;
use dacapo::testing::TestComposition;
use serde_json::{Value, json};
use tracing::subscriber::DefaultGuard;

use crate::log::Log;
pub(crate) use crate::log::keep_call_sites_on;
pub(crate) use crate::time::{ms, secs};

pub(crate) fn restored(values: Value) -> SaveRegistry {
    SaveRegistry::restore(json!({ "format": 1, "values": values }).to_string().parse().unwrap())
}

pub(crate) fn values(registry: &SaveRegistry) -> Value {
    serde_json::from_str::<Value>(&registry.save().to_string()).unwrap()["values"].take()
}

pub(crate) async fn run(registry: &SaveRegistry, content: impl Fn(&mut Cx) + Send + 'static) -> TestComposition {
    keep_call_sites_on();
    let test = TestComposition::new(with!([registry], move |cx| registry.provide(cx, &content)));
    test.settle().await;
    test
}

/// Lets a test reach the states that its composition has made.
#[derive(Clone, Default)]
pub(crate) struct Notes(pub(crate) StateMap<String, State<String>>);

impl Notes {
    /// Saves a text as `note`, which the test knows as `label`.
    pub(crate) fn note(&self, cx: &mut Cx, label: impl ToString) {
        self.0.insert(label.to_string(), remember_saveable(cx, "note", String::new));
    }

    pub(crate) fn get(&self, label: &str) -> String {
        self.0.get(label).unwrap().get()
    }

    pub(crate) fn set(&self, label: &str, text: &str) {
        self.0.get(label).unwrap().set(text.into());
    }
}

/// The warnings of this thread.
pub(crate) struct Warnings {
    log: Log,
    _guard: DefaultGuard,
}

impl Warnings {
    pub(crate) fn capture() -> Self {
        keep_call_sites_on();
        let log = Log::new();
        let writer = with!([log], move || log.clone());
        let subscriber = tracing_subscriber::fmt().with_max_level(tracing::Level::WARN).with_writer(writer).finish();
        Self { log, _guard: tracing::subscriber::set_default(subscriber) }
    }

    /// Asserts that exactly one has all of `parts`.
    #[track_caller]
    pub(crate) fn expect_one(&self, parts: &[&str]) {
        let text = self.log.peek().join("\n");
        assert_eq!(text.lines().filter(|line| parts.iter().all(|part| line.contains(part))).count(), 1, "{text}");
    }
}
