//! Error boundaries.

use std::sync::Arc;

use dacapo::prelude::*;
use dacapo::{FailureKind, MemoryTree, Retry};

use crate::support::*;

/// A boundary whose fallback shows the failure's message.
fn guarded(cx: &mut Cx, content: impl FnOnce(&mut Cx)) {
    error_boundary(cx, content, |cx, failure, _| emit(cx, failure.message()));
}

#[composable]
fn fragile(cx: &mut Cx, broken: &State<bool>, log: &Log) {
    if broken.get() {
        resource(cx, "never", log);
        emit(cx, String::from("never"));
        panic!("broken");
    }
    emit(cx, String::from("fine"));
}

#[tokio::test(start_paused = true)]
async fn a_child_that_fails_in_its_own_restart_shows_the_fallback_in_that_frame() {
    let (log, broken, tree) = (Log::new(), State::new(false), MemoryTree::<String>::new());
    let composition = builder().clock(Clock::manual()).applier(tree.clone()).spawn(with!([log, broken], move |cx| {
        emit(cx, String::from("before"));
        guarded(cx, |cx| {
            resource(cx, "inside", &log);
            emit_with_children(cx, String::from("box"), |cx| fragile(cx, &broken, &log));
        });
        emit(cx, String::from("after"));
    }));
    composition.frame().await;
    assert_eq!(tree.to_string(), "before\nbox\n  fine\nafter\n");
    broken.set(true);
    composition.frame().await;
    assert_eq!(tree.to_string(), "before\npanicked: broken\nafter\n");
    log.expect(&["enter inside", "leave inside"]);
}

#[tokio::test(start_paused = true)]
async fn a_retry_starts_afresh_and_a_stale_retry_does_nothing() {
    let (log, broken, retries) = (Log::new(), State::new(true), StateList::<Retry>::new());
    let test = settled(with!([log, broken, retries], move |cx| {
        let content = |cx: &mut Cx| {
            remember(cx, || log.push("fresh"));
            fragile(cx, &broken, &log);
        };
        error_boundary(cx, content, |cx, failure, retry| {
            assert_points_at(failure.location(), "fragile(cx, &broken, &log)");
            remember(cx, || retries.push(retry.clone()));
            emit(cx, retry.retries());
        });
    }))
    .await;
    assert_eq!(test.tree().await, "0\n");
    for _ in 0..2 {
        retries.get(0).unwrap().retry();
        assert_eq!(test.tree().await, "1\n");
    }
    broken.set(false);
    assert_eq!(test.tree().await, "1\n");
    retries.get(1).unwrap().retry();
    assert_eq!(test.tree().await, "\"fine\"\n");
    log.expect(&["fresh"; 3]);
}

#[tokio::test(start_paused = true)]
async fn a_failure_in_a_fallback_goes_to_the_next_boundary() {
    let test =
        settled(|cx| guarded(cx, |cx| error_boundary(cx, |_| panic!("first"), |_, _, _| panic!("second")))).await;
    assert_eq!(test.tree().await, "\"panicked: second\"\n");
}

#[tokio::test(start_paused = true)]
async fn every_kind_of_code_fails_its_boundary_and_nothing_else() {
    struct Bomb;

    impl Drop for Bomb {
        fn drop(&mut self) {
            panic!("boom");
        }
    }

    let boom = || async { Err(EffectError::new("boom")) };
    for place in 0..10 {
        let (log, shown) = (Log::new(), State::new(true));
        let test = settled(with!([log, shown], move |cx| {
            task(cx, "outside", &log);
            guarded(cx, |cx| match place {
                _ if !shown.get() => {}
                0 => cx.fail(EffectError::new("boom")),
                1 => side_effect(cx, (), |()| panic!("boom")),
                2 => disposable_effect(cx, (), |()| Err(EffectError::new("boom"))),
                3 => disposable_effect(cx, (), |()| on_dispose(|| panic!("boom"))),
                4 => drop(remember(cx, || Arc::new(Bomb))),
                5 => launched_effect(cx, (), async |()| await_dispose(|| panic!("boom")).await),
                6 => launched_effect(cx, (), async |()| with_frame(|_| panic!("boom")).await),
                7 => launched_effect(cx, (), async move |()| Ok(spawn_child(boom()).join().await?)),
                8 => drop(remember_coroutine_scope(cx).launch(boom())),
                _ => launched_effect(cx, (), async move |()| {
                    let _guard = with_cleanup((), move |()| boom());
                    std::future::pending().await
                }),
            });
        }))
        .await;
        shown.set(false);
        let tree = test.tree().await;
        assert!(tree.contains("boom"), "{place}: {tree}");
        log.expect(&["start outside"]);
        test.shutdown().await.unwrap();
    }
}

