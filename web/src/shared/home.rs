//! Where a set's replicas are kept, and where their updates go.

use std::sync::Arc;

use super::SharedError;
#[cfg(feature = "redis")]
use super::remote::Remote;
use super::replica::{Change, Replica, Replicas};

#[derive(Clone, Default)]
pub(super) struct Home {
    pub(super) replicas: Replicas,
    #[cfg(feature = "redis")]
    remote: Option<Arc<Remote>>,
}

impl Home {
    #[cfg(feature = "redis")]
    #[track_caller]
    pub(super) fn in_redis(redis: &crate::redis::Redis) -> Self {
        let replicas = Replicas::default();
        Self { remote: Some(Arc::new(Remote::start(redis, &replicas))), replicas }
    }

    pub(super) fn register(&self, replica: Replica) -> Arc<Replica> {
        let mut replicas = self.replicas.lock();
        if let Some(open) = replicas.get(&replica.name) {
            return open.clone();
        }
        let replica = Arc::new(replica);
        replicas.insert(replica.name.clone(), replica.clone());
        drop(replicas);
        #[cfg(feature = "redis")]
        if let Some(remote) = &self.remote {
            remote.load(&replica);
        }
        replica
    }

    pub(super) fn is_remote(&self) -> bool {
        #[cfg(feature = "redis")]
        if self.remote.is_some() {
            return true;
        }
        false
    }

    pub(super) async fn update(&self, replica: &Replica, change: Change<'_>) -> Result<(), SharedError> {
        #[cfg(feature = "redis")]
        if let Some(remote) = &self.remote {
            return remote.update(replica, change).await;
        }
        replica.update_in_process(change).await
    }

    #[cfg_attr(not(feature = "redis"), expect(unused_variables, reason = "in one process there is nothing to fetch"))]
    pub(super) async fn refresh(&self, replica: &Replica) -> Result<(), SharedError> {
        #[cfg(feature = "redis")]
        if let Some(remote) = &self.remote {
            return remote.refresh(replica).await;
        }
        Ok(())
    }
}
