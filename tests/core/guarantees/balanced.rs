//! A pass that fails starts nothing, and every set-up gets one clean-up.

use dacapo::prelude::*;

use crate::support::*;

on_both_runtimes!(
    a_first_pass_that_fails_starts_nothing,
    a_later_pass_that_fails_starts_nothing,
    every_ending_cleans_up_once,
    a_clean_up_that_panics_does_not_stop_the_others,
    a_set_up_that_fails_is_not_cleaned_up,
);

#[composable]
fn everything(cx: &mut Cx, name: &str, log: &Log) {
    resource(cx, name, log);
    task(cx, name, log);
    side_effect(cx, (), with!([log], move |()| log.push("side")));
}

async fn a_first_pass_that_fails_starts_nothing() {
    let log = Log::new();
    let composition = immediate(with!([log], move |cx| {
        everything(cx, "a", &log);
        panic!("broken");
    }));
    composition.failed().await;
    log.expect(&[]);
}

async fn a_later_pass_that_fails_starts_nothing() {
    let (log, name) = (Log::new(), State::new("old"));
    let composition = stepped(with!([log, name], move |cx| {
        everything(cx, name.get(), &log);
        assert_eq!(name.get(), "old");
    }))
    .await;
    name.set("new");
    composition.frame().await;
    composition.failed().await;
    log.expect(&["enter old", "side", "start old", "leave old", "drop old"]);
}

async fn every_ending_cleans_up_once() {
    for ending in ["shutdown", "drop", "pass", "effect", "side effect"] {
        let (log, cause) = (Log::new(), State::new(""));
        let composition = immediate(with!([log, cause], move |cx| {
            everything(cx, "a", &log);
            let cause = cause.get();
            assert_ne!(cause, "pass");
            side_effect(cx, (), move |()| assert_ne!(cause, "side effect"));
            launched_effect(
                cx,
                cause == "effect",
                async |fail| if fail { Err(EffectError::new("no")) } else { Ok(()) },
            );
        }));
        log.wait_for("start a").await;
        cause.set(ending);
        match ending {
            "shutdown" => composition.shutdown().await.unwrap(),
            "drop" => {
                drop(composition);
                log.wait_for("drop a").await;
            }
            _ => assert_eq!(composition.failed().await, composition.shutdown().await.unwrap_err()),
        }
        assert_eq!(log.take(), ["enter a", "side", "start a", "leave a", "drop a"], "{ending}");
    }
}

async fn a_clean_up_that_panics_does_not_stop_the_others() {
    let log = Log::new();
    let composition = stepped(with!([log], move |cx| {
        resource(cx, "a", &log);
        disposable_effect(cx, (), |()| on_dispose(|| panic!("stuck")));
        resource(cx, "b", &log);
    }))
    .await;
    assert_eq!(composition.shutdown().await.unwrap_err().message(), "panicked: stuck");
    log.expect(&["enter a", "enter b", "leave b", "leave a"]);
}

async fn a_set_up_that_fails_is_not_cleaned_up() {
    let log = Log::new();
    let composition = immediate(with!([log], move |cx| {
        resource(cx, "before", &log);
        disposable_effect(cx, &log, |log| {
            "x".parse::<u8>()?;
            Ok(on_dispose(move || log.push("leave broken")))
        });
        everything(cx, "after", &log);
    }));
    assert_points_at(composition.failed().await.location(), "parse::<u8>()?");
    log.expect(&["enter before", "leave before"]);
}
