//! Remembering, identity, locals, content values, callbacks and lifecycles.

use dacapo::prelude::*;
use dacapo::{Lifecycle, remember_lifecycle};

use crate::support::*;

#[tokio::test(start_paused = true)]
async fn a_remembered_value_lasts_until_its_keys_change_or_its_call_leaves() {
    let (log, input) = (Log::new(), State::new(Some(10)));
    let test = settled(with!([log, input], move |cx| {
        let Some(input) = input.get() else { return };
        remember(cx, || log.push("once"));
        remember_keyed(cx, input / 10, |tens| log.push(tens));
    }))
    .await;
    for next in [Some(11), Some(20), None, Some(20)] {
        input.set(next);
        test.settle().await;
    }
    log.expect(&["once", "1", "2", "once", "2"]);
}

#[tokio::test(start_paused = true)]
async fn a_nan_key_equals_itself() {
    let (log, runs) = (Log::new(), State::new(0));
    let test = settled(with!([log, runs], move |cx| {
        log.push(runs.get());
        launched_effect(cx, (f32::NAN, &f64::NAN, Some(f64::NAN), &log), async |(.., log)| log.run("once").await);
    }))
    .await;
    runs.set(1);
    test.settle().await;
    log.expect(&["0", "start once", "1"]);
}

#[tokio::test(start_paused = true)]
async fn a_key_is_cloned_only_when_it_has_changed() {
    #[derive(PartialEq)]
    struct Noisy(Log);

    impl Clone for Noisy {
        fn clone(&self) -> Self {
            self.0.push("cloned");
            Self(self.0.clone())
        }
    }

    let (log, runs) = (Log::new(), State::new(0));
    let test = settled(with!([log, runs], move |cx| {
        log.push(runs.get());
        launched_effect(cx, &Noisy(log.clone()), async |_| Ok(()));
    }))
    .await;
    log.take();
    runs.set(1);
    test.settle().await;
    log.expect(&["1"]);
}

#[tokio::test(start_paused = true)]
async fn branches_and_loops_need_no_key_and_leave_in_reverse() {
    let (log, full) = (Log::new(), State::new(true));
    let test = settled(with!([log, full], move |cx| {
        if full.get() {
            resource(cx, "first", &log);
        }
        resource(cx, "stays", &log);
        for index in 0..if full.get() { 3 } else { 1 } {
            resource(cx, &format!("row {index}"), &log);
        }
        resource(cx, if full.get() { "old key" } else { "new key" }, &log);
        if full.get() {
            resource(cx, "last", &log);
        }
    }))
    .await;
    log.take();
    full.set(false);
    test.settle().await;
    log.expect(&["leave last", "leave old key", "leave row 2", "leave row 1", "leave first", "enter new key"]);
    test.shutdown().await.unwrap();
    log.expect(&["leave new key", "leave row 0", "leave stays"]);
}

#[tokio::test(start_paused = true)]
async fn a_local_has_the_nearest_value_and_reruns_only_its_readers() {
    static THEME: CompositionLocal<&str> = CompositionLocal::new(|| "default");
    static OTHER: CompositionLocal<&str> = CompositionLocal::new(|| "other");

    #[composable]
    fn reader(cx: &mut Cx, log: &Log) {
        log.push(THEME.get(cx));
    }

    #[composable]
    fn middle(cx: &mut Cx, log: &Log) {
        log.push("middle");
        OTHER.provide(cx, "unrelated", |cx| reader(cx, log));
        THEME.provide(cx, "inner", |cx| reader(cx, log));
    }

    let (log, theme) = (Log::new(), State::new("light"));
    let composition = stepped(with!([log, theme], move |cx| {
        THEME.provide(cx, theme.get(), |cx| middle(cx, &log));
        reader(cx, &log);
    }))
    .await;
    log.expect(&["middle", "light", "inner", "default"]);
    theme.set("dark");
    composition.frame().await;
    log.expect(&["dark"]);
}

#[tokio::test(start_paused = true)]
async fn a_back_stack_of_contents_runs_its_top_screen() {
    let (log, stack) = (Log::new(), StateList::new());
    let screen = |name| Content::new(with!([log], move |cx| task(cx, name, &log)));
    stack.push(screen("home"));
    let test = settled(with!([stack], move |cx| {
        if let Some(top) = stack.last() {
            key(cx, &top, |cx| top.compose(cx));
        }
    }))
    .await;
    stack.push(screen("detail"));
    test.settle().await;
    stack.pop();
    test.settle().await;
    log.expect(&["start home", "drop home", "start detail", "drop detail", "start home"]);
}

#[tokio::test(start_paused = true)]
async fn content_keeps_its_memory_only_for_the_same_closure() {
    fn pair(cx: &mut Cx, value: u8) {
        let first = remember(cx, || value);
        emit(cx, (first, value));
    }

    let screen = |value| Content::new(move |cx| pair(cx, value));
    let shown = State::new(screen(1));
    let test = settled(with!([shown], move |cx| shown.get().compose(cx))).await;
    shown.set(screen(2));
    assert_eq!(test.tree().await, "(1, 2)\n");
    shown.set(Content::new(|cx| pair(cx, 3)));
    assert_eq!(test.tree().await, "(3, 3)\n");
}

