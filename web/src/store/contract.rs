//! [`SessionStore`], and what it holds.

use std::error::Error;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

/// Why a store could not answer.
pub type StoreError = Box<dyn Error + Send + Sync>;

/// Holds one [`Record`] for each page that saves something.
///
/// A key is 32 random hexadecimal digits, then for an identity that is not anonymous, a colon and its id. Treat keys as
/// secrets. Calls come concurrently, and one that [takes too long](super::Saving::timeout) is dropped; it is harmless
/// if its write still lands.
///
/// ```
/// use dacapo::web::store::{Record, SessionStore, StoreError};
/// use std::{collections::HashMap, time::Duration};
/// use tokio::{sync::Mutex, time::Instant};
///
/// struct Table(Mutex<HashMap<String, (Record, Instant)>>);
///
/// impl SessionStore for Table {
///     async fn load(&self, key: &str) -> Result<Option<Record>, StoreError> {
///         let rows = self.0.lock().await;
///         Ok(rows.get(key).filter(|(_, until)| *until > Instant::now()).map(|(record, _)| record.clone()))
///     }
///
///     async fn save(&self, key: &str, record: &Record, expiry: Duration) -> Result<bool, StoreError> {
///         let mut rows = self.0.lock().await;
///         rows.retain(|_, (_, until)| *until > Instant::now());
///         let is_newer = rows.get(key).is_none_or(|(stored, _)| stored.version() < record.version());
///         if is_newer {
///             rows.insert(key.to_owned(), (record.clone(), Instant::now() + expiry));
///         }
///         Ok(is_newer)
///     }
/// }
/// ```
pub trait SessionStore: Send + Sync + 'static {
    /// The record at `key`, unless there is none or it has expired.
    ///
    /// # Errors
    ///
    /// If the store cannot tell. The page starts afresh, and the record is not overwritten.
    ///
    /// # Cancel safety
    ///
    /// The future may be dropped at any point.
    fn load(&self, key: &str) -> impl Future<Output = Result<Option<Record>, StoreError>> + Send;

    /// Puts `record` at `key` for `expiry` from now, and returns true. But if the record there has the same
    /// [version](Version) or a later one, changes nothing and returns false.
    ///
    /// The check and the write **must be one atomic step**: they are what stops a process that has lost a page from
    /// overwriting it.
    ///
    /// # Errors
    ///
    /// If the store cannot say that it has done either. The save is tried again.
    ///
    /// # Cancel safety
    ///
    /// The future may be dropped at any point, and must then have written all of the record or none.
    fn save(
        &self,
        key: &str,
        record: &Record,
        expiry: Duration,
    ) -> impl Future<Output = Result<bool, StoreError>> + Send;
}

impl<S: SessionStore> SessionStore for Arc<S> {
    async fn load(&self, key: &str) -> Result<Option<Record>, StoreError> {
        S::load(self, key).await
    }

    async fn save(&self, key: &str, record: &Record, expiry: Duration) -> Result<bool, StoreError> {
        S::save(self, key, record, expiry).await
    }
}

/// Who wrote a [`Record`], and when. Versions are ordered by epoch, and then by revision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version {
    epoch: u64,
    revision: u64,
}

impl Version {
    /// The version with these parts.
    pub const fn new(epoch: u64, revision: u64) -> Self {
        Self { epoch, revision }
    }

    /// Counts the sessions that have owned the page.
    pub const fn epoch(self) -> u64 {
        self.epoch
    }

    /// Counts the owner's writes, so that one that was held up cannot undo a later one.
    pub const fn revision(self) -> u64 {
        self.revision
    }
}

/// One page's saved state, as a [`SessionStore`] holds it. Clones are cheap.
#[derive(Clone, PartialEq, Eq)]
pub struct Record {
    version: Version,
    state: Arc<str>,
}

impl Record {
    /// The record with these parts.
    pub fn new(version: Version, state: impl Into<Arc<str>>) -> Self {
        Self { version, state: state.into() }
    }

    /// Its version.
    pub fn version(&self) -> Version {
        self.version
    }

    /// The text of a [`SavedState`](dacapo_effects::saved::SavedState). A store need not look inside.
    pub fn state(&self) -> &str {
        &self.state
    }
}

// Without the state, which is the user's.
impl fmt::Debug for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Record").field("version", &self.version).field("bytes", &self.state.len()).finish()
    }
}
