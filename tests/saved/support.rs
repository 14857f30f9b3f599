//! What the tests share.

use std::io;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use dacapo::prelude::*;
use dacapo::saved::SaveRegistry;
use dacapo::testing::TestComposition;
use parking_lot::Mutex;
use serde_json::{Value, json};
use tracing::Dispatch;
use tracing::subscriber::{DefaultGuard, NoSubscriber};

pub(crate) const fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

pub(crate) const fn secs(seconds: u64) -> Duration {
    Duration::from_secs(seconds)
}

/// With one subscriber in the process, `tracing` lets a thread without it switch a call site off for all threads.
pub(crate) fn keep_call_sites_on() {
    static SUBSCRIBERS: LazyLock<[Dispatch; 2]> =
        LazyLock::new(|| [(); 2].map(|()| Dispatch::new(NoSubscriber::new())));
    LazyLock::force(&SUBSCRIBERS);
}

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
    text: Arc<Mutex<Vec<u8>>>,
    _guard: DefaultGuard,
}

struct Writer(Arc<Mutex<Vec<u8>>>);

impl io::Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Warnings {
    pub(crate) fn capture() -> Self {
        keep_call_sites_on();
        let text = Arc::<Mutex<Vec<u8>>>::default();
        let writer = with!([text], move || Writer(text.clone()));
        let subscriber = tracing_subscriber::fmt().with_max_level(tracing::Level::WARN).with_writer(writer).finish();
        Self { text, _guard: tracing::subscriber::set_default(subscriber) }
    }

    /// Asserts that exactly one has all of `parts`.
    #[track_caller]
    pub(crate) fn expect_one(&self, parts: &[&str]) {
        let text = String::from_utf8(self.text.lock().clone()).unwrap();
        assert_eq!(text.lines().filter(|line| parts.iter().all(|part| line.contains(part))).count(), 1, "{text}");
    }
}
