//! A page that saves, and a store that can be watched and spoiled.

use std::sync::Arc;
use std::time::Duration;

use dacapo::prelude::*;
use dacapo::web::LiveBuilder;
use dacapo::web::prelude::*;
use dacapo::web::store::{MemoryStore, Record, SessionStore, StoreError, Version};
use dacapo::web::testing::{ClientError, TestClient};
use parking_lot::Mutex;
use serde_json::Value;

use crate::support::*;

#[derive(Clone, Copy, Default)]
pub(crate) enum Health {
    #[default]
    Well,
    Down,
    Silent,
    ReadOnly,
}

#[derive(Clone, Default)]
pub(crate) struct Spy {
    pub(crate) memory: MemoryStore,
    health: Arc<Mutex<Health>>,
    /// The key of each call.
    calls: Arc<Mutex<Vec<String>>>,
}

impl Spy {
    pub(crate) fn set(&self, health: Health) {
        *self.health.lock() = health;
    }

    pub(crate) fn calls(&self) -> usize {
        self.calls.lock().len()
    }

    pub(crate) fn last_key(&self) -> String {
        self.calls.lock().last().unwrap().clone()
    }

    pub(crate) async fn record(&self, key: &str) -> Option<Record> {
        self.memory.load(key).await.unwrap()
    }

    pub(crate) async fn values(&self) -> Value {
        let record = self.record(&self.last_key()).await.unwrap();
        serde_json::from_str::<Value>(record.state()).unwrap()["values"].take()
    }

    /// Writes as a later owner of the page would.
    pub(crate) async fn take_over(&self, state: &str) -> Record {
        let record = Record::new(Version::new(9, 0), state);
        assert!(self.memory.save(&self.last_key(), &record, secs(3600)).await.unwrap());
        record
    }

    pub(crate) fn builder(&self) -> LiveBuilder {
        keep_call_sites_on();
        Live::builder().store(self.clone())
    }

    /// Another server on this store.
    pub(crate) fn server(&self) -> Live {
        self.builder().build(form)
    }

    async fn enter(&self, key: &str, is_write: bool) -> Result<(), StoreError> {
        self.calls.lock().push(key.into());
        let health = *self.health.lock();
        match health {
            Health::Silent => std::future::pending().await,
            Health::Down => Err("it is down".into()),
            Health::ReadOnly if is_write => Err("it is read-only".into()),
            _ => Ok(()),
        }
    }
}

impl SessionStore for Spy {
    async fn load(&self, key: &str) -> Result<Option<Record>, StoreError> {
        self.enter(key, false).await?;
        self.memory.load(key).await
    }

    async fn save(&self, key: &str, record: &Record, expiry: Duration) -> Result<bool, StoreError> {
        self.enter(key, true).await?;
        self.memory.save(key, record, expiry).await
    }
}

#[composable]
pub(crate) fn form(cx: &mut Cx) {
    let (count, note) = (remember_saveable(cx, "count", || 0), remember_saveable(cx, "note", String::new));
    html::button(cx).on_click(&count, |count| count.update(|count| *count += 1)).text(count.get());
    html::input(cx).bind(&note);
    assert_ne!(note.get(), "poison");
}

pub(crate) async fn open(live: &Live) -> TestClient {
    TestClient::builder(live).open().await.unwrap()
}

/// A page whose count is `clicks`.
pub(crate) async fn clicked(live: &Live, clicks: u32) -> TestClient {
    let client = open(live).await;
    for _ in 0..clicks {
        click(&client).await;
    }
    client
}

pub(crate) async fn click(client: &TestClient) {
    client.find("button").click().await;
}

pub(crate) fn count(client: &TestClient) -> u32 {
    client.find("button").text().parse().unwrap()
}

#[track_caller]
pub(crate) fn assert_refused(error: Option<ClientError>, wanted: &str) {
    assert!(matches!(&error, Some(ClientError::Refused { code, .. }) if code == wanted), "{error:?}");
}
