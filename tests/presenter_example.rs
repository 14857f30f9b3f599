//! The logic of `examples/presenter`, on paused time.

#[path = "../examples/presenter/tracking.rs"]
mod tracking;

use std::time::Duration;

use dacapo::prelude::*;
use futures::StreamExt;
use serde_json::json;
use tokio::time::{Instant, sleep};

#[tokio::test(start_paused = true)]
async fn an_order_counts_down_follows_a_change_and_arrives() {
    let (orders, start) = (tracking::sample_orders(), Instant::now());
    let shared = orders.clone();
    let mut screens = Presenter::spawn(move |cx| tracking::tracking(cx, &shared, 7));
    let mut next = async || serde_json::to_value(screens.next().await.unwrap().unwrap()).unwrap();

    assert_eq!(next().await, json!({"screen": "on_its_way", "seconds_left": 600, "can_hurry": true}));
    assert_eq!((next().await["seconds_left"].as_u64(), start.elapsed()), (Some(599), Duration::from_secs(1)));
    orders.update(&7, |order| order.express = true);
    assert_eq!(next().await, json!({"screen": "on_its_way", "seconds_left": 59, "can_hurry": false}));
    sleep(Duration::from_secs(100)).await;
    assert_eq!(next().await, json!({"screen": "delivered"}), "a slow client gets no backlog");
    orders.remove(&7);
    assert_eq!(next().await, json!({"screen": "unknown"}));
}
