//! Saving one session. A session gets a keeper, and with it a task, only once it has something to save.

use std::future::poll_fn;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Waker};
use std::time::Duration;

use dacapo_effects::saved::{SaveRegistry, SavedState};
use dacapo_runtime::StateObserver;
use futures::task::AtomicWaker;
use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::task::coop::cooperative;
use tokio::time::{sleep, timeout};
use tokio_util::sync::CancellationToken;

use super::contract::{Record, Version};
use super::vault::{Inheritance, Vault, key_for};
use crate::identity::Identity;
use crate::remote::Remote;
use crate::secret;

const FIRST_RETRY: Duration = Duration::from_millis(250);
const LAST_RETRY: Duration = Duration::from_secs(5);

/// A browser also says goodbye to get a fresh mount, and is back within this.
const AFTER_GOODBYE: Duration = Duration::from_secs(30);

/// Why a session saves for the last time.
#[derive(Clone, Copy)]
pub(crate) enum Parting {
    MayReturn,
    Goodbye,
}

pub(crate) struct Keeper {
    pub(crate) registry: SaveRegistry,
    vault: Arc<Vault>,
    key: String,
    epoch: u64,
    progress: Mutex<Progress>,
    hurry: Notify,
    stopped: CancellationToken,
    has_moved: AtomicBool,
    session: AtomicWaker,
}

#[derive(Default)]
struct Progress {
    revision: u64,
    /// So that a value is warned of once, not at every save.
    left_out: Vec<String>,
}

impl Keeper {
    /// Tells the browser the secret under which it will find its state.
    pub(crate) fn start(
        vault: Arc<Vault>,
        identity: &Identity,
        remote: &Remote,
        inheritance: Option<Inheritance>,
    ) -> Option<Arc<Self>> {
        let (state, claim) = inheritance.map(|Inheritance { state, claim }| (state, claim)).unwrap_or_default();
        let stored = if claim.is_some() { state.clone() } else { SavedState::default() };
        let (secret, epoch) = claim.or_else(|| Some((secret::generate()?, 1)))?;
        let _ended = remote.send(&("saved", &secret));
        let keeper = Arc::new(Self {
            registry: SaveRegistry::restore(state),
            vault,
            key: key_for(&secret, identity),
            epoch,
            progress: Mutex::default(),
            hurry: Notify::new(),
            stopped: CancellationToken::new(),
            has_moved: AtomicBool::new(false),
            session: AtomicWaker::new(),
        });
        let this = keeper.clone();
        tokio::spawn(async move { this.stopped.run_until_cancelled(this.follow(stored)).await });
        Some(keeper)
    }

    async fn follow(&self, mut stored: SavedState) {
        // It outlasts each save, because text alone cannot show that nothing has changed: a set's order can vary.
        let (saving, mut observer) = (self.vault.saving, StateObserver::new());
        loop {
            let change = async {
                let mut look = |context: &mut Context<'_>| observer.poll_observe(context, || self.registry.save());
                while cooperative(poll_fn(&mut look)).await == stored {}
                sleep(saving.delay).await;
            };
            tokio::select! {
                () = change => {}
                () = self.hurry.notified() => {}
                () = sleep(saving.expiry / 2) => {}
            }
            let mut retry = FIRST_RETRY;
            stored = loop {
                if let Some(state) = self.write(saving.expiry, false).await {
                    break state;
                }
                let _hurried = timeout(retry, self.hurry.notified()).await;
                retry = LAST_RETRY.min(retry * 2);
            };
        }
    }

    /// Returns what it has saved.
    async fn write(&self, expiry: Duration, is_last: bool) -> Option<SavedState> {
        let (state, record) = self.next_record(is_last)?;
        let is_taken = self.vault.save(&self.key, &record, expiry).await?;
        // A write that was overtaken by this keeper's own next one says nothing about the owner.
        if !is_taken && self.progress.lock().revision == record.version().revision() {
            self.has_moved.store(true, Ordering::Release);
            self.stop();
            self.session.wake();
        }
        is_taken.then_some(state)
    }

    fn next_record(&self, is_last: bool) -> Option<(SavedState, Record)> {
        // Held throughout, so that a later revision never has an earlier state.
        let mut progress = self.progress.lock();
        let state = self.registry.save();
        // Checked second: a composition that is being disposed of stops its keeper before it loses any value.
        if self.stopped.is_cancelled() {
            return None;
        }
        if is_last {
            self.stop();
        }
        let (mut fitting, limit) = (state.clone(), self.vault.saving.max_bytes);
        let left_out = fitting.shrink_to(limit);
        if left_out.iter().any(|path| !progress.left_out.contains(path)) {
            tracing::warn!(?left_out, limit, "a page's largest values are not saved; see `Saving::max_bytes`");
        }
        *progress = Progress { revision: progress.revision + 1, left_out };
        Some((state, Record::new(Version::new(self.epoch, progress.revision), fitting.to_string())))
    }

    /// Saves without the usual delay.
    pub(crate) fn hurry(&self) {
        self.hurry.notify_one();
    }

    /// Saves, to learn whether the page is still this session's. If the store does not say, it counts as that.
    pub(crate) async fn is_owner(&self) -> bool {
        self.write(self.vault.saving.expiry, false).await;
        !self.has_moved.load(Ordering::Acquire)
    }

    /// Whether another session has taken the page over. If that is found later, `session` is woken.
    pub(crate) fn has_moved(&self, session: &Waker) -> bool {
        // Register first and check second: the other order can sleep through the news.
        self.session.register(session);
        self.has_moved.load(Ordering::Acquire)
    }

    pub(crate) async fn finish(&self, parting: Parting) {
        let expiry = self.vault.saving.expiry;
        let expiry = match parting {
            Parting::MayReturn => expiry,
            Parting::Goodbye => expiry.min(AFTER_GOODBYE),
        };
        self.write(expiry, true).await;
    }

    /// No save begins after this.
    pub(crate) fn stop(&self) {
        self.stopped.cancel();
    }
}
