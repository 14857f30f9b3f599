//! What the sessions of one app share.

use std::collections::HashMap;
use std::sync::Arc;

use dacapo_runtime::{CompositionBuilder, Cx};
use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

use super::limits::Limits;
use super::link::Link;
use super::message::Refusal;
use crate::identity::Identity;
use crate::page::Report;
use crate::secret;
use crate::store::Vault;

pub(crate) struct App {
    pub(crate) content: Box<dyn Fn(&mut Cx) + Send + Sync>,
    pub(crate) composition: Box<dyn Fn() -> CompositionBuilder + Send + Sync>,
    pub(crate) title: String,
}

pub(crate) struct Host {
    pub(crate) app: App,
    pub(crate) limits: Limits,
    pub(super) vault: Arc<Vault>,
    pub(crate) shutdown: CancellationToken,
    pub(crate) tasks: TaskTracker,
    /// By resume token. The standard hasher, because clients choose what is looked up.
    doors: Mutex<HashMap<Box<str>, Arc<Door>>>,
}

/// How a new link reaches a session.
pub(super) struct Door {
    pub(super) identity: Identity,
    arrival: Mutex<Option<Box<Arrival>>>,
    knock: Notify,
    #[cfg(feature = "test-util")]
    pub(super) settler: std::sync::OnceLock<dacapo_runtime::testing::Settler>,
}

pub(super) struct Arrival {
    pub(super) link: Link,
    pub(super) received: u64,
    pub(super) surroundings: Report,
}

/// A session's entry, which is removed when this is dropped.
pub(super) struct Seat {
    pub(super) host: Arc<Host>,
    pub(super) token: Box<str>,
    pub(super) door: Arc<Door>,
}

impl Host {
    pub(crate) fn new(app: App, limits: Limits, vault: Vault) -> Arc<Self> {
        Arc::new(Self {
            app,
            limits,
            vault: Arc::new(vault),
            shutdown: CancellationToken::new(),
            tasks: TaskTracker::new(),
            doors: Mutex::default(),
        })
    }

    pub(crate) fn sessions(&self) -> usize {
        self.doors.lock().len()
    }

    pub(super) fn door(&self, token: &str) -> Option<Arc<Door>> {
        self.doors.lock().get(token).cloned()
    }

    #[cfg(feature = "test-util")]
    pub(crate) fn settler(&self, token: &str) -> Option<dacapo_runtime::testing::Settler> {
        self.door(token)?.settler.get().cloned()
    }

    pub(super) fn seat(self: &Arc<Self>, identity: Identity) -> Result<Seat, Refusal> {
        let token: Box<str> = secret::generate().ok_or(Refusal::Failed)?.into();
        let mut doors = self.doors.lock();
        if doors.len() >= self.limits.max_sessions {
            return Err(Refusal::Full(self.limits.max_sessions));
        }
        let door = Arc::new(Door {
            identity,
            arrival: Mutex::new(None),
            knock: Notify::new(),
            #[cfg(feature = "test-util")]
            settler: std::sync::OnceLock::new(),
        });
        doors.insert(token.clone(), door.clone());
        Ok(Seat { host: self.clone(), token, door })
    }
}

impl Door {
    pub(super) fn enter(&self, arrival: Arrival) {
        let _overtaken = self.arrival.lock().replace(Box::new(arrival));
        self.knock.notify_one();
    }

    pub(super) async fn next_arrival(&self) -> Box<Arrival> {
        loop {
            self.knock.notified().await;
            if let Some(arrival) = self.arrival.lock().take() {
                return arrival;
            }
        }
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.host.doors.lock().remove(&self.token);
    }
}
