//! Reaching real elements: commands, listeners, hooks and extensions.

use dacapo::animation::{Offset, Rect};
use dacapo::web::BrowserError;
use serde_json::Value;

use crate::harness::*;

#[path = "../../examples/element_effects/extensions.rs"]
mod extensions;
use extensions::Extensions;

type Handle = State<Option<ElementRef>>;

/// Gives the test the element's handle.
#[track_caller]
fn share<'a, K>(element: Element<'a, K>, handle: &Handle) -> Element<'a, K> {
    element.with_ref(handle, |element, handle| {
        handle.set(Some(element));
        on_dispose(|| {})
    })
}

fn with_hooks() -> dacapo::web::LiveBuilder {
    Live::builder().hooks(include_str!("hooks.js"))
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn every_command_reaches_the_element() {
    let shared: [Handle; 2] = Default::default();
    let (site, tab) = Site::show(&shared, |cx, [list, note]| {
        let element = html::div(cx).id("list").tab_index(0).placed(10, 20, 200, 100).style("overflow", "hidden");
        share(element, list).children(|cx| {
            html::div(cx).style("height", "500px");
            share(html::div(cx).id("note").style("height", "50px"), note);
        });
    })
    .await;
    site.link.set_round_trip(40);
    let [list, note] = shared.map(|handle| handle.get().unwrap());

    list.focus();
    tab.until("document.activeElement.id", "list").await;
    list.blur();
    tab.until("document.activeElement.id", "").await;
    note.scroll_into_view();
    tab.until("$('list').scrollTop", 450).await;
    list.scroll_to(Offset::new(0.0, 30.0));
    assert_eq!(note.measure().await.unwrap(), Rect::new(10.0, 490.0, 210.0, 540.0));
    list.scroll_to(Offset::new(0.0, f32::INFINITY));
    note.set_text("<b>plain</b>");
    note.set_property("lang", "fr");
    tab.until("[$('list').scrollTop, $('note').textContent, $('note').lang]", (450, "<b>plain</b>", "fr")).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn properties_and_styles_come_and_go() {
    let (is_set, is_shown) = (State::new(true), State::new(true));
    let (_site, tab) = Site::show(&(is_set.clone(), is_shown.clone()), |cx, (is_set, is_shown)| {
        html::input(cx).id("box").r#type("checkbox").when(is_set.get(), |checkbox| {
            checkbox.property("indeterminate", true).style("color", "red !important").property("maxLength", 2)
        });
        if is_shown.get() {
            // It starts as -1, which its setter refuses.
            html::input(cx).id("short").property("maxLength", 3);
        }
        echo_button(cx);
    })
    .await;
    let state = "[$('box').indeterminate, $('box').getAttribute('style'), $('short')?.maxLength]";
    tab.check(state, (true, "color: red !important;", 3)).await;
    is_set.set(false);
    is_shown.set(false);
    tab.until(state, (false, (), ())).await;
    tab.check("$('box').maxLength", -1).await;
    tab.round_trip().await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_shorthand_and_its_part_keep_their_order_through_changes() {
    let margins = State::new(("1px", true));
    let (_site, tab) = Site::show(&margins, |cx, margins| {
        let (all, is_flush) = margins.get();
        html::p(cx).id("box").style("margin", all).when(is_flush, |p| p.style("margin-top", "0px"));
    })
    .await;
    let state = "[$('box').style.marginLeft, $('box').style.marginTop]";
    margins.set(("2px", true));
    tab.until(state, ["2px", "0px"]).await;
    margins.set(("2px", false));
    tab.until(state, ["2px", "2px"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn size_is_observed_and_document_and_window_are_heard_until_the_effect_leaves() {
    let (log, width, listening) = (Log::default(), State::new(100), State::new(true));
    let (_site, tab) = Site::show(&(log.clone(), width.clone(), listening.clone()), |cx, (log, width, listening)| {
        let resized = callback(cx, log, |log, size: dacapo::animation::Size| log.note(size.width));
        let pressed = callback(cx, log, |log, key: events::Keystroke| log.note(key.key));
        let pinged = callback(cx, log, |log, ()| log.note("ping"));
        html::div(cx).id("box").placed(0, 0, width.get(), 10).when(listening.get(), |element| {
            element.with_ref((), move |element, ()| {
                let listeners = [
                    element.listen(events::resize(), &resized),
                    element.listen_on_document(events::key_down(), &pressed),
                    element.listen_on_window(events::named("ping"), &pinged),
                ];
                on_dispose(|| drop(listeners))
            })
        });
        echo_button(cx);
    })
    .await;
    log.take(&["100"]).await;
    width.set(150);
    log.take(&["150"]).await;
    tab.press("k").await;
    tab.run("dispatchEvent(new Event('ping'))").await;
    log.take(&["k", "ping"]).await;

    listening.set(false);
    width.set(200);
    tab.until("$('box').offsetWidth", 200).await;
    tab.run(
        "window.sent = 0; const send = WebSocket.prototype.send;
        WebSocket.prototype.send = function (text) { sent += text.includes(','); send.call(this, text); }; 0",
    )
    .await;
    tab.press("k").await;
    tab.run("dispatchEvent(new Event('ping'))").await;
    tab.next_frame().await;
    tab.round_trip().await;
    tab.check("sent", 1).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn hooks_take_and_return_json_and_report_what_goes_wrong() {
    let handle = Handle::default();
    let app = live(with_hooks(), &handle, |cx, handle| drop(share(html::div(cx).id("target"), handle)));
    let (_site, tab) = Site::open(app).await;
    let element = handle.get().unwrap();
    let ask = async |name, argument| element.ask_hook::<Value>(name, argument).await;

    assert_eq!(ask("describe", json!({ "numbers": [1, 2] })).await.unwrap(), json!({ "id": "target", "sum": 3 }));
    assert_eq!(ask("later", json!("soon")).await.unwrap(), "soon!");
    assert_eq!(ask("nothing", Value::Null).await.unwrap(), Value::Null);
    for (name, reason) in [
        ("throws", "out of ink"),
        ("rejects", "out of paper"),
        ("circular", "circular"),
        ("huge", "too large"),
        ("missing", "no function named missing"),
        ("constructor", "no function named constructor"),
    ] {
        let error = ask(name, Value::Null).await.unwrap_err().to_string();
        assert!(error.contains(reason), "{name}: {error}");
    }
    assert!(matches!(element.ask_hook::<u8>("later", "text").await, Err(BrowserError::Json(_))));

    element.call_hook("throws", ());
    until("the error reaches the console", || tab.take_uncaught().concat().contains("out of ink")).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn foreign_children_are_untouched_by_patches_and_reachable_by_the_clean_up() {
    let (log, rows, handle) = (Log::default(), State::new("wab"), Handle::default());
    let app = live(with_hooks(), &(log.clone(), rows.clone(), handle.clone()), |cx, (log, rows, handle)| {
        for row in rows.get().chars() {
            key(cx, row, |cx| match row {
                'w' => share(html::div(cx).id("widget").class(rows.get()), handle)
                    .on(events::custom::<u8>("mounted"), log, |log, count| log.note(count))
                    .with_ref((), |element, ()| {
                        element.call_hook("mount", ());
                        on_dispose(move || element.call_hook("unmount", ()))
                    })
                    .foreign_children(),
                _ => html::div(cx).text(row),
            });
        }
    });
    let (_site, tab) = Site::open(app).await;
    log.take(&["1"]).await;
    tab.run("window.farewells = []; window.theirs = $('widget').firstChild; 0").await;
    rows.set("bacw");
    tab.until_text("dacapo", "bactheirs").await;
    tab.check("[$('widget').className, $('widget').firstChild === theirs]", ("bacw", true)).await;

    rows.set("b");
    tab.until("farewells", ["theirs", "aborted"]).await;
    assert!(matches!(handle.get().unwrap().measure().await, Err(BrowserError::Gone)));
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn click_outside_and_hover_are_independent_on_one_element() {
    let (log, dismissable) = (Log::default(), State::new(true));
    let (_site, tab) = Site::show(&(log.clone(), dismissable.clone()), |cx, (log, dismissable)| {
        let hovered = remember_state(cx, || false);
        let outside = callback(cx, log, |log, ()| log.note("outside"));
        html::div(cx)
            .id("menu")
            .placed(0, 0, 100, 100)
            .when(dismissable.get(), |menu| menu.on_click_outside(&outside))
            .track_hover(&hovered)
            .children(|cx| html::span(cx).id("item").text(hovered.get()));
        let stopped = events::click().stop_propagation();
        html::div(cx).id("other").placed(200, 0, 100, 100).on(stopped, log, |log, _| log.note("other"));
        echo_button(cx);
    })
    .await;
    for expected in [&["outside", "other"][..], &["other"]] {
        tab.hover((50.0, 50.0)).await;
        tab.until_text("item", "true").await;
        tab.click("item").await;
        tab.click("other").await;
        tab.until_text("item", "false").await;
        log.take(expected).await;
        dismissable.set(false);
        tab.round_trip().await;
    }
}
