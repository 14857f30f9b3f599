//! The mutator lock: priorities, dropped callers, and what interruption means to an effect.

use std::future::pending;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;

use dacapo::MutateError;
use dacapo::animation::AnimationError;
use dacapo::prelude::*;
use dacapo::testing::TestComposition;
use tokio_test::task::spawn;
use tokio_test::{assert_pending, assert_ready_eq};

use crate::support::{linear, ms};

#[tokio::test(start_paused = true)]
async fn a_lower_priority_is_refused_during_a_drag_and_writes_nothing() {
    let (lock, x) = (Mutator::new(), Animatable::new(0.0));
    let mut drag = spawn(lock.mutate(Priority::UserInput, pending::<()>()));
    assert_pending!(drag.poll());

    assert_eq!(lock.mutate(Priority::Default, x.animate_to(1.0)).await, Err(MutateError::Refused));
    assert_eq!((x.target(), x.is_running()), (0.0, false));
    assert!(!drag.is_woken());
}

#[test]
fn a_caller_dropped_while_holding_or_waiting_leaves_the_lock_usable() {
    for holder_goes_first in [true, false] {
        let lock = Mutator::new();
        let mut calls = [(); 2].map(|()| spawn(lock.mutate(Priority::PreventUserInput, pending::<()>())));
        calls.iter_mut().for_each(|call| assert_pending!(call.poll()));
        if !holder_goes_first {
            calls.reverse();
        }
        let [first, second] = calls;
        drop(first);
        assert_eq!(lock.try_mutate(|| ()), Err(MutateError::Refused));
        drop(second);
        assert_ready_eq!(spawn(lock.mutate(Priority::Default, async { 7 })).poll(), Ok(7));
    }
}

#[tokio::test]
async fn a_panic_frees_the_lock() {
    let lock = Mutator::new();
    let held = lock.clone();
    let task = tokio::spawn(async move { held.mutate(Priority::UserInput, async { panic!("on purpose") }).await });
    assert!(task.await.is_err_and(|error| error.is_panic()));
    assert_eq!(lock.try_mutate(|| 7), Ok(7));
}

#[test]
fn losing_the_lock_counts_as_cancellation() {
    for error in [MutateError::Interrupted, MutateError::Refused] {
        assert!(EffectError::from(error).is_cancellation());
    }
    assert!(EffectError::from(AnimationError::Interrupted).is_cancellation());
}

#[tokio::test(start_paused = true)]
async fn an_interrupted_animation_writes_nothing_even_before_its_task_is_polled() {
    let (x, go_on) = (Animatable::new(0.0), Arc::new(tokio::sync::Notify::new()));
    let (moved, gate) = (x.clone(), go_on.clone());
    let app = TestComposition::new(move |cx| {
        let gate = gate.clone();
        launched_effect(cx, &moved, async move |x| {
            let mut animation = x.animate_to(1000.0).with(linear(1000)).into_future();
            assert!(futures::future::poll_immediate(&mut animation).await.is_none());
            gate.notified().await;
            assert_eq!(animation.await, Err(AnimationError::Interrupted));
            Ok(())
        });
    });
    app.advance(ms(160)).await;
    let mut newcomer = spawn(x.snap_to(-1.0));
    assert_pending!(newcomer.poll());
    app.advance(ms(160)).await;
    assert_eq!(x.value(), 160.0);

    go_on.notify_one();
    app.finish(ms(100)).await.unwrap();
    assert_ready_eq!(newcomer.poll(), Ok(()));
    assert_eq!(x.value(), -1.0);
}

#[tokio::test(flavor = "multi_thread", worker_threads = 4)]
async fn bodies_never_overlap_across_threads() {
    struct Inside(Arc<AtomicBool>);

    impl Drop for Inside {
        fn drop(&mut self) {
            self.0.store(false, SeqCst);
        }
    }

    let (lock, inside) = (Mutator::new(), Arc::new(AtomicBool::new(false)));
    let callers = (0..4).map(|_| {
        let (lock, inside) = (lock.clone(), inside.clone());
        tokio::spawn(async move {
            for _ in 0..500 {
                let body = async {
                    assert!(!inside.swap(true, SeqCst));
                    let _inside = Inside(inside.clone());
                    tokio::task::yield_now().await;
                };
                assert_ne!(lock.mutate(Priority::Default, body).await, Err(MutateError::Refused));
            }
        })
    });
    futures::future::try_join_all(callers).await.unwrap();
    assert_eq!(lock.try_mutate(|| ()), Ok(()));
}

#[tokio::test(start_paused = true)]
async fn a_carousel_goes_on_after_a_drag_and_ends_only_when_removed() {
    let (lock, page) = (Mutator::new(), Animatable::new(0.0_f32));
    let (shown, outcomes) = (State::new(true), State::new(Vec::new()));
    let app =
        TestComposition::new(with_captures((&lock, &page, &shown, &outcomes), |cx, (lock, page, shown, outcomes)| {
            if shown.get() {
                launched_effect(cx, (lock, page, outcomes), async |(lock, page, outcomes)| {
                    loop {
                        tokio::time::sleep(ms(3000)).await;
                        let step = page.animate_to(page.value().floor() + 1.0).with(linear(320));
                        let outcome = lock.mutate(Priority::Default, step).await;
                        outcomes.update(|outcomes| outcomes.push(outcome.err()));
                    }
                });
            }
        }));
    app.advance(ms(3100)).await;
    let drag = lock.mutate(Priority::UserInput, tokio::time::sleep(ms(4000)));
    assert_eq!(tokio::join!(drag, app.advance(ms(7000))).0, Ok(()));
    assert_eq!(outcomes.get(), [Some(MutateError::Interrupted), Some(MutateError::Refused), None]);
    assert_eq!(page.value(), 1.0);

    shown.set(false);
    app.finish(ms(100)).await.unwrap();
}
