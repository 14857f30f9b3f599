//! Handles outlive the composable that made them.

use dacapo::JoinError;
use dacapo::prelude::*;

use crate::support::*;

on_both_runtimes!(handles_outlive_their_composition, a_state_can_be_written_while_it_is_lent);

async fn handles_outlive_their_composition() {
    let (log, handles) = (Log::new(), State::new(None));
    let composition = stepped(with!([log, handles], move |cx| {
        let count = remember_state(cx, || 1);
        let double = remember_derived(cx, &count, |count| count.get() * 2);
        let handler = callback(cx, &log, |log, ()| log.push("called"));
        handles.set(Some((count, double, handler, remember_coroutine_scope(cx), cx.invalidator())));
        log.push("run");
    }))
    .await;
    composition.shutdown().await.unwrap();

    let (count, double, handler, scope, invalidator) = handles.get().unwrap();
    count.set(21);
    assert_eq!(double.get(), 42);
    handler.call(());
    invalidator.invalidate();
    assert_eq!(scope.launch(log.clone().run("late")).join().await, Err(JoinError::Cancelled));
    log.expect(&["run"]);
}

async fn a_state_can_be_written_while_it_is_lent() {
    let (log, name) = (Log::new(), State::new(String::from("old")));
    let composition = immediate(with!([log, name], move |_| {
        name.with(|lent| {
            name.set("new".into());
            log.push(lent);
        });
    }));
    composition.finished().await.unwrap();
    log.expect(&["old", "new"]);
}
