//! The effects that turn async work into state, and the values that are seen across runs.

use dacapo::prelude::*;
use futures::{FutureExt, StreamExt, stream};
use tokio::sync::watch;
use tokio::time::sleep;

use crate::support::*;

#[tokio::test(start_paused = true)]
async fn a_produced_state_keeps_its_value_while_its_producer_restarts() {
    let (log, id) = (Log::new(), State::new(1));
    let test = settled(with!([log, id], move |cx| {
        let loaded = produce_state(cx, 0, (id.get(), &log), async |loaded, (id, log)| {
            sleep(ms(10)).await;
            loaded.set(id);
            await_dispose(move || log.push(format!("disposed {id}"))).await
        });
        emit(cx, loaded.get());
    }))
    .await;
    test.advance(ms(10)).await;
    id.set(2);
    assert_eq!(test.tree().await, "1\n");
    log.expect(&["disposed 1"]);
    test.advance(ms(10)).await;
    assert_eq!(test.tree().await, "2\n");
}

#[test]
fn await_dispose_cleans_up_even_if_it_was_never_polled() {
    let log = Log::new();
    drop(await_dispose(|| log.push("disposed")));
    log.expect(&["disposed"]);
}

#[tokio::test(start_paused = true)]
async fn an_updated_state_is_fresh_without_a_restart() {
    let (log, name) = (Log::new(), State::new("old"));
    let test = settled(with!([log, name], move |cx| {
        let captured = name.get();
        let latest = remember_updated_state(cx, captured);
        launched_effect(cx, (&latest, &log), async move |(latest, log)| {
            sleep(ms(10)).await;
            log.push(format!("{captured} {}", latest.get()));
            Ok(())
        });
    }))
    .await;
    test.advance(ms(5)).await;
    name.set("new");
    test.advance(ms(5)).await;
    log.expect(&["old new"]);
}

#[tokio::test(start_paused = true)]
async fn the_previous_value_ignores_runs_that_changed_nothing() {
    let (log, input) = (Log::new(), State::new(10));
    let test =
        settled(with!([log, input], move |cx| log.push(format!("{:?}", remember_previous(cx, input.get() / 10)))))
            .await;
    for next in [11, 20, 21, 30] {
        input.set(next);
        test.settle().await;
    }
    log.expect(&["None", "None", "Some(1)", "Some(1)", "Some(2)"]);
}

#[tokio::test(start_paused = true)]
async fn a_collected_stream_is_reopened_for_new_keys_and_its_last_item_stays() {
    let base = State::new(10);
    let test = settled(with!([base], move |cx| {
        let open = |base| stream::iter([base + 1, base + 2]).then(|item| sleep(ms(10)).map(move |()| item));
        let latest = collect_as_state(cx, 0, base.get(), open);
        emit(cx, latest.get());
    }))
    .await;
    test.advance(ms(15)).await;
    base.set(20);
    test.advance(ms(9)).await;
    assert_eq!(test.tree().await, "11\n");
    test.finish(HOUR).await.unwrap();
    assert_eq!(test.tree().await, "22\n");
}

#[tokio::test]
async fn a_stream_that_is_always_ready_does_not_keep_the_turn() {
    let log = Log::new();
    let composition = immediate(with!([log], move |cx| {
        log.push(collect_as_state(cx, 0, (), |()| stream::iter(0_u64..)).get() > 1000);
    }));
    patiently(log.wait_for("true")).await;
    assert_eq!(composition.shutdown().await, Ok(()));
}

#[tokio::test(start_paused = true)]
async fn a_watch_channel_shows_from_the_first_pass_and_can_be_swapped() {
    let (log, use_second) = (Log::new(), State::new(false));
    let ((first, first_receiver), (second, second_receiver)) = (watch::channel(1), watch::channel(10));
    let test = settled(with!([log, use_second], move |cx| {
        log.push(collect_watch_as_state(cx, if use_second.get() { &second_receiver } else { &first_receiver }).get());
    }))
    .await;
    first.send(2).unwrap();
    test.settle().await;
    use_second.set(true);
    test.settle().await;
    first.send(3).unwrap();
    second.send(11).unwrap();
    drop(second);
    test.finish(HOUR).await.unwrap();
    log.expect(&["1", "2", "10", "11"]);
}

#[test]
fn a_flow_that_writes_panics_and_names_the_line() {
    let count = State::new(0);
    let message = panic_message(|| snapshot_flow(|| count.set(1)).next().now_or_never());
    assert!(message.contains("may only read") && message.contains(file!()), "{message}");
    count.update(|count| *count += 10);
    assert_eq!(count.get(), 10);
}

#[tokio::test(start_paused = true)]
async fn what_effects_read_does_not_rerun_their_composable() {
    let (log, count) = (Log::new(), State::new(0));
    let test = settled(with!([log, count], move |cx| {
        log.push("run");
        side_effect(cx, &count, |count| _ = count.get());
        disposable_effect(cx, &count, |count| {
            count.get();
            on_dispose(|| {})
        });
        launched_effect(cx, &count, async |count| {
            count.get();
            Ok(())
        });
        callback(cx, &count, |count, ()| _ = count.get()).call(());
    }))
    .await;
    count.set(1);
    test.settle().await;
    log.expect(&["run"]);
}
