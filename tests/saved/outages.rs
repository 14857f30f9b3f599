//! Pages while their store is down or slow.

use tokio::time::Instant;

use crate::site::*;
use crate::support::*;

#[tokio::test(start_paused = true)]
async fn a_page_works_through_an_outage_and_is_saved_after_it() {
    for health in [Health::Down, Health::Silent] {
        let (warnings, store) = (Warnings::capture(), Spy::default());
        store.set(health);
        let client = open(&store.server()).await;
        for clicks in 1..=10 {
            let before = Instant::now();
            click(&client).await;
            assert_eq!((count(&client), Instant::now()), (clicks, before));
            client.advance(secs(6)).await;
        }
        assert!(store.calls() < 20, "{} calls in a minute", store.calls());
        store.set(Health::Well);
        client.advance(secs(8)).await;
        assert_eq!(store.values().await["count"], 10);
        warnings.expect_one(&["the session store has failed"]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_session_that_could_not_take_a_record_over_never_writes_to_it() {
    for (health, restored) in [(Health::Down, 0), (Health::Silent, 0), (Health::ReadOnly, 5)] {
        let store = Spy::default();
        let old = store.server();
        let client = clicked(&old, 5).await;
        old.shutdown().await;
        let key = store.last_key();
        let before = store.record(&key).await.unwrap();

        store.set(health);
        let (new, started) = (store.server(), Instant::now());
        client.move_to(&new).await.unwrap();
        assert!(started.elapsed() <= secs(2));
        assert_eq!(count(&client), restored);
        store.set(Health::Well);
        click(&client).await;
        new.shutdown().await;
        assert_eq!(store.record(&key).await, Some(before));
        client.move_to(&store.server()).await.unwrap();
        assert_eq!(count(&client), restored + 1);
    }
}

#[tokio::test(start_paused = true)]
async fn a_silent_store_holds_up_a_resumption_or_a_shutdown_only_for_its_timeout() {
    let store = Spy::default();
    let live = store.server();
    let client = clicked(&live, 1).await;
    store.set(Health::Silent);
    let started = Instant::now();
    client.restore_link().await.unwrap();
    assert_eq!((count(&client), started.elapsed()), (1, secs(2)));
    let (_, took) = tokio::join!(client.advance(secs(5)), async {
        live.shutdown().await;
        started.elapsed()
    });
    assert_eq!(took, secs(4));
}
