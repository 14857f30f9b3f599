//! Frames and deadlines follow Tokio's clock.

use dacapo::prelude::*;
use tokio::time::Instant;

use crate::support::*;

on_both_runtimes!(frame_times_are_tokio_instants_an_interval_apart);

async fn frame_times_are_tokio_instants_an_interval_apart() {
    let (times, start) = (StateList::new(), Instant::now());
    let composition = builder().clock(Clock::interval(ms(3))).spawn(with!([times], move |cx| {
        launched_effect(cx, &times, async |times| {
            for _ in 0..5 {
                times.push(with_frame(|now| now).await);
            }
            Ok(())
        });
    }));
    composition.finished().await.unwrap();
    let times = times.to_vec();
    assert!(start <= times[0] && times[4] <= Instant::now());
    assert!(times.windows(2).all(|pair| pair[1] - pair[0] >= ms(3)), "{times:?}");
}

#[tokio::test(start_paused = true)]
async fn frames_and_deadlines_run_on_paused_time() {
    let (log, start) = (Log::new(), Instant::now());
    let builder = builder().clock(Clock::interval(HOUR)).cleanup_deadline(5 * HOUR);
    let composition = builder.spawn(with!([log], move |cx| {
        launched_effect(cx, &log, async move |log| {
            let _stuck = with_cleanup((), |()| std::future::pending());
            for _ in 0..2 {
                log.push(with_frame(move |now| now - start).await.as_secs());
            }
            Ok(())
        });
    }));
    composition.finished().await.unwrap();
    log.expect(&["3600", "7200"]);
    assert_eq!(start.elapsed(), 7 * HOUR);
}
