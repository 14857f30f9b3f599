//! Situations that hand-written task management gets wrong.

use std::future::pending;
use std::ops::ControlFlow;
use std::sync::{Arc, mpsc};
use std::thread;

use dacapo::prelude::*;
use dacapo::testing::{TestComposition, TestError};
use dacapo::{FailureKind, MemoryTree};
use futures::{FutureExt, StreamExt};
use tokio::time::{Instant, sleep};

use crate::support::*;

on_both_runtimes!(
    teardown_drops_every_descendant_and_a_finished_effect_restarts_alone,
    a_state_is_usable_after_its_component_has_gone,
    writers_never_block_an_effect_that_has_read,
    two_compositions_follow_a_state_that_a_thread_writes,
    a_transfer_never_shows_a_wrong_sum,
    a_panic_in_an_effect_or_a_handler_takes_down_only_its_boundary,
    a_component_that_invalidates_itself_ends_in_an_error,
    the_last_write_is_shown_before_the_program_ends,
    cancelled_blocking_work_changes_nothing_and_delays_nobody,
    an_effect_queued_for_a_lock_does_not_hold_up_its_composition,
);

#[tokio::test(start_paused = true)]
async fn a_slow_stale_load_never_replaces_a_newer_result() {
    let (log, query) = (Log::new(), State::new(('a', 5000_u64)));
    let test = settled(with!([log, query], move |cx| {
        let result = produce_state(cx, '-', (query.get(), &log), async |result, ((name, delay), log)| {
            let _dropped = log.on_drop(name);
            sleep(ms(delay)).await;
            result.set(name);
            Ok(())
        });
        emit(cx, result.get());
    }))
    .await;
    test.advance(ms(100)).await;
    query.set(('b', 1000));
    test.settle().await;
    log.expect(&["a"]);
    for (step, shown) in [(999, "'-'\n"), (1, "'b'\n"), (4900, "'b'\n")] {
        test.advance(ms(step)).await;
        assert_eq!(test.tree().await, shown);
    }
}

#[tokio::test(start_paused = true)]
async fn quick_key_changes_never_open_two_connections() {
    let (log, room, start) = (Log::new(), State::new('a'), Instant::now());
    let test = settled(with!([log, room], move |cx| {
        launched_effect(cx, (room.get(), &log), async move |(room, log)| {
            log.push(format!("open {room} at {:?}", start.elapsed()));
            let _connection = with_cleanup(log, async move |log| {
                sleep(ms(50)).await;
                log.push(format!("closed {room}"));
                Ok(())
            });
            pending().await
        });
    }))
    .await;
    for next in ['b', 'c'] {
        room.set(next);
        test.advance(ms(5)).await;
    }
    test.advance(HOUR).await;
    log.expect(&["open a at 0ns", "closed a", "open c at 50ms"]);
    test.shutdown().await.unwrap();
}

async fn teardown_drops_every_descendant_and_a_finished_effect_restarts_alone() {
    let (log, run) = (Log::new(), State::new(1));
    let composition = stepped(with!([log, run], move |cx| {
        launched_effect(cx, (run.get(), &log), async |(run, log)| {
            log.push(run);
            Ok(())
        });
        launched_effect(cx, &log, async |log| {
            spawn_child(with!([log], async move {
                spawn_child(log.clone().run("grandchild"));
                log.run("child").await
            }));
            log.run("parent").await
        });
    }))
    .await;
    log.wait_for("start grandchild").await;
    run.set(2);
    composition.frame().await;
    log.expect(&["1", "start parent", "start child", "start grandchild", "2"]);
    composition.shutdown().await.unwrap();
    log.expect(&["drop grandchild", "drop child", "drop parent"]);
}

async fn a_state_is_usable_after_its_component_has_gone() {
    #[composable]
    fn owner(cx: &mut Cx, escaped: &State<Option<State<u32>>>, log: &Log) {
        let count = remember_state(cx, || 0);
        log.push(count.get());
        disposable_effect(cx, &count, |count| on_dispose(move || count.update(|count| *count += 1)));
        escaped.set(Some(count));
    }

    let (log, shown, escaped) = (Log::new(), State::new(true), State::new(None));
    let composition = stepped(with!([log, shown, escaped], move |cx| {
        if shown.get() {
            owner(cx, &escaped, &log);
        }
    }))
    .await;
    shown.set(false);
    composition.frame().await;
    let count = escaped.get().unwrap();
    tokio::spawn(with!([count], async move { count.update(|count| *count += 10) })).await.unwrap();
    composition.frame().await;
    assert_eq!(count.get(), 11);
    log.expect(&["0"]);
    composition.shutdown().await.unwrap();
}

