//! `TestComposition`.

use std::future::pending;
use std::sync::mpsc;

use dacapo::prelude::*;
use dacapo::testing::{TestComposition, TestError};
use tokio::task::yield_now;
use tokio::time::{Instant, sleep};

use crate::support::*;

fn with_effect<F>(effect: impl FnOnce() -> F + Send + 'static) -> TestComposition
where
    F: Future<Output = Result<(), EffectError>> + Send + 'static,
{
    let mut effect = Some(effect);
    TestComposition::with_builder(builder(), move |cx| {
        let effect = effect.take().unwrap();
        launched_effect(cx, (), |()| effect());
    })
}

#[composable]
fn frame_counter(cx: &mut Cx) {
    let frames = produce_state(cx, 0, (), async |frames, ()| {
        for frame in 1..=5 {
            with_frame(with!([frames], move |_| frames.set(frame))).await;
        }
        Ok(())
    });
    emit(cx, frames.get());
}

#[tokio::test(start_paused = true)]
async fn settling_follows_a_chain_of_effects_and_moves_no_time() {
    let (start, count) = (Instant::now(), State::new(0));
    let test = settled(move |cx| {
        launched_effect(cx, (count.get(), &count), async |(seen, count)| {
            yield_now().await;
            count.set(200.min(run_parallel(async move { seen + 1 }).await));
            sleep(ms(1)).await;
            Ok(())
        });
        emit_with_children(cx, "count", |cx| emit(cx, count.get()));
    })
    .await;
    assert_eq!(test.tree().await, "\"count\"\n  200\n");
    assert_eq!(start.elapsed(), ms(0));
}

#[tokio::test(start_paused = true)]
async fn a_step_is_one_frame_on_every_clock() {
    for clock in [Clock::default(), Clock::immediate(), Clock::manual()] {
        let test = TestComposition::with_builder(builder().clock(clock), frame_counter);
        let first: u32 = test.tree().await.trim().parse().unwrap();
        for step in 1..=2 {
            test.frame().await;
            assert_eq!(test.tree().await, format!("{}\n", first + step), "{clock:?}");
        }
        test.finish(HOUR).await.unwrap();
        assert_eq!(test.tree().await, "5\n");
        test.shutdown().await.unwrap();
    }
}

#[tokio::test(start_paused = true)]
async fn finishing_stops_when_the_work_ends_or_at_the_limit() {
    let start = Instant::now();
    let test = with_effect(async || {
        sleep(ms(300)).await;
        Ok(())
    });
    let error = test.finish(ms(100)).await.unwrap_err();
    assert!(matches!(error, TestError::Unfinished(_)) && error.to_string().contains(file!()), "{error}");
    assert_eq!(start.elapsed(), ms(100));
    test.finish(HOUR).await.unwrap();
    assert_eq!(start.elapsed(), ms(300));
}

#[tokio::test(start_paused = true)]
async fn an_effect_that_spins_is_named() {
    let test = with_effect(async || {
        loop {
            yield_now().await;
        }
    });
    let error = test.finish(HOUR).await.unwrap_err();
    assert!(matches!(error, TestError::NeverSettled(_)) && error.to_string().contains(file!()), "{error}");
}

#[tokio::test(start_paused = true)]
async fn blocking_work_that_stops_the_clock_is_named() {
    let (release, released) = mpsc::channel::<()>();
    let test = with_effect(async || Ok(run_blocking(move |_| released.recv()).await?)).blocking_limit(ms(1));
    let error = test.finish(HOUR).await.unwrap_err();
    assert!(matches!(error, TestError::Blocked(_)) && error.to_string().contains(file!()), "{error}");
    release.send(()).unwrap();
    test.blocking_limit(PATIENCE).finish(HOUR).await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_failure_is_returned_by_finish_and_shutdown() {
    let test = with_effect(async || Err(EffectError::new("no")));
    let error = test.finish(HOUR).await.unwrap_err();
    assert!(matches!(&error, TestError::Failed(failure) if failure.message() == "no"), "{error}");
    assert_eq!(test.shutdown().await, Err(error));
}

#[tokio::test(start_paused = true)]
#[should_panic = "the composition failed: no"]
async fn settling_a_failed_composition_panics() {
    with_effect(async || Err(EffectError::new("no"))).settle().await;
}

#[tokio::test(start_paused = true)]
async fn a_leaked_task_is_found_but_an_earlier_one_is_not_counted() {
    tokio::spawn(pending::<()>());
    let test = with_effect(async || {
        tokio::spawn(pending::<()>());
        Ok(())
    });
    test.settle().await;
    assert_eq!(test.shutdown().await, Err(TestError::LeakedTasks(1)));
}

#[tokio::test(start_paused = true)]
async fn a_missed_deadline_is_found() {
    let test = with_effect(async || {
        let _stuck = with_cleanup((), |()| pending());
        pending().await
    });
    test.settle().await;
    let Err(TestError::MissedDeadlines(places)) = test.shutdown().await else { panic!("it was missed") };
    assert_eq!(places.len(), 1);
    assert_points_at(places[0], "with_cleanup");
}
