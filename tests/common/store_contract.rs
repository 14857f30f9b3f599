//! What every session store must do.

use std::time::Duration;

use dacapo::web::store::{Record, SessionStore, Version};

pub(crate) async fn check(store: &impl SessionStore) {
    let hour = Duration::from_secs(3600);
    let mut latest = None;
    let writes = [(1, 9, true), (1, 9, false), (1, 10, true), (1, 2, false), (10, 0, true), (9, 99, false)];
    for (turn, (epoch, revision, is_taken)) in writes.into_iter().enumerate() {
        assert_eq!(store.load("key").await.unwrap(), latest);
        let record = Record::new(Version::new(epoch, revision), format!("stäte {turn}"));
        assert_eq!(store.save("key", &record, hour).await.unwrap(), is_taken, "{record:?}");
        latest = if is_taken { Some(record) } else { latest };
    }
    assert_eq!((store.load("key").await.unwrap(), store.load("other").await.unwrap()), (latest, None));

    let claim = Record::new(Version::new(11, 0), "");
    let rivals = futures::future::join_all((0..20).map(|_| store.save("key", &claim, hour))).await;
    assert_eq!(rivals.into_iter().map(Result::unwrap).filter(|won| *won).count(), 1);
}
