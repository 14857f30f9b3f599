//! The store in memory.

#[path = "../common/store_contract.rs"]
mod contract;

use std::time::Duration;

use dacapo::web::store::{MemoryStore, Record, SessionStore, Version};

use crate::support::*;

#[tokio::test]
async fn it_takes_only_later_versions() {
    contract::check(&MemoryStore::new()).await;
}

#[tokio::test(start_paused = true)]
async fn when_it_is_full_the_records_closest_to_their_expiry_go() {
    let store = MemoryStore::with_capacity(25_000);
    let record = |revision, bytes| Record::new(Version::new(1, revision), "x".repeat(bytes));
    let writes = [("a", secs(30)), ("b", secs(10)), ("a", Duration::MAX), ("c", secs(20))];
    for (revision, (key, expiry)) in (1..).zip(writes) {
        assert!(store.save(key, &record(revision, 10_000), expiry).await.unwrap());
    }
    let error = store.save("a", &record(9, 30_000), secs(1)).await.unwrap_err();
    assert!(error.to_string().contains("does not fit a memory store of 25000"), "{error}");
    for (key, is_there) in [("a", true), ("b", false), ("c", true)] {
        assert_eq!(store.load(key).await.unwrap().is_some(), is_there, "{key}");
    }
}
