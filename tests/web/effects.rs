//! Effects that are handed their element.

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;
use dacapo::{OnDispose, web::render_to_string};

use crate::support::{Log, open};

fn logged(_: ElementRef, (log, name): (Log, String)) -> OnDispose {
    log.push(format!("{name} in"));
    on_dispose(move || log.push(format!("{name} out")))
}

#[tokio::test(start_paused = true)]
async fn refs_coexist_and_conditional_ones_come_and_go() {
    let (log, step) = (Log::default(), State::new(0));
    let client = TestClient::new(with!([log, step], move |cx| {
        if step.get() < 4 {
            html::p(cx)
                .with_ref((&log, "a"), logged)
                .when(step.get() == 2, |p| p.with_ref((&log, "b"), logged))
                .with_ref((&log, "c"), logged)
                .text(step.get());
        }
    }))
    .await;
    log.expect(&["a in", "c in"]);
    for expected in [&[][..], &["b in"], &["b out"], &["c out", "a out"]] {
        step.update(|step| *step += 1);
        client.settle().await;
        log.expect(expected);
    }
    client.close().await;
    log.expect(&[]);
}

#[tokio::test(start_paused = true)]
async fn disposable_effects_run_before_side_effects_and_keys_decide_which() {
    let (log, name, tick) = (Log::default(), State::new("a"), State::new(0));
    let client = TestClient::new(with!([log, name, tick], move |cx| {
        html::div(cx).id(tick.get()).children(|cx| {
            dom_side_effect(cx, (), with!([log], move |_, ()| log.push("every")));
            dom_side_effect_keyed(cx, (&log, name.get()), |_, (log, name)| log.push(format!("keyed {name}")));
            disposable_ref_effect(cx, (&log, name.get()), logged);
            disposable_ref_effect(cx, (&log, "fixed"), logged);
        });
    }))
    .await;
    log.expect(&["a in", "fixed in", "every", "keyed a"]);
    tick.set(1);
    client.settle().await;
    log.expect(&["every"]);
    name.set("b");
    client.settle().await;
    log.expect(&["a out", "b in", "every", "keyed b"]);
    client.close().await;
    log.expect(&["fixed out", "b out"]);
}

#[tokio::test(start_paused = true)]
async fn the_enclosing_element_is_the_nearest() {
    #[composable]
    fn sign(cx: &mut Cx, name: &str) {
        let element = enclosing_element(cx);
        disposable_effect(cx, (&element, name), |(element, name)| {
            element.set_property("signed", name);
            on_dispose(|| {})
        });
    }
    let client = TestClient::new(|cx| {
        html::main(cx).children(|cx| {
            html::p(cx).children(|cx| sign(cx, "inner"));
            sign(cx, "outer");
        });
    })
    .await;
    assert_eq!(["p", "main"].map(|tag| client.find(tag).property::<String>("signed").unwrap()), ["inner", "outer"]);
    let failure = render_to_string(|cx| sign(cx, "nobody")).unwrap_err();
    assert!(failure.to_string().contains("no element around"), "{failure}");
}

#[tokio::test(start_paused = true)]
async fn a_clean_up_reaches_the_leaving_element_and_nothing_later_does() {
    let (log, shown, kept) = (Log::default(), State::new(true), State::new(None));
    let live = Live::new(with!([shown, kept], move |cx| {
        if shown.get() {
            html::section(cx).children(|cx| {
                let chart = html::div(cx).with_ref(&kept, |element, kept| {
                    kept.set(Some(element.clone()));
                    element.call_hook("chart", "mount");
                    on_dispose(move || element.call_hook("chart", "unmount"))
                });
                chart.foreign_children();
            });
        }
    }));
    let chart = with!([log], move |step: String| {
        log.push(step);
        Ok(())
    });
    let client = TestClient::builder(&live).hook("chart", chart).open().await.unwrap();
    shown.set(false);
    client.settle().await;
    kept.get().unwrap().call_hook("chart", "late");
    client.settle().await;
    log.expect(&["mount", "unmount"]);
}

#[track_caller]
fn on_click_outside<'a>(mut element: Element<'a>, log: &Log) -> Element<'a> {
    let outside = callback(element.cx(), log, |log, _| log.push("outside"));
    element.with_ref(&outside, |element, outside| {
        let listener = element.listen_outside(events::pointer_down(), &outside);
        on_dispose(move || drop(listener))
    })
}

#[track_caller]
fn on_hover<'a>(mut element: Element<'a>, log: &Log) -> Element<'a> {
    let enter = callback(element.cx(), log, |log, _| log.push("enter"));
    let leave = callback(element.cx(), log, |log, _| log.push("leave"));
    element.with_ref((&enter, &leave), |element, (enter, leave)| {
        let listeners =
            [element.listen(events::pointer_enter(), &enter), element.listen(events::pointer_leave(), &leave)];
        on_dispose(move || drop(listeners))
    })
}

#[tokio::test(start_paused = true)]
async fn two_extensions_share_one_element() {
    let (log, dismissible) = (Log::default(), State::new(true));
    let client = open(&Live::new(with!([log, dismissible], move |cx| {
        let menu = html::menu(cx).when(dismissible.get(), |menu| on_click_outside(menu, &log));
        on_hover(menu, &log).children(|cx| html::li(cx).text("Item"));
    })))
    .await;
    client.find_text("Item").click().await;
    client.click_background().await;
    log.expect(&["enter", "leave", "outside"]);
    dismissible.set(false);
    client.settle().await;
    client.find_text("Item").hover().await;
    client.click_background().await;
    log.expect(&["enter", "leave"]);
}
