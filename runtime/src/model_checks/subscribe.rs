use std::future::poll_fn;
use std::sync::Arc;

use dacapo_model::{block_on, check, thread};

use super::{Log, builder, two_states};
use crate::*;

/// Deadlocks, and so fails, if a wake-up is lost.
fn observe_until(wanted: i32, read: impl Fn() -> i32) {
    let mut observer = StateObserver::new();
    while block_on(poll_fn(|context| observer.poll_observe(context, &read))) != wanted {}
}

#[test]
fn an_observer_sees_the_last_write() {
    check(3, || {
        let state = State::new(0);
        let written = state.clone();
        let writer = thread::spawn(move || [1, 2].map(|value| written.set(value)));
        observe_until(2, || state.get());
        writer.join().unwrap();
    });
}

#[test]
fn an_observer_follows_a_derived_state_that_changes_its_reads() {
    check(2, || {
        let (switch, value) = two_states(0, 0);
        let (read_switch, read_value) = (switch.clone(), value.clone());
        let derived = derived_state((), move |()| if read_switch.get() == 0 { 0 } else { read_value.get() });
        let writer = thread::spawn(move || (switch.set(1), value.set(5)));
        observe_until(5, || derived.get());
        writer.join().unwrap();
    });
}

#[test]
fn a_write_during_the_first_pass_is_shown() {
    check(3, || {
        let (state, log) = (State::new(0), Log::default());
        let (read, shown) = (state.clone(), log.clone());
        let composition = builder().spawn(move |_| shown.push(read.get().to_string()));
        state.set(1);
        block_on(composition.finished()).unwrap();
        assert_eq!(log.entries().last().unwrap(), "1");
        block_on(composition.shutdown()).unwrap();
    });
}

#[test]
fn a_snapshot_keeps_its_value_and_frees_it_when_it_closes() {
    check(3, || {
        let token = Arc::new(0);
        let state = State::new(token.clone());
        let written = state.clone();
        let writer = thread::spawn(move || [1, 2].map(|value| written.set(Arc::new(value))));
        snapshot(|| assert_eq!(*state.get(), *state.get()));
        writer.join().unwrap();
        assert_eq!(Arc::strong_count(&token), 1, "the old value is still held");
    });
}
