//! The lock's races, explored schedule by schedule. See the `dacapo-model` package.
//!
//! The scenarios keep their own notes in `std` types, which add no points at which threads are switched.

use std::future::pending;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::task::{Context, Waker};

use dacapo_model::{block_on, check, thread, yield_now};

use super::{MutateError, Mutator, Priority};

/// What the lock guards.
#[derive(Clone, Default)]
struct Room {
    lock: Mutator,
    occupied: Arc<AtomicBool>,
    visits: Arc<AtomicUsize>,
}

struct Visit(Arc<AtomicBool>);

impl Drop for Visit {
    fn drop(&mut self) {
        thread::yield_now();
        self.0.store(false, SeqCst);
    }
}

impl Room {
    fn enter(&self) -> Visit {
        assert!(!self.occupied.swap(true, SeqCst), "two bodies exist at once");
        self.visits.fetch_add(1, SeqCst);
        Visit(self.occupied.clone())
    }

    async fn call(self, priority: Priority, stay: impl Future<Output = ()>) -> Result<(), MutateError> {
        let body = async {
            let _visit = self.enter();
            stay.await;
        };
        self.lock.mutate(priority, body).await
    }

    fn spawn(&self, priority: Priority) -> thread::JoinHandle<Result<(), MutateError>> {
        let room = self.clone();
        thread::spawn(move || block_on(room.call(priority, yield_now())))
    }

    /// A call that has been polled once, and never ends by itself.
    fn begin(&self, priority: Priority) -> Pin<Box<impl Future<Output = Result<(), MutateError>> + use<>>> {
        let mut call = Box::pin(self.clone().call(priority, pending()));
        assert!(call.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
        call
    }

    fn assert_free(&self) {
        assert_eq!(self.lock.try_mutate(|| drop(self.enter())), Ok(()));
        assert_eq!(block_on(self.clone().call(Priority::Default, async {})), Ok(()));
    }
}

#[test]
fn of_two_newcomers_at_least_one_runs_and_no_bodies_overlap() {
    check(2, || {
        let room = Room::default();
        let holder = room.begin(Priority::Default);
        let newcomers = [room.spawn(Priority::Default), room.spawn(Priority::Default)];
        assert_eq!(block_on(holder), Err(MutateError::Interrupted));
        let outcomes = newcomers.map(|newcomer| newcomer.join().unwrap());
        assert!(outcomes.contains(&Ok(())) && !outcomes.contains(&Err(MutateError::Refused)), "{outcomes:?}");
        room.assert_free();
    });
}

#[test]
fn a_higher_priority_never_loses_to_a_lower() {
    check(3, || {
        let room = Room::default();
        let (low, high) = (room.spawn(Priority::Default), room.spawn(Priority::UserInput));
        assert_eq!(high.join().unwrap(), Ok(()));
        if low.join().unwrap() == Err(MutateError::Refused) {
            assert_eq!(room.visits.load(SeqCst), 1, "a refused body ran");
        }
        room.assert_free();
    });
}

#[test]
fn dropping_the_holder_lets_the_newcomer_in() {
    check(3, || {
        let room = Room::default();
        let holder = room.begin(Priority::Default);
        let newcomer = room.spawn(Priority::Default);
        drop(holder);
        assert_eq!(newcomer.join().unwrap(), Ok(()));
        room.assert_free();
    });
}

#[test]
fn dropping_a_waiter_strands_nobody() {
    check(2, || {
        let room = Room::default();
        let (holder, waiter) = (room.begin(Priority::Default), room.begin(Priority::Default));
        let (leaver, newcomer) = (thread::spawn(|| drop(waiter)), room.spawn(Priority::Default));
        assert_eq!(block_on(holder), Err(MutateError::Interrupted));
        assert_eq!(newcomer.join().unwrap(), Ok(()));
        leaver.join().unwrap();
        assert_eq!(room.visits.load(SeqCst), 2, "the waiter's body never ran");
        room.assert_free();
    });
}

#[test]
fn try_mutate_neither_overlaps_nor_interrupts() {
    check(3, || {
        let room = Room::default();
        let caller = room.spawn(Priority::Default);
        let tried = room.lock.try_mutate(|| drop(room.enter()));
        assert_eq!(caller.join().unwrap(), Ok(()));
        assert_eq!(room.visits.load(SeqCst), 1 + usize::from(tried.is_ok()));
        room.assert_free();
    });
}

#[test]
fn a_permit_is_void_before_the_next_body_runs() {
    check(3, || {
        let (lock, permit) = (Mutator::new(), Arc::new(std::sync::OnceLock::new()));
        let mut holder = Box::pin(lock.mutate_with(Priority::Default, |given| {
            permit.get_or_init(|| given);
            pending::<()>()
        }));
        assert!(holder.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
        assert!(permit.get().unwrap().is_valid());
        let newcomer = thread::spawn({
            let (lock, permit) = (lock.clone(), permit.clone());
            move || block_on(lock.mutate(Priority::Default, async { permit.get().unwrap().is_valid() }))
        });
        assert_eq!(block_on(holder), Err(MutateError::Interrupted));
        assert_eq!(newcomer.join().unwrap(), Ok(false));
        assert!(!permit.get().unwrap().is_valid());
    });
}
