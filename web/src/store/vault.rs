//! An app's store behind a deadline, and taking a page over from its last owner.

use std::panic::AssertUnwindSafe;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use dacapo_effects::saved::SavedState;
use futures::FutureExt;
use futures::future::BoxFuture;
use tokio::time::{Instant, timeout_at};

use super::contract::{Record, SessionStore, StoreError, Version};
use super::saving::Saving;
use crate::identity::Identity;
use crate::secret;

type Answer<'a, T> = BoxFuture<'a, Result<T, StoreError>>;

/// A [`SessionStore`] of any type.
pub(crate) trait AnyStore: Send + Sync {
    fn load_boxed<'a>(&'a self, key: &'a str) -> Answer<'a, Option<Record>>;
    fn save_boxed<'a>(&'a self, key: &'a str, record: &'a Record, expiry: Duration) -> Answer<'a, bool>;
}

impl<S: SessionStore> AnyStore for S {
    fn load_boxed<'a>(&'a self, key: &'a str) -> Answer<'a, Option<Record>> {
        Box::pin(async move { self.load(key).await })
    }

    fn save_boxed<'a>(&'a self, key: &'a str, record: &'a Record, expiry: Duration) -> Answer<'a, bool> {
        Box::pin(async move { self.save(key, record, expiry).await })
    }
}

pub(crate) struct Vault {
    store: Box<dyn AnyStore>,
    pub(super) saving: Saving,
    /// So that an outage is logged once, not by every session.
    is_failing: AtomicBool,
}

/// What a new session takes over.
pub(crate) struct Inheritance {
    pub(super) state: SavedState,
    /// The browser's secret and the new epoch, if the store has confirmed them.
    pub(super) claim: Option<(String, u64)>,
}

/// With the identity in the key, nobody else can find the record, let alone disturb it.
pub(super) fn key_for(secret: &str, identity: &Identity) -> String {
    identity.id().map_or_else(|| secret.to_owned(), |id| format!("{secret}:{id}"))
}

impl Vault {
    pub(crate) fn new(store: Box<dyn AnyStore>, saving: Saving) -> Self {
        Self { store, saving, is_failing: AtomicBool::new(false) }
    }

    /// Reads a page's state and fences its last owner off. What cannot be read is left as it is.
    pub(crate) async fn inherit(&self, secret: &str, identity: &Identity) -> Option<Inheritance> {
        // Anything else could spell another identity's key.
        if !secret::is_well_formed(secret) {
            return None;
        }
        let (key, deadline) = (key_for(secret, identity), Instant::now() + self.saving.timeout);
        let record = self.ask(deadline, self.store.load_boxed(&key)).await??;
        let warn = |error: &_| tracing::warn!(%error, "a page starts afresh, and its saved state is left as it is");
        let state = record.state().parse::<SavedState>().inspect_err(warn).ok()?;
        let epoch = record.version().epoch().saturating_add(1);
        let record = Record::new(Version::new(epoch, 0), record.state());
        let claimed = self.ask(deadline, self.store.save_boxed(&key, &record, self.saving.expiry)).await;
        // Otherwise another session may have this epoch, so the page goes on under a new secret.
        Some(Inheritance { state, claim: (claimed == Some(true)).then(|| (secret.to_owned(), epoch)) })
    }

    /// Whether the store took it, if the store has said.
    pub(super) async fn save(&self, key: &str, record: &Record, expiry: Duration) -> Option<bool> {
        self.ask(Instant::now() + self.saving.timeout, self.store.save_boxed(key, record, expiry)).await
    }

    async fn ask<T>(&self, deadline: Instant, call: Answer<'_, T>) -> Option<T> {
        let answer = match timeout_at(deadline, AssertUnwindSafe(call).catch_unwind()).await {
            Ok(Ok(answer)) => answer,
            Ok(Err(_)) => Err("it panicked".into()),
            Err(_) => Err(format!("it did not answer within {:?}", self.saving.timeout).into()),
        };
        match (&answer, self.is_failing.swap(answer.is_err(), Ordering::Relaxed)) {
            (Err(error), false) => tracing::warn!(%error, "the session store has failed; pages go on without it"),
            (Err(error), true) => tracing::debug!(%error, "the session store is still failing"),
            (Ok(_), true) => tracing::info!("the session store works again"),
            (Ok(_), false) => {}
        }
        answer.ok()
    }
}
