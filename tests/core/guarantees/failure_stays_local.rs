//! A failure goes to the nearest boundary, or ends only its own composition.

use dacapo::FailureKind;
use dacapo::prelude::*;

use crate::support::*;

on_both_runtimes!(the_nearest_boundary_is_told_what_and_where, without_a_boundary_only_that_composition_ends);

#[composable]
fn parser(cx: &mut Cx, text: &str) {
    launched_effect(cx, text, async |text| {
        text.parse::<u8>()?;
        Ok(())
    });
}

async fn the_nearest_boundary_is_told_what_and_where() {
    let (log, text, caught) = (Log::new(), State::new("1"), State::new(None));
    let composition = immediate(with!([log, text, caught], move |cx| {
        let outer = |cx: &mut Cx| {
            task(cx, "outside", &log);
            let inner = |cx: &mut Cx| {
                task(cx, "inside", &log);
                parser(cx, text.get());
            };
            error_boundary(cx, inner, |_, failure, _| caught.set(Some(failure.clone())));
        };
        error_boundary(cx, outer, |_, _, _| log.push("outer fallback"));
    }));
    log.wait_for("start inside").await;
    text.set("x");
    log.wait_for("drop inside").await;
    composition.frame().await;
    let failure = caught.get().unwrap();
    assert_failure(&failure, FailureKind::Error, "invalid digit", "text.parse::<u8>()?");
    assert!(failure.downcast_ref::<std::num::ParseIntError>().is_some());
    log.expect(&["start outside", "start inside", "drop inside"]);
    composition.shutdown().await.unwrap();
}

async fn without_a_boundary_only_that_composition_ends() {
    let (log, count) = (Log::new(), State::new(0));
    let healthy = immediate(with!([log, count], move |_| log.push(count.get())));
    let doomed = immediate(with!([log, count], move |cx| {
        task(cx, "sibling", &log);
        launched_effect(cx, count.get(), async |_| panic!("broken"));
    }));
    assert_failure(&doomed.failed().await, FailureKind::Panic, "broken", "launched_effect(cx, count.get()");
    assert_eq!(doomed.effects(), []);
    assert!(log.take().contains(&"drop sibling".into()));
    count.set(1);
    log.wait_for("1").await;
    healthy.shutdown().await.unwrap();
}
