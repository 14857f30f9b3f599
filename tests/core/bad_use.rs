//! Misuse has a defined result that names the user's line.

use std::thread;

use dacapo::prelude::*;
use dacapo::{FailureKind, MemoryTree};
use tokio::runtime;

use crate::support::*;

#[tokio::test(start_paused = true)]
async fn a_loop_through_a_side_effect_is_a_runaway() {
    let count = State::new(0);
    let composition = builder().max_passes(7).spawn(with!([count], move |cx| {
        let (seen, count) = (count.get(), count.clone());
        side_effect(cx, (), move |()| count.set(seen + 1));
    }));
    assert_failure(&composition.finished().await.unwrap_err(), FailureKind::Runaway, "7 times", "count.set(seen + 1)");
    assert_eq!(count.get(), 7);
}

#[tokio::test(start_paused = true)]
async fn two_composables_that_feed_each_other_fail_their_boundary() {
    #[composable]
    fn relay(cx: &mut Cx, from: &State<u32>, to: &State<u32>) {
        to.set(from.get() + 1);
    }

    let (a, b) = (State::new(0), State::new(0));
    let test = settled(move |cx| {
        let content = |cx: &mut Cx| {
            relay(cx, &a, &b);
            relay(cx, &b, &a);
        };
        error_boundary(cx, content, |cx, failure, _| emit(cx, failure.kind()));
    })
    .await;
    assert_eq!(test.tree().await, "Runaway\n");
}

#[tokio::test]
async fn a_writer_that_beats_every_pass_is_no_runaway() {
    let count = State::new(0);
    let composition = immediate(with!([count], move |_| {
        let next = 300.min(count.get() + 1);
        thread::scope(|threads| drop(threads.spawn(|| count.set(next))));
    }));
    composition.finished().await.unwrap();
    assert_eq!(count.get(), 300);
}

#[tokio::test]
async fn echoing_a_state_that_changes_on_every_frame_is_no_runaway() {
    let (count, echo) = (State::new(0), State::new(0));
    let composition = stepped(with!([count, echo], move |cx| {
        let (count, echo) = (count.get(), echo.clone());
        emit(cx, count - echo.get());
        side_effect(cx, (), move |()| echo.set(count));
    }))
    .await;
    for next in 1..=300 {
        count.set(next);
        composition.frame().await;
    }
    composition.shutdown().await.unwrap();
    assert_eq!(echo.get(), 300);
}

#[test]
fn endless_nesting_fails_within_a_two_mebibyte_stack() {
    static LOCAL: CompositionLocal<u8> = CompositionLocal::new(|| 0);

    #[composable]
    fn restartable(cx: &mut Cx, name: &str, depth: u32) {
        restartable(cx, name, depth + 1);
    }

    #[composable(inline)]
    fn inline(cx: &mut Cx) {
        inline(cx);
    }

    fn nodes(cx: &mut Cx) {
        emit_with_children(cx, 0_u8, nodes);
    }

    fn keys(cx: &mut Cx) {
        key(cx, 0, keys);
    }

    fn providers(cx: &mut Cx) {
        LOCAL.provide(cx, 0, providers);
    }

    fn contents(cx: &mut Cx) {
        Content::new(contents).compose(cx);
    }

    fn boundaries(cx: &mut Cx) {
        error_boundary(cx, boundaries, |cx, failure, _| cx.fail(failure.clone()));
    }

    let runtime =
        runtime::Builder::new_multi_thread().worker_threads(1).thread_stack_size(2 << 20).enable_time().build();
    let runtime = runtime.unwrap();
    for content in [|cx: &mut Cx| restartable(cx, "", 0), inline, nodes, keys, providers, contents, boundaries] {
        let composition = builder().runtime(runtime.handle().clone()).applier(MemoryTree::<u8>::new()).spawn(content);
        let failure = runtime.block_on(composition.finished()).unwrap_err();
        let cause = std::iter::successors(Some(&failure), |failure| failure.downcast_ref()).last().unwrap();
        assert_failure(cause, FailureKind::TooDeep, "more than 512 deep", "(cx");
    }
}

#[tokio::test(start_paused = true)]
async fn depth_is_counted_from_the_root_when_a_deep_child_restarts() {
    #[composable]
    fn nest(cx: &mut Cx, depth: u32, last: &State<u32>) {
        if depth < 5 || depth < last.get() {
            nest(cx, depth + 1, last);
        }
    }

    let last = State::new(10);
    let composition = builder().max_depth(10).spawn(with!([last], move |cx| nest(cx, 1, &last)));
    composition.finished().await.unwrap();
    last.set(11);
    assert_failure(&composition.finished().await.unwrap_err(), FailureKind::TooDeep, "10 deep", "nest(cx, depth + 1");
}

#[tokio::test(start_paused = true)]
async fn a_duplicate_key_is_named_and_its_pass_starts_nothing() {
    let (log, ids) = (Log::new(), State::new(vec![7, 8]));
    let test = settled(with!([log, ids], move |cx| {
        for id in ids.get() {
            key(cx, id, |cx| resource(cx, &id.to_string(), &log));
            // Another line may use the same key.
            key(cx, id, |_| {});
        }
    }))
    .await;
    ids.set(vec![7, 9, 7]);
    let failure = test.composition().finished().await.unwrap_err();
    assert_failure(&failure, FailureKind::DuplicateKey, "the key 7", "key(cx, id, |cx| resource");
    let mut events = log.take();
    events.sort();
    assert_eq!(events, ["enter 7", "enter 8", "leave 7", "leave 8"]);
}

#[test]
fn spawning_without_a_runtime_names_the_line() {
    for message in [panic_message(|| Composition::spawn(|_| {})), panic_message(|| Presenter::spawn(|_| 0))] {
        assert!(message.contains("outside a Tokio runtime") && message.contains(file!()), "{message}");
    }
}

#[test]
fn a_child_without_an_effect_names_the_line() {
    let message = panic_message(|| spawn_child(async { Ok(()) }));
    assert!(message.contains("outside an effect") && message.contains(file!()), "{message}");
}

#[test]
fn a_runtime_without_timers_fails_the_composition() {
    let (runtime, count) = (runtime::Builder::new_current_thread().build().unwrap(), State::new(0));
    let builder = builder().runtime(runtime.handle().clone()).clock(Clock::interval(HOUR));
    let composition = builder.spawn(with!([count], move |_| _ = count.get()));
    runtime.block_on(composition.finished()).unwrap();
    count.set(1);
    let failure = runtime.block_on(composition.finished()).unwrap_err();
    assert_failure(&failure, FailureKind::Panic, "enable_time", "builder.spawn(");
}

#[test]
fn a_runtime_that_shuts_down_still_cleans_up_and_reports_it() {
    for mut kind in [runtime::Builder::new_current_thread(), runtime::Builder::new_multi_thread()] {
        let (log, runtime) = (Log::new(), kind.enable_time().build().unwrap());
        let handle = runtime.handle().clone();
        let composition = builder().runtime(handle.clone()).spawn(with!([log], move |cx| {
            resource(cx, "a", &log);
            task(cx, "a", &log);
        }));
        runtime.block_on(composition.frame());
        drop(runtime);
        log.expect(&["enter a", "start a", "leave a", "drop a"]);
        let late = builder().runtime(handle).spawn(|_| unreachable!());
        for composition in [composition, late] {
            let failure = tokio_test::block_on(composition.shutdown()).unwrap_err();
            assert_failure(&failure, FailureKind::RuntimeShutDown, "shut down", ".spawn(");
        }
    }
}
