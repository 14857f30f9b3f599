//! The dropdown menu.

use dacapo::animation::{Offset, Size};
use dacapo::gesture::ScrollState;
use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;
use dacapo::web::widgets::*;

use super::{focused, place};
use crate::support::{Log, ms, open, secs};

fn editor(cx: &mut Cx, log: &Log) {
    let open = remember_state(cx, || false);
    let around = html::div(cx).id("around").on(events::key_down().keys(["Escape"]), log, |log, _| log.push("escape"));
    around.children(|cx| {
        html::span(cx).id("anchor").children(|cx| {
            menu_button(cx, &open).text("Edit");
            dropdown_menu(cx, &open).label("Actions").offset(Offset::new(10.0, 5.0)).children(|cx| {
                for name in ["Cut", "Copy", "Paste", "Delete"] {
                    menu_item(cx).disabled(name == "Paste").on_click(log, move |log| log.push(name)).text(name);
                }
                menu_divider(cx);
                menu_item(cx).on(events::click().stop_propagation(), log, |log, _| log.push("Zoom")).text("Zoom");
            });
        });
        button(cx).text("After");
    });
}

async fn opened(right_to_left: bool) -> (TestClient, Log) {
    let log = Log::default();
    let client =
        open(&Live::builder().right_to_left(right_to_left).build(with!([log], move |cx| editor(cx, &log)))).await;
    client.find_text("Edit").click().await;
    (client, log)
}

fn is_open(client: &TestClient) -> bool {
    let is_open = !client.find_all("[role=menu]").is_empty();
    assert_eq!(client.find_text("Edit").attr("aria-expanded"), Some(is_open.to_string()));
    is_open
}

async fn corner(client: &TestClient) -> String {
    client.advance(ms(100)).await;
    let menu = client.find_label("Actions");
    format!("{} {}", menu.style("left").unwrap(), menu.style("top").unwrap())
}

#[tokio::test(start_paused = true)]
async fn an_item_runs_its_handler_closes_the_menu_and_gives_the_focus_back() {
    let (client, log) = opened(false).await;
    client.find_text("Copy").click().await;
    log.expect(&["Copy"]);
    assert_eq!((is_open(&client), &*focused(&client)), (false, "Edit"));
}

#[tokio::test(start_paused = true)]
async fn it_stays_open_for_a_disabled_item_a_divider_and_a_stopped_click() {
    let (client, log) = opened(false).await;
    for element in [client.find_text("Paste"), client.find("[role=separator]"), client.find_text("Zoom")] {
        element.click().await;
    }
    log.expect(&["Zoom"]);
    assert!(is_open(&client));
}

#[tokio::test(start_paused = true)]
async fn the_outside_its_own_button_and_the_rest_of_the_anchor_close_it() {
    for selector in ["#around", "[aria-haspopup=menu]", "#anchor"] {
        let (client, _) = opened(false).await;
        assert!(is_open(&client));
        client.find(selector).click().await;
        assert!(!is_open(&client), "{selector}");
    }
}

#[tokio::test(start_paused = true)]
async fn escape_closes_only_the_menu_and_tab_moves_on() {
    let (client, log) = opened(false).await;
    client.press("Escape").await;
    assert_eq!((is_open(&client), &*focused(&client)), (false, "Edit"));
    log.expect(&[]);
    client.press("Escape").await;
    log.expect(&["escape"]);

    client.press("ArrowDown").await;
    assert!(is_open(&client));
    client.press("Tab").await;
    assert_eq!((is_open(&client), &*focused(&client)), (false, "After"));
}

#[tokio::test(start_paused = true)]
async fn keys_move_the_focus_with_no_word_from_the_server() {
    let (client, log) = opened(false).await;
    assert_eq!(focused(&client), "Cut");
    client.stop_reading();
    let (down, up) = ("ArrowDown", "ArrowUp");
    for (key, item) in [(down, "Copy"), (down, "Delete"), ("End", "Zoom"), (down, "Cut"), (up, "Zoom"), ("Home", "Cut")]
    {
        client.press(key).await;
        assert_eq!(focused(&client), item, "{key}");
    }
    client.press("d").await;
    client.press("Enter").await;
    log.expect(&["Delete"]);
}

#[tokio::test(start_paused = true)]
async fn it_flips_at_each_edge_of_the_window() {
    let cases = [
        (false, (0.0, 0.0), "10px 35px"),
        (false, (974.0, 0.0), "814px 35px"),
        (false, (0.0, 738.0), "10px 433px"),
        (false, (400.0, 100.0), "410px 135px"),
        (true, (400.0, 100.0), "240px 135px"),
        (true, (0.0, 738.0), "10px 433px"),
    ];
    for (right_to_left, (x, y), expected) in cases {
        let (client, _) = opened(right_to_left).await;
        place(&client.find("#anchor"), [x, y, 50.0, 30.0]).await;
        assert!(!client.find_label("Actions").has_class("dc-placed"));
        place(&client.find_label("Actions"), [0.0, 0.0, 200.0, 300.0]).await;
        assert_eq!(corner(&client).await, expected);
        assert!(client.find_label("Actions").has_class("dc-placed"));
    }
}

#[tokio::test(start_paused = true)]
async fn it_follows_a_resize_and_a_scroll_and_is_then_idle() {
    let (client, _) = opened(false).await;
    place(&client.find("#anchor"), [150.0, 200.0, 50.0, 30.0]).await;
    place(&client.find_label("Actions"), [0.0, 0.0, 200.0, 300.0]).await;
    assert_eq!(corner(&client).await, "160px 235px");
    client.set_viewport(Size::new(300.0, 400.0)).await;
    assert_eq!(corner(&client).await, "92px 92px");

    place(&client.find("#anchor"), [150.0, 20.0, 50.0, 30.0]).await;
    client.find("#around").scroll_to(Offset::new(0.0, 180.0)).await;
    assert_eq!(corner(&client).await, "92px 55px");
    client.take_messages();
    client.advance(secs(20)).await;
    assert_eq!(client.take_messages(), ["{}"]);
}

#[tokio::test(start_paused = true)]
async fn an_effect_can_scroll_it_to_the_end_on_opening() {
    let (open, scroll) = (State::new(true), ScrollState::new(0));
    let client = TestClient::new(with!([scroll], move |cx| {
        html::div(cx).children(|cx| {
            dropdown_menu(cx, &open).scroll_state(&scroll).children(|cx| {
                launched_effect(cx, &scroll, async |scroll| Ok(_ = scroll.scroll_to(i32::MAX).await?));
                (0..50).for_each(|number| menu_item(cx).text(number));
            });
        });
    }))
    .await;
    let items = client.find(".dc-menu-items");
    items.set_content_size(Size::new(200.0, 2000.0));
    place(&items, [0.0, 0.0, 200.0, 700.0]).await;
    client.advance(ms(100)).await;
    assert_eq!((scroll.value(), items.scroll_offset().y), (1300, 1300.0));
}
