//! When frames come.

use std::ops::ControlFlow;

use dacapo::prelude::*;
use tokio::time::{Instant, advance, sleep};

use crate::support::*;

/// The passes, as `value@time`, when a state is written at 1, 2 and 100 ms.
async fn passes(clock: Clock) -> Vec<String> {
    let (log, value, start) = (Log::new(), State::new(0), Instant::now());
    let content =
        with!([log, value], move |_: &mut Cx| log.push(format!("{}@{}", value.get(), start.elapsed().as_millis())));
    let _composition = builder().clock(clock).spawn(content);
    for delay in [1, 1, 98] {
        sleep(ms(delay)).await;
        value.update(|value| *value += 1);
    }
    sleep(HOUR).await;
    log.take()
}

#[tokio::test(start_paused = true)]
async fn each_clock_paces_passes_as_it_says() {
    assert_eq!(passes(Clock::default()).await, ["0@0", "2@16", "3@100"]);
    assert_eq!(passes(Clock::interval(ms(60))).await, ["0@0", "2@60", "3@120"]);
    assert_eq!(passes(Clock::immediate()).await, ["0@0", "1@1", "2@2", "3@100"]);
    assert_eq!(passes(Clock::manual()).await, ["0@0"]);
}

#[tokio::test(start_paused = true)]
async fn missed_frames_are_not_made_up() {
    let (log, start) = (Log::new(), Instant::now());
    let _composition = builder().spawn(with!([log], move |cx| {
        launched_effect(cx, &log, async move |log| {
            let note = move |now: Instant| {
                log.push((now - start).as_millis());
                ControlFlow::Continue(())
            };
            each_frame(note).await
        });
    }));
    sleep(ms(20)).await;
    advance(ms(500)).await;
    sleep(ms(20)).await;
    log.expect(&["16", "520", "536"]);
}

#[tokio::test(start_paused = true)]
async fn a_frame_callback_writes_before_the_pass_and_its_task_resumes_after() {
    let log = Log::new();
    let composition = builder().spawn(with!([log], move |cx| {
        let value = produce_state(cx, 0, &log, async |value, log| {
            with_frame(move |_| value.set(1)).await;
            log.push("resumed");
            Ok(())
        });
        log.push(value.get());
    }));
    composition.finished().await.unwrap();
    log.expect(&["0", "1", "resumed"]);
}

#[tokio::test(start_paused = true)]
async fn a_cancelled_effect_gets_no_frame() {
    let (log, scope) = (Log::new(), State::new(None));
    let test = settled(with!([scope], move |cx| scope.set(Some(remember_coroutine_scope(cx))))).await;
    let job = scope.get().unwrap().launch(with!([log], async move {
        loop {
            with_frame(with!([log], move |_| log.push("frame"))).await;
        }
    }));
    test.settle().await;
    job.cancel();
    test.advance(HOUR).await;
    log.expect(&["frame"]);
}

#[tokio::test(start_paused = true)]
async fn outside_a_composition_frames_come_from_a_timer() {
    let start = Instant::now();
    assert_eq!(with_frame(move |now| now - start).await, ms(16));
}

on_both_runtimes!(endless_flushes_hold_up_no_other_request, endless_flushes_hold_up_no_animation);

async fn flush_for_ever(composition: &Composition) {
    loop {
        composition.flush().await;
    }
}

async fn endless_flushes_hold_up_no_other_request() {
    let composition = stepped(|_| {}).await;
    let race = tokio::spawn(async move {
        tokio::select! {
            biased;
            () = composition.frame() => true,
            () = flush_for_ever(&composition) => false,
        }
    });
    assert!(race.await.unwrap());
}

async fn endless_flushes_hold_up_no_animation() {
    let frames = State::new(0);
    let composition = immediate(with!([frames], move |cx| {
        launched_effect(cx, &frames, async |frames| {
            for _ in 0..3 {
                with_frame(|_| ()).await;
                frames.update(|frames| *frames += 1);
            }
            Ok(())
        });
    }));
    let flusher = tokio::spawn(async move { flush_for_ever(&composition).await });
    until(|| frames.get() == 3).await;
    assert!(!flusher.is_finished());
    flusher.abort();
}
