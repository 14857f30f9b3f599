//! Shared state in Redis. `docs/deployment.md` has the format.
//!
//! Invariants:
//!
//! 1. Each operation is one script, and none writes to a record that it does not understand.
//! 2. A write names the revision that it was computed from, and is refused if that is no longer the stored one.
//! 3. A version is Redis's clock, or one more than the last. So none is used twice, even after Redis has lost its data.
//! 4. Attempts are numbered, and Redis keeps a receipt for each writer's last. One that is sent again is not applied again.
//! 5. A message only says what to read, so a lost one costs time and nothing else.

mod follow;
mod record;
mod write;

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use tokio_util::task::AbortOnDropHandle;

use self::follow::Follower;
use super::replica::{Replica, Replicas};
use super::{SharedError, SharedStatus};
use crate::redis::Redis;
use crate::secret;

pub(super) struct Remote {
    redis: Redis,
    /// Names this writer in queues and receipts.
    id: String,
    attempts: AtomicU64,
    follower: Arc<Follower>,
    _task: AbortOnDropHandle<()>,
}

impl Remote {
    #[track_caller]
    pub(super) fn start(redis: &Redis, replicas: &Replicas) -> Self {
        let follower = Arc::new(Follower::new(redis, replicas));
        Self {
            redis: redis.clone(),
            id: secret::generate().expect("the system has a source of randomness"),
            attempts: AtomicU64::new(1),
            _task: AbortOnDropHandle::new(tokio::spawn(follower.clone().run())),
            follower,
        }
    }

    pub(super) fn load(&self, replica: &Replica) {
        self.follower.mark(&replica.name);
    }

    pub(super) async fn refresh(&self, replica: &Replica) -> Result<(), SharedError> {
        let connection = self.redis.open().await.map_err(|error| record::unavailable(replica, &error))?;
        record::refresh(&self.redis, &connection, replica).await?;
        // Whether later updates will arrive is for the follower to say.
        replica.status.update(|status| {
            if *status == SharedStatus::Loading {
                *status = SharedStatus::Current;
            }
        });
        Ok(())
    }
}