async fn writers_never_block_an_effect_that_has_read() {
    let (log, count, handler) = (Log::new(), State::new(-1), State::new(None));
    let _composition = stepped(with!([log, count, handler], move |cx| {
        launched_effect(cx, (&count, &log), async |(count, log)| {
            let before = count.get();
            log.wait_for("added").await;
            log.push(format!("{before} to {}", count.get()));
            log.push("done");
            Ok(())
        });
        handler.set(Some(callback(cx, (&count, &log), |(count, log), ()| {
            count.set(0);
            log.push(count.get());
        })));
    }))
    .await;
    handler.get().unwrap().call(());
    log.wait_for("0").await;
    thread::scope(|threads| {
        for _ in 0..8 {
            threads.spawn(|| (0..1000).for_each(|_| count.update(|count| *count += 1)));
        }
    });
    log.push("added");
    log.wait_for("done").await;
    log.expect(&["0", "added", "-1 to 8000", "done"]);
}

async fn two_compositions_follow_a_state_that_a_thread_writes() {
    let (left, right, shared) = (Log::new(), Log::new(), State::new(0));
    let write = with!([shared], move |value| thread::scope(|threads| drop(threads.spawn(|| shared.set(value)))));
    let first = immediate(with!([left, shared], move |_| left.push(shared.get())));
    let second = immediate(with!([right, shared, write], move |cx| {
        right.push(shared.get());
        remember(cx, || write(1));
    }));
    tokio::join!(left.wait_for("1"), right.wait_for("1"));
    first.shutdown().await.unwrap();
    write(2);
    second.finished().await.unwrap();
    right.expect(&["0", "1", "2"]);
    assert_eq!(left.take().last().unwrap(), "1");
}

async fn a_transfer_never_shows_a_wrong_sum() {
    let (from, to) = (State::new(20_000), State::new(0));
    let composition = immediate(with!([from, to], move |_| assert_eq!(from.get() + to.get(), 20_000)));
    let mut balances = snapshot_flow(|| (from.get(), to.get()));
    let transfer = with!([from, to], move || {
        from.update(|balance| *balance -= 10);
        to.update(|balance| *balance += 10);
    });
    let writer = thread::spawn(move || (0..2000).for_each(|_| transaction(&transfer)));
    while let Some((from, to)) = balances.next().await.filter(|&balances| balances != (0, 20_000)) {
        assert_eq!(from + to, 20_000);
    }
    writer.join().unwrap();
    composition.finished().await.unwrap();
}

#[test]
fn a_flow_gives_the_current_value_then_only_the_latest_change() {
    let (count, items) = (State::new(0), StateList::new());
    let mut flow = snapshot_flow(|| (count.get() / 2, items.len()));
    let mut next = || flow.next().now_or_never().flatten();
    assert_eq!(next(), Some((0, 0)));
    count.set(1);
    assert_eq!(next(), None);
    items.push("item");
    assert_eq!(next(), Some((0, 1)));
    (1..=10_000).for_each(|value| count.set(value));
    assert_eq!([next(), next()], [Some((5000, 1)), None]);
}

#[tokio::test(start_paused = true)]
async fn a_branch_resets_only_itself_and_reordered_rows_keep_everything() {
    #[composable]
    fn item(cx: &mut Cx, name: &str, serial: &State<u32>, log: &Log) {
        let born = remember(cx, || serial.update(|serial| std::mem::replace(serial, *serial + 1)));
        task(cx, name, log);
        emit(cx, born);
    }

    let (log, shown, rows, serial) = (Log::new(), State::new(true), State::new(["a", "b", "c"]), State::new(0));
    let test = settled(with!([log, shown, rows], move |cx| {
        if shown.get() {
            item(cx, "branch", &serial, &log);
        }
        for name in rows.get() {
            key(cx, name, |cx| item(cx, name, &serial, &log));
        }
    }))
    .await;
    log.take();
    shown.set(false);
    assert_eq!(test.tree().await, "1\n2\n3\n");
    shown.set(true);
    rows.set(["c", "a", "b"]);
    assert_eq!(test.tree().await, "4\n3\n1\n2\n");
    log.expect(&["drop branch", "start branch"]);
}

async fn a_panic_in_an_effect_or_a_handler_takes_down_only_its_boundary() {
    for (in_handler, code) in [(false, "launched_effect(cx, &armed"), (true, "callback(cx, ()")] {
        let (log, armed, handler, caught) = (Log::new(), State::new(false), State::new(None), State::new(None));
        let page = immediate(with!([log, armed, handler, caught], move |cx| {
            resource(cx, "page", &log);
            let content = |cx: &mut Cx| {
                resource(cx, "widget", &log);
                handler.set(Some(callback(cx, (), |(), ()| panic!("broken"))));
                launched_effect(cx, &armed, async |armed| {
                    until(|| armed.get()).await;
                    panic!("broken")
                });
            };
            error_boundary(cx, content, |_, failure, _| caught.set(Some(failure.clone())));
        }));
        let other = immediate(with!([log, caught], move |_| caught.get().iter().for_each(|_| log.push("other"))));
        log.wait_for("enter widget").await;
        if in_handler {
            handler.get().unwrap().call(())
        } else {
            armed.set(true)
        }
        tokio::join!(log.wait_for("leave widget"), log.wait_for("other"));
        assert_failure(&caught.get().unwrap(), FailureKind::Panic, "broken", code);
        assert!(!log.take().contains(&"leave page".into()));
        assert_eq!((page.shutdown().await, other.shutdown().await), (Ok(()), Ok(())));
    }
}

