//! Capturing without cloning by hand.

use dacapo::prelude::*;

use crate::support::*;

/// Like a client or a sender, it cannot be compared.
#[derive(Clone)]
struct Opaque(u32);

#[tokio::test(start_paused = true)]
async fn an_unkeyed_capture_restarts_nothing_and_is_fresh_at_a_restart() {
    let (log, id, version) = (Log::new(), State::new('a'), State::new(1));
    let test = settled(with_captures((&log, &id, &version), |cx, (log, id, version)| {
        let client = Opaque(version.get());
        launched_effect(cx, (id.get(), Unkeyed(&client), log), async |(id, client, log)| {
            log.push(format!("{id}{}", client.0));
            Ok(())
        });
    }))
    .await;
    version.set(2);
    test.settle().await;
    log.expect(&["a1"]);
    id.set('b');
    test.settle().await;
    log.expect(&["b2"]);
}

#[tokio::test(start_paused = true)]
async fn a_callback_gets_the_latest_unkeyed_capture() {
    let (log, version, handler) = (Log::new(), State::new(1), State::new(None));
    let test = settled(with_captures((&log, &version, &handler), |cx, (log, version, handler)| {
        let client = Opaque(version.get());
        let captures = (log, Some(Unkeyed(&client)));
        handler.set(Some(callback(cx, captures, |(log, client), ()| log.push(client.unwrap().0.to_string()))));
    }))
    .await;
    version.set(2);
    test.settle().await;
    handler.get().unwrap().call(());
    test.settle().await;
    log.expect(&["2"]);
}

#[tokio::test(start_paused = true)]
async fn a_side_effect_runs_after_every_pass_whatever_its_captures() {
    let (log, tick) = (Log::new(), State::new(0));
    let test = settled(with_captures((&log, &tick), |cx, (log, tick)| {
        tick.get();
        side_effect(cx, (log, "same"), |(log, text)| log.push(text));
    }))
    .await;
    tick.set(1);
    test.settle().await;
    log.expect(&["same", "same"]);
}

#[tokio::test(start_paused = true)]
async fn an_owned_string_is_a_key() {
    let (log, query) = (Log::new(), State::new(String::from("a ")));
    let test = settled(with_captures((&log, &query), |cx, (log, query)| {
        remember_keyed(cx, query.get().trim().to_owned(), |query| log.push(query));
    }))
    .await;
    for next in ["a", "b"] {
        query.set(next.into());
        test.settle().await;
    }
    log.expect(&["a", "b"]);
}
