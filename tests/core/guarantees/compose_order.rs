//! Things leave, enter and start in Compose's order.

use dacapo::prelude::*;

use crate::support::*;

on_both_runtimes!(
    an_apply_leaves_then_enters_then_runs_side_effects_then_tasks,
    effects_start_in_the_order_of_their_calls,
    launches_start_in_the_order_they_were_made,
);

async fn an_apply_leaves_then_enters_then_runs_side_effects_then_tasks() {
    let (log, run) = (Log::new(), State::new(1));
    let composition = stepped(with!([log, run], move |cx| {
        for name in ["a", "b"].map(|name| format!("{name}{}", run.get())) {
            task(cx, &name, &log);
            side_effect(cx, (), with!([log, name], move |()| log.push(format!("side {name}"))));
            resource(cx, &name, &log);
        }
    }))
    .await;
    log.expect(&["enter a1", "enter b1", "side a1", "side b1", "start a1", "start b1"]);
    run.set(2);
    composition.frame().await;
    assert_eq!(
        log.take().join(", "),
        "leave b1, leave a1, enter a2, enter b2, side a2, side b2, drop b1, drop a1, start a2, start b2"
    );
    composition.shutdown().await.unwrap();
    log.expect(&["leave b2", "leave a2", "drop b2", "drop a2"]);
}

/// More than Tokio's budget, or the driver's, allows in one poll.
const MANY: u32 = 3000;

fn in_order() -> Vec<String> {
    (0..MANY).map(|index| index.to_string()).collect()
}

async fn effects_start_in_the_order_of_their_calls() {
    let log = Log::new();
    let composition = immediate(with!([log], move |cx| {
        for index in 0..MANY {
            launched_effect(cx, (index, &log), async |(index, log)| {
                // It never has to wait, but it spends budget.
                drop(tokio::sync::Mutex::new(()).lock().await);
                log.push(index);
                Ok(())
            });
        }
    }));
    composition.finished().await.unwrap();
    assert_eq!(log.take(), in_order());
}

async fn launches_start_in_the_order_they_were_made() {
    let (log, scope) = (Log::new(), State::new(None));
    let composition = stepped(with!([scope], move |cx| scope.set(Some(remember_coroutine_scope(cx))))).await;
    for index in 0..MANY {
        scope.get().unwrap().launch(with!([log], async move {
            log.push(index);
            Ok(())
        }));
    }
    composition.finished().await.unwrap();
    assert_eq!(log.take(), in_order());
}
