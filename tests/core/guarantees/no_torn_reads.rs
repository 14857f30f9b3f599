//! Readers see all of a transaction or none of it, and no write is lost.

use std::thread;

use dacapo::prelude::*;
use futures::StreamExt;

use crate::support::*;

on_both_runtimes!(
    a_pass_misses_all_of_a_transaction_that_lands_in_it,
    a_derived_state_misses_all_of_a_transaction_that_lands_in_it,
    a_flow_misses_all_of_a_transaction_that_lands_in_it,
    no_write_is_lost_and_the_last_is_shown,
);

#[derive(Clone, Default, PartialEq)]
struct Pair(State<u32>, State<u32>);

impl Pair {
    /// Has another thread set both to 1, and waits for it.
    fn interfere(&self) {
        let write = || {
            self.0.set(1);
            self.1.set(1);
        };
        thread::scope(|threads| drop(threads.spawn(|| transaction(write))));
    }

    fn read_around_a_write(&self) -> (u32, u32) {
        let first = self.0.get();
        self.interfere();
        (first, self.1.get())
    }
}

async fn a_pass_misses_all_of_a_transaction_that_lands_in_it() {
    #[composable]
    fn half(cx: &mut Cx, state: &State<u32>, log: &Log) {
        log.push(state.get());
    }

    let (log, pair) = (Log::new(), Pair::default());
    let composition = immediate(with!([log], move |cx| {
        half(cx, &pair.0, &log);
        pair.interfere();
        half(cx, &pair.1, &log);
    }));
    composition.finished().await.unwrap();
    log.expect(&["0", "0", "1", "1"]);
}

async fn a_derived_state_misses_all_of_a_transaction_that_lands_in_it() {
    let pair = Pair::default();
    let both = derived_state((), move |()| pair.read_around_a_write());
    let reads = tokio::spawn(async move { [both.get(), both.get()] });
    assert_eq!(reads.await.unwrap(), [(0, 0), (1, 1)]);
}

async fn a_flow_misses_all_of_a_transaction_that_lands_in_it() {
    let pair = Pair::default();
    let items = tokio::spawn(snapshot_flow(move || pair.read_around_a_write()).take(2).collect::<Vec<_>>());
    assert_eq!(items.await.unwrap(), [(0, 0), (1, 1)]);
}

async fn no_write_is_lost_and_the_last_is_shown() {
    let (log, count) = (Log::new(), State::new(0));
    let composition = immediate(with!([log, count], move |_| log.push(count.get())));
    let writers = [false, true, false, true].map(|in_transaction| {
        tokio::task::spawn_blocking(with!([count], move || {
            for _ in 0..500 {
                if in_transaction { transaction(|| count.set(count.get() + 1)) } else { count.update(|n| *n += 1) }
            }
        }))
    });
    futures::future::try_join_all(writers).await.unwrap();
    composition.finished().await.unwrap();
    assert_eq!(log.take().last().unwrap(), "2000");
}
