use std::future::poll_fn;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::SeqCst};
use std::task::{Poll, Waker};

use dacapo_model::{block_on, check, thread, yield_now};

use super::{Log, builder};
use crate::task::{Ticket, Turn};
use crate::*;

/// Fails if two threads are inside at once.
#[derive(Default)]
struct Room {
    occupied: AtomicBool,
    visits: AtomicU32,
}

impl Room {
    fn visit(&self) {
        assert!(!self.occupied.swap(true, SeqCst), "two holders of the turn at once");
        thread::sleep(std::time::Duration::ZERO);
        self.visits.fetch_add(1, SeqCst);
        self.occupied.store(false, SeqCst);
    }
}

fn with_turn(turn: &Turn, id: u64, run: impl Fn()) {
    let mut ticket = Ticket::new(id);
    block_on(poll_fn(|context| {
        let Some(_turn) = turn.poll_take(&mut ticket, context.waker()) else { return Poll::Pending };
        run();
        Poll::Ready(())
    }));
}

#[test]
fn the_turn_has_one_holder_and_reaches_everyone() {
    check(3, || {
        let shared = Arc::new((Turn::default(), Room::default()));
        let contenders = [1, 2, 3].map(|id| {
            let shared = shared.clone();
            thread::spawn(move || with_turn(&shared.0, id, || shared.1.visit()))
        });
        contenders.into_iter().for_each(|contender| contender.join().unwrap());
        assert_eq!(shared.1.visits.load(SeqCst), 3);
    });
}

#[test]
fn a_waiter_that_withdraws_passes_the_turn_on() {
    check(3, || {
        let shared = Arc::new((Turn::default(), Room::default()));
        let contenders = [1, 2].map(|id| {
            let shared = shared.clone();
            thread::spawn(move || with_turn(&shared.0, id, || shared.1.visit()))
        });
        let mut ticket = Ticket::new(3);
        drop(shared.0.poll_take(&mut ticket, Waker::noop()));
        shared.0.withdraw(&ticket);
        contenders.into_iter().for_each(|contender| contender.join().unwrap());
        assert_eq!(shared.1.visits.load(SeqCst), 2);
    });
}

#[test]
fn the_last_word_runs_once_and_alone() {
    check(4, || {
        let (shared, log) = (Arc::new((Turn::default(), Room::default())), Log::default());
        let holder = thread::spawn({
            let (shared, log) = (shared.clone(), log.clone());
            move || {
                if let Some(_turn) = shared.0.poll_take(&mut Ticket::new(1), Waker::noop()) {
                    shared.1.visit();
                    log.push("holder");
                }
            }
        });
        let (inner, noted) = (shared.clone(), log.clone());
        shared.0.close(Box::new(move || {
            inner.1.visit();
            noted.push("last word");
        }));
        holder.join().unwrap();
        assert!(log.entries() == ["last word"] || log.entries() == ["holder", "last word"], "{:?}", log.entries());
    });
}

#[test]
fn passes_and_effects_never_overlap() {
    check(2, || {
        let (room, tick) = (Arc::new(Room::default()), State::new(0));
        let composition = builder().spawn({
            let (room, tick) = (room.clone(), tick.clone());
            move |cx| {
                tick.get();
                room.visit();
                let room = room.clone();
                named_effect(cx, "visitor", (), async |()| {
                    yield_now().await;
                    let room = room;
                    room.visit();
                    Ok(())
                });
            }
        });
        tick.set(1);
        block_on(composition.finished()).unwrap();
        assert!(room.visits.load(SeqCst) >= 2);
        block_on(composition.shutdown()).unwrap();
    });
}

#[test]
fn a_flush_shows_what_an_earlier_call_did() {
    check(2, || {
        let (handler, log) = (Arc::new(std::sync::OnceLock::new()), Log::default());
        let (filled, shown) = (handler.clone(), log.clone());
        let composition = builder().clock(Clock::manual()).spawn(move |cx| {
            let count = remember_state(cx, || 0);
            shown.push(count.get().to_string());
            let _ = filled.set(callback(cx, &count, |count, ()| count.set(1)));
        });
        block_on(composition.finished()).unwrap();
        // An earlier request has the driver on its way while the call is made.
        let _ = std::pin::pin!(composition.outline()).poll(&mut std::task::Context::from_waker(Waker::noop()));
        handler.get().unwrap().call(());
        block_on(composition.flush());
        assert_eq!(log.entries(), ["0", "1"]);
        block_on(composition.shutdown()).unwrap();
    });
}