async fn a_component_that_invalidates_itself_ends_in_an_error() {
    #[composable]
    fn restless(cx: &mut Cx, count: &State<u32>) {
        count.set(count.get() + 1);
    }

    let count = State::new(0);
    let composition = immediate(with!([count], move |cx| restless(cx, &count)));
    assert_failure(&composition.failed().await, FailureKind::Runaway, "`restless`", "count.set(count.get() + 1)");
    assert_eq!(count.get(), 100);
}

async fn the_last_write_is_shown_before_the_program_ends() {
    let screen = MemoryTree::<&str>::new();
    let composition = builder().applier(screen.clone()).spawn(|cx| {
        let status = produce_state(cx, "working", (), async |status, ()| {
            status.set(run_parallel(async { "done" }).await);
            Ok(())
        });
        emit(cx, status.get());
    });
    composition.finished().await.unwrap();
    assert_eq!(screen.to_string(), "done\n");
    composition.shutdown().await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn test_time_stops_at_every_timer_in_order() {
    let (log, start) = (Log::new(), Instant::now());
    let test = settled(with!([log], move |cx| {
        for (name, delays) in [('a', &[10, 10][..]), ('b', &[30]), ('c', &[3_600_000])] {
            launched_effect(cx, (name, delays, &log), async move |(name, delays, log)| {
                for delay in delays {
                    sleep(ms(delay)).await;
                    log.push(format!("{name} {:?}", start.elapsed()));
                }
                if name == 'c' {
                    log.push(format!("frame {:?}", with_frame(move |now| now - start).await));
                }
                Ok(())
            });
        }
    }))
    .await;
    test.advance(ms(30)).await;
    log.expect(&["a 10ms", "a 20ms", "b 30ms"]);
    test.advance(HOUR).await;
    log.expect(&["c 3600s", "frame 3600s"]);
}

#[tokio::test(start_paused = true)]
async fn quiet_takes_no_time_and_an_endless_animation_is_named() {
    let (log, animating, start) = (Log::new(), State::new(false), Instant::now());
    let content = with!([log, animating], move |cx: &mut Cx| {
        log.push("pass");
        if animating.get() {
            launched_effect(cx, (), async |()| each_frame(|_| ControlFlow::Continue(())).await);
        }
    });
    let test = TestComposition::with_builder(builder().clock(Clock::default()), content);
    test.finish(HOUR).await.unwrap();
    assert_eq!(start.elapsed(), ms(0));
    test.advance(HOUR).await;
    log.expect(&["pass"]);
    animating.set(true);
    let Err(TestError::Unfinished(effects)) = test.finish(ms(1000)).await else { panic!("it cannot finish") };
    assert_eq!(effects.len(), 1);
    assert_points_at(effects[0].location(), "each_frame");
}

async fn cancelled_blocking_work_changes_nothing_and_delays_nobody() {
    let (log, run, result) = (Log::new(), State::new(1), State::new(0));
    let (release, released) = mpsc::channel::<()>();
    let released = Arc::new(parking_lot::Mutex::new(released));
    let composition = immediate(with!([log, run, result], move |cx| {
        let released = released.clone();
        launched_effect(cx, (run.get(), &result, &log), async move |(run, result, log)| {
            let work = move |flag: &CancelFlag| {
                if run == 1 {
                    log.push("blocked");
                    released.lock().recv_timeout(PATIENCE).unwrap();
                }
                (run, log.on_drop(format!("{run} cancelled: {}", flag.is_cancelled())))
            };
            result.set(run_blocking(work).await.0);
            Ok(())
        });
    }));
    log.wait_for("blocked").await;
    run.set(2);
    composition.finished().await.unwrap();
    release.send(()).unwrap();
    log.wait_for("1 cancelled: true").await;
    composition.shutdown().await.unwrap();
    assert_eq!(result.get(), 2);
    log.expect(&["blocked", "2 cancelled: false", "1 cancelled: true"]);
}

async fn an_effect_queued_for_a_lock_does_not_hold_up_its_composition() {
    let (log, lock) = (Log::new(), Arc::new(tokio::sync::Mutex::new(())));
    let held = lock.lock().await;
    let composition = stepped(with!([log, lock], move |cx| {
        let (first, second) = (lock.clone(), lock.clone());
        launched_effect(cx, &log, async move |log| {
            let _guard = first.lock().await;
            log.run("queued").await
        });
        launched_effect(cx, &log, async move |log| {
            let _needs_the_lock = with_cleanup(log, async move |log| {
                log.push("waiting");
                let _guard = second.lock().await;
                log.push("cleaned up");
                Ok(())
            })
            .deadline(HOUR);
            pending().await
        });
    }))
    .await;
    let release = async {
        log.wait_for("waiting").await;
        drop(held);
    };
    tokio::join!(composition.shutdown(), release).0.unwrap();
    log.expect(&["waiting", "cleaned up"]);
}
