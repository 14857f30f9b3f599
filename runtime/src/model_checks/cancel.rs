use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};

use dacapo_model::{block_on, check, thread};
use tokio::sync::oneshot;

use super::{Log, builder};
use crate::*;

fn composition_with_scope() -> (Composition, Scope) {
    let slot = Arc::new(OnceLock::new());
    let filled = slot.clone();
    let composition = builder().spawn(move |cx| drop(filled.set(remember_coroutine_scope(cx))));
    block_on(composition.finished()).unwrap();
    (composition, slot.get().unwrap().clone())
}

#[test]
fn cancel_against_finish_has_one_outcome_and_one_clean_up() {
    check(2, || {
        let ((composition, scope), log) = (composition_with_scope(), Log::default());
        let (finish, finished) = oneshot::channel::<()>();
        let (guard, noted) = (log.on_drop("dropped"), log.clone());
        let job = scope.launch(async move {
            let _guard = guard;
            finished.await?;
            noted.push("finished");
            Ok(())
        });
        let finisher = thread::spawn(move || finish.send(()));
        job.cancel();
        match block_on(job.join()) {
            Ok(()) => assert_eq!(log.entries(), ["finished", "dropped"]),
            Err(error) => {
                assert_eq!(error, JoinError::Cancelled);
                assert_eq!(log.entries().iter().filter(|entry| *entry == "dropped").count(), 1);
            }
        }
        let _ = finisher.join().unwrap();
        block_on(composition.shutdown()).unwrap();
    });
}

#[test]
fn a_task_cancelled_on_the_turn_is_never_polled_again() {
    check(2, || {
        let ((composition, scope), cancelled) = (composition_with_scope(), Arc::new(AtomicBool::new(false)));
        let (wake, woken) = oneshot::channel::<()>();
        let seen = cancelled.clone();
        let victim = scope.launch(async move {
            woken.await?;
            assert!(!seen.load(SeqCst), "polled after it was cancelled");
            Ok(())
        });
        scope.launch(async move {
            let _ = wake.send(());
            thread::sleep(std::time::Duration::ZERO);
            victim.cancel();
            cancelled.store(true, SeqCst);
            Ok(())
        });
        block_on(composition.finished()).unwrap();
        block_on(composition.shutdown()).unwrap();
    });
}

#[test]
fn a_successor_starts_after_its_predecessors_async_clean_up() {
    check(2, || {
        let (key, log) = (State::new(0), Log::default());
        let (close, closed) = oneshot::channel::<()>();
        let (read, noted, mut closed) = (key.clone(), log.clone(), Some(closed));
        let composition = builder().spawn(move |cx| {
            let (log, closed) = (noted.clone(), closed.take());
            named_effect(cx, "connection", read.get(), async move |key| {
                log.push(format!("open {key}"));
                let _connection = with_cleanup((), async move |()| {
                    if let Some(closed) = closed {
                        closed.await?;
                    }
                    log.push(format!("close {key}"));
                    Ok(())
                });
                if key == 0 { std::future::pending().await } else { Ok(()) }
            });
        });
        block_on(composition.frame());
        key.set(1);
        close.send(()).unwrap();
        block_on(composition.finished()).unwrap();
        assert_eq!(log.entries(), ["open 0", "close 0", "open 1", "close 1"]);
        block_on(composition.shutdown()).unwrap();
    });
}

#[test]
fn a_launch_that_races_the_shutdown_is_dropped_exactly_once() {
    check(2, || {
        let ((composition, scope), log) = (composition_with_scope(), Log::default());
        let guard = log.on_drop("dropped");
        let launcher = thread::spawn(move || {
            scope.launch(async move {
                let _guard = guard;
                std::future::pending().await
            })
        });
        block_on(composition.shutdown()).unwrap();
        assert_eq!(block_on(launcher.join().unwrap().join()), Err(JoinError::Cancelled));
        assert_eq!(log.entries(), ["dropped"]);
    });
}