#[tokio::test(start_paused = true)]
async fn a_callback_does_not_defeat_skipping_and_calls_the_latest_handler() {
    #[composable]
    fn button(cx: &mut Cx, on_click: &Callback<u8>, exposed: &State<Option<Callback<u8>>>, log: &Log) {
        log.push("button");
        exposed.set(Some(on_click.clone()));
    }

    let (log, step, exposed) = (Log::new(), State::new(1), State::new(None));
    let test = settled(with!([log, step, exposed], move |cx| {
        let moved = step.get();
        let on_click =
            callback(cx, (&log, moved), move |(log, listed), click| log.push(format!("{moved} {listed} {click}")));
        button(cx, &on_click, &exposed, &log);
    }))
    .await;
    step.set(2);
    test.settle().await;
    (7..=8).for_each(|click| exposed.get().unwrap().call(click));
    log.expect(&["button"]);
    test.settle().await;
    log.expect(&["2 2 7", "2 2 8"]);
}

#[tokio::test(start_paused = true)]
async fn a_callback_runs_at_once_from_its_own_composition() {
    let log = Log::new();
    let _test = settled(with!([log], move |cx| {
        let handler = callback(cx, &log, |log, ()| log.push("handled"));
        launched_effect(cx, (&handler, &log), async |(handler, log)| {
            handler.call(());
            log.push("after");
            Ok(())
        });
    }))
    .await;
    log.expect(&["handled", "after"]);
}

#[tokio::test(start_paused = true)]
async fn an_invalidator_reruns_only_its_composable() {
    #[composable]
    fn manual(cx: &mut Cx, exposed: &State<Option<dacapo::Invalidator>>, log: &Log) {
        log.push("child");
        exposed.set(Some(cx.invalidator()));
    }

    let (log, exposed) = (Log::new(), State::new(None));
    let test = settled(with!([log, exposed], move |cx| {
        log.push("parent");
        manual(cx, &exposed, &log);
    }))
    .await;
    (0..3).for_each(|_| exposed.get().unwrap().invalidate());
    test.settle().await;
    log.expect(&["parent", "child", "child"]);
}

#[tokio::test(start_paused = true)]
async fn an_object_either_enters_and_leaves_or_is_abandoned() {
    struct Reporter(i32, Log);

    impl Lifecycle for Reporter {
        fn enter(&mut self) -> Result<(), EffectError> {
            self.1.push(format!("enter {}", self.0));
            Ok(())
        }

        fn leave(&mut self) {
            self.1.push(format!("leave {}", self.0));
        }

        fn abandon(&mut self) {
            self.1.push(format!("abandon {}", self.0));
        }
    }

    let (log, id) = (Log::new(), State::new(1));
    let test = settled(with!([log, id], move |cx| {
        remember_lifecycle(cx, (id.get(), &log), |(id, log)| Reporter(id, log));
        assert!(id.get() < 3);
    }))
    .await;
    id.set(2);
    test.settle().await;
    log.expect(&["enter 1", "leave 1", "enter 2"]);
    id.set(3);
    test.composition().failed().await;
    log.expect(&["abandon 3", "leave 2"]);
}

#[tokio::test(start_paused = true)]
async fn a_reader_of_a_derived_state_runs_only_when_the_result_changes() {
    let (log, offset) = (Log::new(), State::new(0));
    let test = settled(with!([log, offset], move |cx| {
        log.push(remember_derived(cx, &offset, |offset| offset.get() / 100).get());
    }))
    .await;
    for next in [1, 99, 100, 150, 0] {
        offset.set(next);
        test.settle().await;
    }
    log.expect(&["0", "1", "0"]);
}

#[tokio::test(start_paused = true)]
async fn an_effect_reads_the_local_that_is_provided_around_it_now() {
    static VOLUME: CompositionLocal<u8> = CompositionLocal::new(|| 0);

    let (log, volume) = (Log::new(), State::new(1));
    let test = settled(with!([log, volume], move |cx| {
        VOLUME.provide(cx, volume.get(), |cx| {
            launched_effect(cx, &log, async |log| {
                let mut volumes = snapshot_flow(|| VOLUME.get_in_effect());
                while let Some(volume) = futures::StreamExt::next(&mut volumes).await {
                    log.push(volume);
                }
                Ok(())
            });
        });
    }))
    .await;
    volume.set(2);
    test.settle().await;
    log.expect(&["1", "2"]);
    assert_eq!(VOLUME.get_in_effect(), 0);
}

#[tokio::test(start_paused = true)]
async fn a_finished_effect_restarts_without_waiting_for_a_row_that_has_left() {
    let (log, round) = (Log::new(), State::new(0));
    let test = settled(with!([log, round], move |cx| {
        for row in round.get()..2 {
            key(cx, row, |cx| {
                launched_effect(cx, (row, round.get(), &log), async |(row, round, log)| {
                    log.push(format!("row {row}, round {round}"));
                    if row == 0 {
                        let _slow = with_cleanup((), async |()| std::future::pending().await);
                        std::future::pending::<()>().await;
                    }
                    Ok(())
                });
            });
        }
    }))
    .await;
    round.set(1);
    test.settle().await;
    log.expect(&["row 0, round 0", "row 1, round 0", "row 1, round 1"]);
}

#[tokio::test(start_paused = true)]
async fn a_write_reaches_later_readers_in_its_pass_across_a_nested_one() {
    #[composable]
    fn reader(cx: &mut Cx, shown: &State<u8>, log: &Log) {
        log.push(shown.get());
    }

    #[composable]
    fn nothing(cx: &mut Cx) {}

    let (log, input, shown) = (Log::new(), State::new(0_u8), State::new(0));
    let composition = Composition::builder().clock(Clock::manual()).spawn(with!([log, input], move |cx| {
        shown.set(input.get());
        Composition::builder().compose_once(nothing).unwrap();
        reader(cx, &shown, &log);
    }));
    composition.frame().await;
    input.set(1);
    composition.frame().await;
    log.expect(&["0", "1"]);
}
