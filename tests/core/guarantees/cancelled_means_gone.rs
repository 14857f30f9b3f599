//! A cancelled effect is not polled again, and is gone before its successor starts.

use std::future::{pending, poll_fn};
use std::task::Poll;

use dacapo::prelude::*;

use crate::support::*;

on_both_runtimes!(
    no_progress_arrives_after_a_cancellation,
    an_effect_that_is_always_ready_is_not_polled_again,
    children_are_dropped_before_the_successor_starts,
    the_successor_waits_for_the_clean_up,
    a_branch_that_returns_waits_for_its_old_clean_up,
    the_successor_starts_at_the_deadline,
);

async fn an_effect_that_is_always_ready_is_not_polled_again() {
    let (log, run) = (Log::new(), State::new(0));
    let composition = immediate(with!([log, run], move |cx| {
        let run = run.get();
        side_effect(cx, (), with!([log], move |()| log.push(run)));
        launched_effect(cx, (run, &log), async |(run, log)| {
            poll_fn(|context| {
                log.push(run);
                log.push(format!("polled {run}"));
                context.waker().wake_by_ref();
                Poll::Pending
            })
            .await
        });
    }));
    for next in 0..50 {
        run.set(next);
        log.wait_for(&format!("polled {next}")).await;
    }
    composition.shutdown().await.unwrap();
    assert!(log.take().iter().filter_map(|event| event.parse::<u32>().ok()).is_sorted());
}

async fn children_are_dropped_before_the_successor_starts() {
    let (log, run) = (Log::new(), State::new(0));
    let _composition = immediate(with!([log, run], move |cx| {
        launched_effect(cx, (run.get(), &log), async |(run, log)| {
            spawn_child(log.clone().run(format!("child {run}")));
            log.run(run).await
        });
    }));
    log.wait_for("start child 0").await;
    log.take();
    for new in 1..100 {
        run.set(new);
        let (old, last) = (new - 1, format!("start child {new}"));
        log.wait_for(&last).await;
        log.expect(&[&format!("drop child {old}"), &format!("drop {old}"), &format!("start {new}"), &last]);
    }
}

#[composable]
fn connection(cx: &mut Cx, id: u32, may_close: &State<bool>, log: &Log) {
    launched_effect(cx, (id, may_close, log), async |(id, may_close, log)| {
        log.push(format!("open {id}"));
        let _open = with_cleanup(log, async move |log| {
            log.push(format!("closing {id}"));
            until(|| may_close.get()).await;
            log.push(format!("closed {id}"));
            Ok(())
        })
        .deadline(HOUR);
        pending().await
    });
}

async fn the_successor_waits_for_the_clean_up() {
    let (log, id, may_close) = (Log::new(), State::new(1), State::new(false));
    let composition = stepped(with!([log, id, may_close], move |cx| connection(cx, id.get(), &may_close, &log))).await;
    id.set(2);
    composition.frame().await;
    composition.frame().await;
    log.expect(&["open 1", "closing 1"]);
    may_close.set(true);
    log.wait_for("open 2").await;
    log.expect(&["closed 1", "open 2"]);
}

async fn a_branch_that_returns_waits_for_its_old_clean_up() {
    let (log, id, may_close) = (Log::new(), State::new(Some(1)), State::new(false));
    let composition = stepped(with!([log, id, may_close], move |cx| {
        if let Some(id) = id.get() {
            connection(cx, id, &may_close, &log);
        }
    }))
    .await;
    for next in [None, Some(2)] {
        id.set(next);
        composition.frame().await;
    }
    log.expect(&["open 1", "closing 1"]);
    may_close.set(true);
    log.wait_for("open 2").await;
    log.expect(&["closed 1", "open 2"]);
}

async fn the_successor_starts_at_the_deadline() {
    let (log, run) = (Log::new(), State::new(1));
    let _composition = builder().cleanup_deadline(ms(1)).spawn(with!([log, run], move |cx| {
        launched_effect(cx, (run.get(), &log), async |(run, log)| {
            let _stuck = with_cleanup(log.clone(), |log| log.run("clean-up"));
            log.push(run);
            pending().await
        });
    }));
    log.wait_for("1").await;
    run.set(2);
    log.wait_for("2").await;
    log.expect(&["1", "start clean-up", "drop clean-up", "2"]);
}

async fn no_progress_arrives_after_a_cancellation() {
    let (log, done) = (Log::new(), State::new(0));
    let composition = immediate(with_captures((&log, &done), |cx, (log, done)| {
        launched_effect(cx, (log, done), async |(log, done)| {
            let job = spawn_child(with!([done], async move {
                run_blocking_with_progress(
                    move |_, progress| {
                        let _stopped = log.on_drop("stopped");
                        (1_u64..).try_for_each(|step| progress.send(step))
                    },
                    |step| done.set(step),
                )
                .await?;
                Ok(())
            }));
            until(|| done.get() > 0).await;
            job.cancel();
            done.set(0);
            Ok(())
        });
    }));
    log.wait_for("stopped").await;
    composition.finished().await.unwrap();
    assert_eq!(done.get(), 0);
}
