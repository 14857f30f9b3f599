//! [`MemoryStore`].

use std::collections::{BTreeSet, HashMap};
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use tokio::time::Instant;

use super::contract::{Record, SessionStore, StoreError};

/// About what a record takes besides its key and its state.
const OVERHEAD: usize = 192;

/// Longer than any process runs, and short enough to add to an `Instant`.
const FOREVER: Duration = Duration::from_secs(100 * 365 * 24 * 60 * 60);

/// A store in this process. A page gets its state back after its session has ended, but not after a restart.
///
/// It is a handle: clones share their records. When it is full, those closest to their expiry go first. It has no
/// timer: expired records are freed by the next call.
///
/// ```
/// # use dacapo::web::{Live, store::MemoryStore};
/// let live = Live::builder().store(MemoryStore::with_capacity(256 << 20)).build(|_| {});
/// ```
#[derive(Clone)]
pub struct MemoryStore(Arc<Mutex<Shelf>>);

#[derive(Default)]
struct Shelf {
    /// The standard hasher, because clients choose what is looked up.
    records: HashMap<Arc<str>, (Record, Instant)>,
    by_expiry: BTreeSet<(Instant, Arc<str>)>,
    bytes: usize,
    capacity: usize,
}

impl MemoryStore {
    /// An empty store of 64 MiB.
    pub fn new() -> Self {
        Self::with_capacity(64 << 20)
    }

    /// An empty store that holds up to about `bytes`. Saving a record that is larger by itself is an error.
    pub fn with_capacity(bytes: usize) -> Self {
        Self(Arc::new(Mutex::new(Shelf { capacity: bytes, ..Shelf::default() })))
    }
}

fn size(key: &str, record: &Record) -> usize {
    key.len() + record.state().len() + OVERHEAD
}

impl Shelf {
    fn remove(&mut self, key: &str) {
        if let Some((key, (record, until))) = self.records.remove_entry(key) {
            self.bytes -= size(&key, &record);
            self.by_expiry.remove(&(until, key));
        }
    }

    /// Removes what has expired, and then as much as it takes to fit `bytes` more.
    fn make_room(&mut self, bytes: usize) {
        let now = Instant::now();
        while let Some((until, key)) = self.by_expiry.first().cloned()
            && (until <= now || self.bytes + bytes > self.capacity)
        {
            self.remove(&key);
        }
    }
}

impl SessionStore for MemoryStore {
    async fn load(&self, key: &str) -> Result<Option<Record>, StoreError> {
        let mut shelf = self.0.lock();
        shelf.make_room(0);
        Ok(shelf.records.get(key).map(|(record, _)| record.clone()))
    }

    async fn save(&self, key: &str, record: &Record, expiry: Duration) -> Result<bool, StoreError> {
        let (mut shelf, bytes) = (self.0.lock(), size(key, record));
        shelf.make_room(0);
        if shelf.records.get(key).is_some_and(|(stored, _)| stored.version() >= record.version()) {
            return Ok(false);
        }
        if bytes > shelf.capacity {
            return Err(format!("a record of {bytes} bytes does not fit a memory store of {}", shelf.capacity).into());
        }
        shelf.remove(key);
        shelf.make_room(bytes);
        let (key, until) = (Arc::<str>::from(key), Instant::now() + expiry.min(FOREVER));
        shelf.bytes += bytes;
        shelf.by_expiry.insert((until, key.clone()));
        shelf.records.insert(key, (record.clone(), until));
        Ok(true)
    }
}

impl Default for MemoryStore {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for MemoryStore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Shelf { records, bytes, capacity, .. } = &*self.0.lock();
        let mut shown = f.debug_struct("MemoryStore");
        shown.field("records", &records.len()).field("bytes", bytes).field("capacity", capacity).finish()
    }
}
