//! Without a change nothing wakes, and a write wakes only its readers.

use dacapo::prelude::*;
use tracing::dispatcher::with_default;

use crate::support::*;

on_both_runtimes!(a_write_does_not_wake_other_compositions, a_write_runs_only_the_composables_that_read_it);

// A composition enters its span on every poll, so the span's log counts its wake-ups.
async fn a_write_does_not_wake_other_compositions() {
    let (log, polls, quiet, busy) = (Log::new(), Log::new(), State::new(0), State::new(0));
    let every_millisecond = || builder().clock(Clock::interval(ms(1)));
    let idle =
        with_default(&polls.subscriber(), || every_millisecond().spawn(with!([quiet], move |_| _ = quiet.get())));
    let _busy = every_millisecond().spawn(with!([log, busy], move |_| log.push(busy.get())));
    idle.finished().await.unwrap();
    assert!(!polls.take().is_empty());
    for count in 1..=50 {
        quiet.set(0);
        busy.set(count);
        log.wait_for(&count.to_string()).await;
    }
    // The request above may have left one wake-up behind.
    assert!(polls.take().len() <= 1);
}

async fn a_write_runs_only_the_composables_that_read_it() {
    #[composable]
    fn reader(cx: &mut Cx, index: usize, state: &State<u32>, log: &Log) {
        log.push(format!("{index}={}", state.get()));
    }

    let (log, states) = (Log::new(), [0; 3].map(State::new));
    let composition = stepped(with!([log, states], move |cx| {
        log.push("root");
        states.iter().enumerate().for_each(|(index, state)| reader(cx, index, state, &log));
    }))
    .await;
    log.take();
    states[1].set(7);
    composition.frame().await;
    log.expect(&["1=7"]);
}

#[tokio::test(start_paused = true)]
async fn an_idle_hour_has_no_wake_up() {
    for clock in [Clock::default(), Clock::immediate()] {
        let polls = Log::new();
        let _subscribed = tracing::dispatcher::set_default(&polls.subscriber());
        let composition = builder().clock(clock).spawn(|cx| {
            let shown = produce_state(cx, 0, (), async |shown, ()| {
                with_frame(move |_| shown.set(1)).await;
                std::future::pending().await
            });
            emit(cx, shown.get());
        });
        tokio::time::sleep(ms(100)).await;
        assert!(!polls.take().is_empty());
        tokio::time::sleep(HOUR).await;
        polls.expect(&[]);
        composition.shutdown().await.unwrap();
    }
}

#[test]
fn a_flow_is_woken_only_by_what_it_read_last() {
    let (first, left, right) = (State::new(true), State::new(1), State::new(2));
    let mut flow = tokio_test::task::spawn(snapshot_flow(|| if first.get() { left.get() } else { right.get() }));
    tokio_test::assert_ready_eq!(flow.poll_next(), Some(1));
    first.set(false);
    tokio_test::assert_ready_eq!(flow.poll_next(), Some(2));
    tokio_test::assert_pending!(flow.poll_next());
    left.set(3);
    assert!(!flow.is_woken());
    right.set(4);
    assert!(flow.is_woken());
}
