//! The task that keeps this process's replicas up to date.

use std::collections::HashSet;
use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use futures::future::join_all;
use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::{Instant, sleep, timeout_at};

use super::record;
use crate::redis::{Backoff, Connection, Redis, RedisError};
use crate::shared::replica::{Replica, Replicas};
use crate::shared::{SharedError, SharedErrorKind, SharedStatus};

/// How often every value is read, on the subscription's own connection. That finds a subscription that died in
/// silence, and a Redis that was emptied.
const CHECK_INTERVAL: Duration = Duration::from_secs(5);

const READS_AT_ONCE: usize = 64;

pub(super) struct Follower {
    redis: Redis,
    replicas: Replicas,
    /// The names to read. However many messages come meanwhile, each is read once.
    marked: Mutex<HashSet<String>>,
    wake: Notify,
}

impl Follower {
    pub(super) fn new(redis: &Redis, replicas: &Replicas) -> Self {
        Self { redis: redis.clone(), replicas: replicas.clone(), marked: Mutex::default(), wake: Notify::new() }
    }

    pub(super) fn mark(&self, name: &str) {
        self.marked.lock().insert(name.into());
        self.wake.notify_one();
    }

    pub(super) async fn run(self: Arc<Self>) {
        let mut backoff = Backoff::default();
        loop {
            let Err(error) = self.follow(&mut backoff).await;
            for replica in self.all() {
                report(&replica, Err(record::unavailable(&replica, &error)));
            }
            sleep(backoff.next_pause()).await;
        }
    }

    async fn follow(self: &Arc<Self>, backoff: &mut Backoff) -> Result<Infallible, RedisError> {
        // Subscribe first and read second: the other order can miss a write.
        let follower = self.clone();
        let connection = self.redis.subscribe(&record::channel(&self.redis), move |news| follower.hear(news)).await?;
        loop {
            self.read(&connection, &self.all()).await?;
            *backoff = Backoff::default();
            let check = Instant::now() + CHECK_INTERVAL;
            while Instant::now() < check && timeout_at(check, self.wake.notified()).await.is_ok() {
                let marked = std::mem::take(&mut *self.marked.lock());
                self.read(&connection, &Vec::from_iter(marked.iter().filter_map(|name| self.find(name)))).await?;
            }
        }
    }

    /// A message is a version and a name. `None` is the end of the connection.
    fn hear(&self, message: Option<&str>) {
        let Some(message) = message else { return self.wake.notify_one() };
        if let Some((version, name)) = message.split_once(' ')
            && let (Ok(version), Some(replica)) = (version.parse::<u64>(), self.find(name))
            && version > replica.latest.borrow().version
        {
            self.mark(name);
        }
    }

    async fn read(&self, connection: &Connection, replicas: &[Arc<Replica>]) -> Result<(), RedisError> {
        for batch in replicas.chunks(READS_AT_ONCE) {
            let outcomes = join_all(batch.iter().map(|replica| record::refresh(&self.redis, connection, replica)));
            batch.iter().zip(outcomes.await).for_each(|(replica, outcome)| report(replica, outcome));
            connection.check()?;
        }
        connection.check()
    }

    fn find(&self, name: &str) -> Option<Arc<Replica>> {
        self.replicas.lock().get(name).cloned()
    }

    fn all(&self) -> Vec<Arc<Replica>> {
        self.replicas.lock().values().cloned().collect()
    }
}

/// Logs only when the kind of trouble changes, so that an outage takes two lines.
fn report(replica: &Replica, outcome: Result<(), SharedError>) {
    let trouble = |status: SharedStatus| -> Option<SharedErrorKind> {
        if let SharedStatus::Stale(error) = status { Some(error.kind()) } else { None }
    };
    match (trouble(replica.status.get()), &outcome) {
        (before, Err(error)) if before != Some(error.kind()) => tracing::warn!(%error, "a shared state is stale"),
        (Some(_), Ok(())) => tracing::info!(name = replica.name, "a shared state is current again"),
        _ => {}
    }
    replica.status.set(outcome.map_or_else(SharedStatus::Stale, |()| SharedStatus::Current));
}
