//! This process's copy of one shared value, whatever its type.
//!
//! Invariants:
//!
//! 1. The version only rises, and the user's `State` is written under the same lock, so the two move in step.
//! 2. Only JSON that has decoded is adopted.
//! 3. An update holds `turn` from start to end. That lock is fair, so updates apply in the order of their first polls.

use std::any::Any;
use std::collections::HashMap;
use std::sync::Arc;

use dacapo_runtime::State;
use serde::de::DeserializeOwned;
use tokio::sync::{Mutex, watch};

use super::{SharedError, SharedStatus, json};

/// By name.
pub(super) type Replicas = Arc<parking_lot::Mutex<HashMap<String, Arc<Replica>>>>;

/// From the present JSON to the next, or to `None` for no change.
pub(super) type Change<'a> = &'a mut (dyn FnMut(&str) -> Result<Option<String>, SharedError> + Send);

#[derive(Clone)]
pub(super) struct Revision {
    /// 0 for the initial value, which is not stored.
    pub(super) version: u64,
    /// Redis's hash of `json`. It reveals an edit that left the version alone.
    pub(super) digest: String,
    pub(super) json: Arc<str>,
}

/// A `State<T>`.
pub(super) trait Shown: Any + Send + Sync {
    fn show(&self, name: &str, json: &str) -> Result<(), SharedError>;
}

impl<T: DeserializeOwned + Send + Sync + 'static> Shown for State<T> {
    fn show(&self, name: &str, json: &str) -> Result<(), SharedError> {
        json::decode(name, json).map(|value| self.set(value))
    }
}

pub(super) struct Replica {
    pub(super) name: String,
    pub(super) type_name: &'static str,
    pub(super) shown: Box<dyn Shown>,
    pub(super) status: State<SharedStatus>,
    pub(super) latest: watch::Sender<Revision>,
    pub(super) turn: Mutex<()>,
}

impl Replica {
    pub(super) fn latest(&self) -> Revision {
        self.latest.borrow().clone()
    }

    /// Shows `next`, unless something newer has overtaken it.
    pub(super) fn adopt(&self, next: Revision) -> Result<(), SharedError> {
        let mut outcome = Ok(());
        self.latest.send_if_modified(|latest| {
            if next.version < latest.version || (next.version == latest.version && next.digest == latest.digest) {
                return false;
            }
            outcome = self.shown.show(&self.name, &next.json).map(|()| *latest = next);
            outcome.is_ok()
        });
        outcome
    }

    pub(super) async fn update_in_process(&self, change: Change<'_>) -> Result<(), SharedError> {
        let _turn = self.turn.lock().await;
        let base = self.latest();
        let Some(json) = change(&base.json)? else { return Ok(()) };
        self.adopt(Revision { version: base.version + 1, json: json.into(), ..base })
    }
}
