//! Scopes, jobs, children, clean-ups, and work off the turn.

use std::future::pending;

use dacapo::prelude::*;
use dacapo::testing::TestComposition;
use dacapo::{Cancelled, FailureKind, JoinError};
use tokio::time::{Instant, sleep};

use crate::support::*;

on_both_runtimes!(parallel_work_is_dropped_before_the_successor_starts, a_panic_off_the_turn_fails_the_effect);

async fn with_scope() -> (TestComposition, Scope) {
    let scope = State::new(None);
    let test = settled(with!([scope], move |cx| scope.set(Some(remember_coroutine_scope(cx))))).await;
    (test, scope.get().unwrap())
}

fn slow_clean_up(name: &'static str, millis: u64, log: &Log) -> dacapo::Cleanup<Log> {
    with_cleanup(log.clone(), async move |log| {
        sleep(ms(millis)).await;
        log.push(name);
        Ok(())
    })
}

#[tokio::test(start_paused = true)]
async fn joining_waits_for_children_and_clean_ups() {
    let (log, (_test, scope)) = (Log::new(), with_scope().await);
    let job = scope.launch(with!([log], async move {
        let _guard = slow_clean_up("cleaned", 10, &log);
        spawn_child(async move {
            sleep(ms(20)).await;
            log.push("child");
            Ok(())
        });
        Ok(())
    }));
    assert!(job.is_active());
    assert_eq!(job.join().await, Ok(()));
    log.expect(&["cleaned", "child"]);
    job.cancel();
    assert_eq!((job.is_active(), job.join().await), (false, Ok(())));
}

#[tokio::test(start_paused = true)]
async fn a_cancelled_job_is_dropped_before_a_later_launch_and_spares_its_siblings() {
    let (log, (test, scope)) = (Log::new(), with_scope().await);
    let job = scope.launch(log.clone().run("a"));
    scope.launch(log.clone().run("b"));
    scope.launch(log.clone().run("never")).cancel();
    test.settle().await;
    job.cancel();
    scope.launch(log.clone().run("c"));
    assert_eq!(job.join().await, Err(JoinError::Cancelled));
    log.expect(&["start a", "start b", "drop a", "start c"]);
    test.shutdown().await.unwrap();
    log.expect(&["drop c", "drop b"]);
}

#[tokio::test(start_paused = true)]
async fn a_failed_job_tells_both_its_joiner_and_its_composition() {
    let (test, scope) = with_scope().await;
    let joined = scope.launch(async { Err(EffectError::new("no")) }).join().await;
    assert_eq!(joined, Err(JoinError::Failed(test.composition().failed().await)));
    assert!(!EffectError::new(joined.unwrap_err()).is_cancellation());
}

#[tokio::test(start_paused = true)]
async fn a_cancellation_that_is_passed_up_ends_the_task_quietly() {
    let (test, scope) = with_scope().await;
    let direct = scope.launch(async { Err(Cancelled.into()) });
    let indirect = scope.launch(async move { Ok(direct.join().await?) });
    assert_eq!(indirect.join().await, Err(JoinError::Cancelled));
    test.shutdown().await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_long_chain_of_children_is_cancelled_without_recursion() {
    fn chain(remaining: u32, log: Log) -> Job {
        spawn_child(async move {
            if remaining == 0 {
                return log.run("last").await;
            }
            chain(remaining - 1, log);
            Ok(())
        })
    }

    let (log, (test, scope)) = (Log::new(), with_scope().await);
    scope.launch(with!([log], async move { Ok(chain(20_000, log).join().await?) }));
    log.wait_for("start last").await;
    test.shutdown().await.unwrap();
    log.expect(&["start last", "drop last"]);
}

#[tokio::test(start_paused = true)]
async fn clean_ups_run_one_at_a_time_and_shutdown_waits_for_them() {
    let (log, start, (test, scope)) = (Log::new(), Instant::now(), with_scope().await);
    scope.launch(with!([log], async move {
        let _outer = slow_clean_up("outer", 10, &log);
        let _inner = slow_clean_up("inner", 30, &log);
        slow_clean_up("disarmed", 1, &log).disarm();
        pending().await
    }));
    test.settle().await;
    test.shutdown().await.unwrap();
    log.expect(&["inner", "outer"]);
    assert_eq!(start.elapsed(), ms(40));
}

#[tokio::test(start_paused = true)]
async fn a_clean_up_is_dropped_at_its_deadline() {
    for (builder, own, expected) in [
        (builder(), None, 5000),
        (builder().cleanup_deadline(ms(70)), None, 70),
        (builder().cleanup_deadline(ms(70)), Some(ms(200)), 200),
    ] {
        let (log, start) = (Log::new(), Instant::now());
        let composition = builder.spawn(with!([log], move |cx| {
            launched_effect(cx, &log, async move |log| {
                let guard = with_cleanup(log, |log| log.run("clean-up"));
                let _guard = if let Some(own) = own { guard.deadline(own) } else { guard };
                pending().await
            });
        }));
        composition.frame().await;
        composition.shutdown().await.unwrap();
        log.expect(&["start clean-up", "drop clean-up"]);
        assert_eq!(start.elapsed(), ms(expected));
    }
}

#[tokio::test(start_paused = true)]
async fn a_guard_that_is_dropped_outside_an_effect_still_cleans_up() {
    let log = Log::new();
    drop(slow_clean_up("cleaned", 10, &log));
    sleep(ms(11)).await;
    log.expect(&["cleaned"]);
}

async fn parallel_work_is_dropped_before_the_successor_starts() {
    let (log, run) = (Log::new(), State::new(0));
    let composition = immediate(with!([log, run], move |cx| {
        launched_effect(cx, (run.get(), &log), async |(run, log)| run_parallel(log.run(run)).await);
    }));
    log.wait_for("start 0").await;
    for next in 1..50 {
        log.take();
        run.set(next);
        log.wait_for(&format!("start {next}")).await;
        log.expect(&[&format!("drop {}", next - 1), &format!("start {next}")]);
    }
    composition.shutdown().await.unwrap();
    log.expect(&["drop 49"]);
}

async fn a_panic_off_the_turn_fails_the_effect() {
    let blocking = failure_of(|cx| launched_effect(cx, (), async |()| run_blocking(|_| panic!("far")).await));
    assert_failure(&blocking.await, FailureKind::Panic, "far", "run_blocking");
    let parallel = failure_of(|cx| launched_effect(cx, (), async |()| run_parallel(async { panic!("far") }).await));
    assert_failure(&parallel.await, FailureKind::Panic, "far", "run_parallel");
}

#[tokio::test]
async fn all_progress_arrives_in_order_before_the_result() {
    let mut seen = Vec::new();
    let work = |_: &CancelFlag, progress: &dacapo::ProgressSender<u32>| (0..5000).try_for_each(|n| progress.send(n));
    assert_eq!(run_blocking_with_progress(work, |n| seen.push(n)).await, Ok(()));
    assert!(seen.into_iter().eq(0..5000));
}
