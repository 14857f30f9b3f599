//! A composable run as a stream of its values.

use dacapo::prelude::*;
use futures::{FutureExt, StreamExt};

use crate::support::*;

on_both_runtimes!(
    a_slow_consumer_gets_the_latest_value_and_no_repeats,
    a_failure_is_the_last_item,
    its_state_follows_it_and_outlives_it,
    dropping_it_disposes_of_the_composition,
);

fn presenter<T: Clone + PartialEq + Send + Sync + 'static>(
    content: impl FnMut(&mut Cx) -> T + Send + 'static,
) -> Presenter<T> {
    Presenter::with_builder(builder().clock(Clock::immediate()), content)
}

async fn a_slow_consumer_gets_the_latest_value_and_no_repeats() {
    let count = State::new(0);
    let mut tens = presenter(with!([count], move |_| count.get() / 10));
    assert_eq!(tens.next().await, Some(Ok(0)));
    for next in 1..=100 {
        count.set(next);
        tens.composition().frame().await;
    }
    assert_eq!(tens.next().await, Some(Ok(10)));
    count.set(101);
    tens.composition().frame().await;
    assert_eq!(tens.next().now_or_never(), None);
    tens.shutdown().await.unwrap();
}

async fn a_failure_is_the_last_item() {
    let count = State::new(0);
    let mut values = presenter(with!([count], move |cx| {
        if count.get() == 1 {
            cx.fail(EffectError::new("no"));
        }
        count.get()
    }));
    assert_eq!(values.next().await, Some(Ok(0)));
    count.set(1);
    let failure = values.next().await.unwrap().unwrap_err();
    assert_eq!(values.next().await, None);
    assert_eq!(values.shutdown().await, Err(failure));
}

async fn dropping_it_disposes_of_the_composition() {
    let log = Log::new();
    let values = presenter(with!([log], move |cx| task(cx, "load", &log)));
    log.wait_for("start load").await;
    drop(values);
    log.wait_for("drop load").await;
    log.expect(&["start load", "drop load"]);
}

async fn its_state_follows_it_and_outlives_it() {
    let count = State::new(1);
    let doubles = presenter(with_captures(&count, |_, count| count.get() * 2));
    let latest = doubles.state();
    until(|| latest.get() == Some(2)).await;
    count.set(2);
    until(|| latest.get() == Some(4)).await;
    doubles.shutdown().await.unwrap();
    assert_eq!(latest.get(), Some(4));
}
