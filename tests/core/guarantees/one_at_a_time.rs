//! Passes, effects and handlers of one composition never overlap.

use std::sync::mpsc;
use std::thread;

use dacapo::prelude::*;
use tokio::task::yield_now;

use crate::support::*;

on_both_runtimes!(passes_effects_and_handlers_never_overlap, a_waiting_effect_lets_others_run);

/// Offers the processor to other threads between its two events.
fn section(log: &Log) {
    log.push("in");
    thread::yield_now();
    log.push("out");
}

async fn passes_effects_and_handlers_never_overlap() {
    let (log, steps, handler) = (Log::new(), State::new(0), State::new(None));
    let composition = immediate(with!([log, steps, handler], move |cx| {
        steps.get();
        section(&log);
        handler.set(Some(callback(cx, (&log, &steps), |(log, steps), ()| {
            section(&log);
            steps.update(|steps| *steps += 1);
        })));
        for _ in 0..8 {
            launched_effect(cx, (&log, &steps), async |(log, steps)| {
                for _ in 0..50 {
                    section(&log);
                    steps.update(|steps| *steps += 1);
                    yield_now().await;
                }
                Ok(())
            });
        }
    }));
    until(|| handler.get().is_some()).await;
    let caller = thread::spawn(move || (0..100).for_each(|_| handler.get().unwrap().call(())));
    until(|| steps.get() == 500).await;
    caller.join().unwrap();
    composition.shutdown().await.unwrap();
    assert!(log.take().chunks(2).all(|pair| pair == ["in", "out"]));
}

async fn a_waiting_effect_lets_others_run() {
    let (log, ready) = (Log::new(), State::new(false));
    let composition = immediate(with!([log], move |cx| {
        launched_effect(cx, (&log, &ready), async |(log, ready)| {
            log.push("first waits");
            until(|| ready.get()).await;
            log.push("first resumes");
            Ok(())
        });
        launched_effect(cx, (&log, &ready), async |(log, ready)| {
            ready.set(true);
            log.push("second ends");
            Ok(())
        });
    }));
    composition.finished().await.unwrap();
    log.expect(&["first waits", "second ends", "first resumes"]);
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn different_compositions_run_in_parallel() {
    let (log, (release, released)) = (Log::new(), mpsc::channel());
    let blocked = immediate(with!([log], move |_| {
        log.push("blocked");
        released.recv_timeout(PATIENCE).unwrap();
    }));
    // Spawned any earlier, Tokio may queue the second behind the first on one worker.
    log.wait_for("blocked").await;
    let other = immediate(move |_| release.send(()).unwrap());
    assert_eq!((other.finished().await, blocked.finished().await), (Ok(()), Ok(())));
}

// Checked by the compiler.
const _: fn(Composition) = |composition| {
    fn shared<T: Send + Sync>() {}
    fn sent(_: impl Send) {}

    shared::<(Composition, State<u8>, ReadState<u8>, StateList<u8>, StateMap<u8, u8>, Scope, Job, Callback)>();
    shared::<(Content, Failure, EffectError, CancelFlag, dacapo::Retry, dacapo::Invalidator, Presenter<u8>)>();
    sent((builder(), None::<dacapo::Cleanup<u8>>, snapshot_flow(|| 0)));
    sent((composition.finished(), composition.failed(), composition.frame(), composition.outline()));
    sent(composition.shutdown());
};