#[tokio::test(start_paused = true)]
async fn a_clean_up_that_fails_as_its_boundary_leaves_goes_no_further() {
    fn source(cx: &mut Cx, log: &Log) {
        resource(cx, "first", log);
        disposable_effect(cx, (), |()| on_dispose(|| panic!("late")));
        launched_effect(cx, log, async |log| {
            let _connection = with_cleanup(log, async |log| {
                tokio::time::sleep(ms(10)).await;
                log.push("closing");
                Err("reset")?
            });
            std::future::pending().await
        });
    }

    let (log, shown) = (Log::new(), State::new(true));
    let test = settled(with_captures((&log, &shown), |cx, (log, shown)| {
        task(cx, "healthy", log);
        if shown.get() {
            guarded(cx, |cx| source(cx, log));
        }
    }))
    .await;
    log.take();
    shown.set(false);
    test.advance(ms(10)).await;
    log.expect(&["leave first", "closing"]);
    shown.set(true);
    assert_eq!(test.tree().await, "", "a boundary that returns starts afresh");
    test.shutdown().await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn the_first_of_two_failures_is_reported() {
    let failure = failure_of(|cx| {
        disposable_effect(cx, (), |()| on_dispose(|| panic!("second")));
        launched_effect(cx, (), async |()| Err(EffectError::new("first")));
    });
    assert_failure(&failure.await, FailureKind::Error, "first", "EffectError::new");
}

#[tokio::test(start_paused = true)]
async fn a_composable_that_fails_by_hand_is_named() {
    let failure = failure_of(|cx| cx.fail(std::fmt::Error)).await;
    assert_failure(&failure, FailureKind::Error, "formatting", "cx.fail(");
    assert!(failure.to_string().contains(file!()));
}

#[tokio::test(start_paused = true)]
async fn a_fallback_that_always_retries_at_once_is_a_runaway() {
    let failure = failure_of(|cx| error_boundary(cx, |cx| cx.fail(std::fmt::Error), |_, _, retry| retry.retry()));
    assert_failure(&failure.await, FailureKind::Runaway, "100 times", "retry.retry()");
}

/// One boundary for each of `rows`, all from one line and without keys. A fallback remembers the row it was made for.
fn unkeyed_boundaries(cx: &mut Cx, rows: u32, is_broken: impl Fn(u32) -> bool, retries: &State<Option<dacapo::Retry>>) {
    for row in 0..rows {
        error_boundary(
            cx,
            |cx| {
                if is_broken(row) {
                    cx.fail(std::fmt::Error)
                }
            },
            |cx, _, retry| {
                let made_for = remember(cx, || row);
                emit(cx, made_for);
                if row == 0 {
                    retries.set(Some(retry.clone()));
                }
            },
        );
    }
}

#[tokio::test(start_paused = true)]
async fn boundaries_from_one_line_each_have_their_own_fallback() {
    let (broken, retries) = (State::new(true), State::new(None));
    let test = settled(with!([broken, retries], move |cx| unkeyed_boundaries(cx, 3, |_| broken.get(), &retries))).await;
    assert_eq!(test.tree().await, "0\n1\n2\n");

    broken.set(false);
    retries.get().unwrap().retry();
    test.settle().await;
    assert_eq!(test.tree().await, "1\n2\n");
}

/// In quadratic time this takes minutes.
#[tokio::test]
async fn a_failed_boundary_does_not_slow_the_matching_of_its_siblings() {
    let (broken, retries) = (State::new(false), State::new(None));
    let composition = stepped(with!([broken, retries], move |cx| {
        unkeyed_boundaries(cx, 50_000, |row| row == 0 && broken.get(), &retries);
    }))
    .await;
    patiently(async {
        broken.set(true);
        composition.frame().await;
        broken.set(false);
        retries.get().expect("the first row shows its fallback").retry();
        composition.frame().await;
        composition.shutdown().await.unwrap();
    })
    .await;
}
