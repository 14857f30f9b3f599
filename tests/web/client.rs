//! The test client behaves as a browser would.

use std::panic::{AssertUnwindSafe, catch_unwind};

use dacapo::animation::{Offset, Size};
use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;

use crate::support::{Log, counter, ms};

fn panic_of<T: std::fmt::Debug>(action: impl FnOnce() -> T) -> String {
    *catch_unwind(AssertUnwindSafe(action)).unwrap_err().downcast().unwrap()
}

#[tokio::test(start_paused = true)]
async fn finds_by_selector_text_and_label() {
    let client = TestClient::new(|cx| {
        html::ul(cx).children(|cx| {
            html::li(cx).class("row odd").children(|cx| html::b(cx).text(" one\n two "));
            html::li(cx).class("row").attr("data-tags", "a,b").id("caption").text("three");
        });
        html::label(cx).r#for("city").text("City");
        html::input(cx).id("city");
        html::label(cx).children(|cx| {
            text(cx, "Size");
            html::select(cx).children(|cx| html::option(cx).text("Small"));
        });
        html::nav(cx).aria("labelledby", "caption");
    })
    .await;
    assert_eq!(client.find_text("one two"), client.find("ul > li.odd:first-child b"));
    assert_eq!(client.find("li + li"), client.find("[data-tags='a,b']"));
    assert_eq!(client.find_all("nav, .row").len(), 3);
    assert!(client.find(".odd").has_class("row") && client.find("#caption").find_all("b").is_empty());
    assert_eq!(client.find_label("City"), client.find("#city"));
    assert_eq!(client.find_label("Size").value(), "Small");
    assert_eq!(client.find_label("three"), client.find("nav"));

    assert!(panic_of(|| client.find("li")).starts_with("2 elements have the selector `li`"));
    assert!(panic_of(|| client.find_text("four")).contains(">three</li>"));
    assert!(panic_of(|| client.find_label("Town")).contains(r#"["City", "Size", "three"]"#));
    assert!(panic_of(|| client.find("li:nth-child(2)")).contains("is not a selector"));
}

#[tokio::test(start_paused = true)]
async fn clicks_bubble_unless_stopped_or_disabled() {
    let log = Log::default();
    let client = TestClient::new(with!([log], move |cx| {
        html::div(cx).on_click(&log, |log| log.push("outer")).children(|cx| {
            html::button(cx).on_click(&log, |log| log.push("plain")).children(|cx| html::b(cx).text("Plain"));
            html::button(cx).on(events::click().stop_propagation(), &log, |log, _| log.push("stop")).text("Stop");
            html::button(cx).disabled(true).on_click(&log, |log| log.push("disabled")).text("Off");
        });
    }))
    .await;
    client.find_text("Plain").click().await;
    log.expect(&["plain", "outer"]);
    assert_eq!(client.focused(), Some(client.find("button:first-child")));
    client.find_text("Stop").click().await;
    client.find_text("Off").click().await;
    log.expect(&["stop"]);
}

#[tokio::test(start_paused = true)]
async fn keys_move_the_focus_and_work_buttons() {
    let log = Log::default();
    let client = TestClient::new(with!([log], move |cx| {
        html::input(cx)
            .on(events::key_down().keys(["x"]).prevent_default(), &log, |log, key| {
                log.push(format!("{} {}", key.code, key.modifiers.control));
            })
            .on(events::change(), &log, |log, input| log.push(input.value))
            .on(events::blur(), &log, |log, ()| log.push("blur"));
        html::a(cx).href("/").tab_index(-1).text("Skipped");
        counter(cx);
    }))
    .await;
    client.find("input").type_text("axbc").await;
    for key in ["Backspace", "Control+x", "Tab", "Enter", " ", "Shift+Tab"] {
        client.press(key).await;
    }
    log.expect(&["KeyX false", "KeyX true", "ab", "blur"]);
    assert_eq!(client.find("output").text(), "2");
    assert_eq!(client.find(":focus"), client.find("input"));
}

#[tokio::test(start_paused = true)]
async fn a_debounced_event_waits_for_quiet_or_for_a_click() {
    let log = Log::default();
    let client = TestClient::new(with!([log], move |cx| {
        html::input(cx).on(events::input().debounce(ms(200)), &log, |log, input| log.push(input.value));
        html::button(cx).on_click(&log, |log| log.push("click"));
    }))
    .await;
    let field = client.find("input");
    field.type_text("a").await;
    client.advance(ms(199)).await;
    field.type_text("b").await;
    client.advance(ms(199)).await;
    log.expect(&[]);
    client.advance(ms(1)).await;
    log.expect(&["ab"]);
    field.type_text("c").await;
    client.find("button").click().await;
    log.expect(&["abc", "click"]);
}

#[tokio::test(start_paused = true)]
async fn a_throttled_event_sends_the_first_and_the_last() {
    let log = Log::default();
    let client = TestClient::new(with!([log], move |cx| {
        html::div(cx).on(events::scroll(), &log, |log, scroll| log.push(scroll.offset.y));
    }))
    .await;
    let list = client.find("div");
    list.set_box(Offset::default(), Size::new(100.0, 100.0)).await;
    list.set_content_size(Size::new(100.0, 400.0));
    for y in [10.0, 20.0, 9000.0] {
        list.scroll_to(Offset::new(0.0, y)).await;
    }
    log.expect(&["10"]);
    client.advance(ms(16)).await;
    log.expect(&["300"]);
}

#[tokio::test(start_paused = true)]
async fn surroundings_are_state() {
    let client = TestClient::new(|cx| {
        let page = page(cx);
        let (width, keyboard) = (page.viewport().unwrap().width, page.keyboard());
        text(cx, format!("{width} {} {} {}", keyboard.visible, keyboard.height, page.reduced_motion()));
    })
    .await;
    assert_eq!(client.text(), "1024 false 0 false");
    client.set_viewport(Size::new(390.0, 844.0)).await;
    client.set_keyboard_height(300.0).await;
    assert_eq!(client.text(), "390 true 300 false");
    client.drop_link().await;
    client.set_reduced_motion(true).await;
    client.restore_link().await.unwrap();
    assert_eq!(client.text(), "390 true 300 true");
}

#[tokio::test(start_paused = true)]
async fn settling_follows_a_long_chain_of_effects_without_moving_time() {
    let start = tokio::time::Instant::now();
    let client = TestClient::new(|cx| {
        let step = remember_state(cx, || 0);
        launched_effect(cx, (&step, step.get()), async |(step, now)| {
            tokio::task::yield_now().await;
            step.set(200.min(now + 1));
            Ok(())
        });
        text(cx, step.get());
    })
    .await;
    assert_eq!((client.text(), start.elapsed()), ("200".into(), ms(0)));
}

#[tokio::test(start_paused = true)]
async fn a_deep_page_can_be_read() {
    fn nest(cx: &mut Cx, depth: u32) {
        html::div(cx).children(|cx| if depth == 0 { text(cx, "bottom") } else { nest(cx, depth - 1) });
    }
    assert_eq!(TestClient::new(|cx| nest(cx, 200)).await.text(), "bottom");
}

#[tokio::test(start_paused = true)]
async fn a_client_can_run_in_a_task_of_its_own() {
    let visit = tokio::spawn(async {
        let client = TestClient::new(|cx| {
            html::textarea(cx);
            html::select(cx).values(["a"]).children(|cx| {
                for name in ["a", "b", "c"] {
                    html::option(cx).text(name);
                }
            });
        })
        .await;
        let (note, select) = (client.find("textarea"), client.find("select"));
        note.fill("one").await;
        note.type_text("\ntwo").await;
        note.drag(Offset::new(50.0, 0.0), ms(20)).await;
        select.choose(vec!["b".to_owned(), "c".to_owned()]).await;
        client.restore_link().await.unwrap();
        (note.value(), select.values())
    });
    assert_eq!(visit.await.unwrap(), ("one\ntwo".into(), vec!["b".into(), "c".into()]));
}
