use std::time::Duration;

use dacapo::gesture::*;
use dacapo::web::widgets::*;

use super::{show, slide_finger, wheel};
use crate::harness::*;

const TOP: &str = "$('area').scrollTop";

/// Its border and padding are not in the box that is scrolled through.
fn tall_area(cx: &mut Cx, state: &ScrollState) {
    scroll_area(cx, state)
        .element(|area| area.id("area").placed(0, 0, 300, 220).style("border", "10px solid").style("padding", "5px"))
        .children(|cx| drop(html::div(cx).id("content").style("height", "1990px")));
    echo_button(cx);
}

async fn measured_area() -> (Site, Tab, ScrollState) {
    let state = ScrollState::new(0);
    let (site, tab) = show(&state, tall_area).await;
    until_equal(|| state.max_value(), Some(1800)).await;
    (site, tab, state)
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_wheel_the_keys_and_a_finger_move_the_state() {
    let (_site, tab, state) = measured_area().await;
    wheel(&tab, (100.0, 100.0), (0.0, 120.0)).await;
    until_equal(|| state.value(), 120).await;
    tab.press("Tab").await;
    tab.press("End").await;
    until_equal(|| state.value(), 1800).await;
    tab.enable_touch().await;
    slide_finger(&tab, (100.0, 30.0), (100.0, 190.0)).await;
    until("the finger scrolled back", || state.value() < 1700).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn an_animation_runs_to_its_end_on_a_slow_link() {
    let (site, tab, state) = measured_area().await;
    site.link.set_round_trip(150);
    assert_eq!(state.animate_scroll_to(900).with(tween(600)).await, Ok(900.0));
    tab.until(TOP, 900).await;
    tab.next_frame().await;
    tab.round_trip().await;
    assert_eq!(state.value(), 900);
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_user_interrupts_an_animation_and_is_not_pulled_back() {
    let (site, tab, state) = measured_area().await;
    site.link.set_round_trip(150);
    let creep = state.scroll(async |scope| {
        let mut ticks = tokio::time::interval(Duration::from_millis(20));
        for delta in [1.0, 1.0, -1.0, -1.0].into_iter().cycle() {
            ticks.tick().await;
            scope.drag_by(delta);
        }
    });
    let creep = tokio::spawn(creep.into_future());
    tab.until(&format!("{TOP} > 0"), true).await;
    tab.run("window.seen = []; $('area').onscroll = () => seen.push($('area').scrollTop); $('area').scrollTop = 700")
        .await;
    assert_eq!(creep.await.unwrap(), Err(GestureError::Interrupted));
    until_equal(|| state.value(), 700).await;
    tab.round_trip().await;
    tab.check(&format!("[{TOP}, [...new Set(seen)]]"), (700, [700])).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn an_effect_scrolls_to_the_end_and_shrinking_content_pulls_it_back() {
    let state = ScrollState::new(0);
    let (_site, tab) = show(&state, |cx, state| {
        launched_effect(cx, state, async |state| Ok(state.scroll_to(i32::MAX).await.map(drop)?));
        tall_area(cx, state);
    })
    .await;
    tab.until(TOP, 1800).await;
    until_equal(|| state.value(), 1800).await;
    tab.run("$('content').style.height = '490px'").await;
    until_equal(|| (state.value(), state.max_value()), (300, Some(300))).await;
    assert!(!state.last_scrolled_backward() && !state.is_scroll_in_progress(), "it counted as the user's scroll");
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn right_to_left_it_counts_from_the_right() {
    let state = ScrollState::new(50);
    let (_site, tab) = show(&state, |cx, state| {
        text_direction(cx, true, |cx| {
            let area = scroll_area(cx, state).horizontal().element(|area| area.id("area").placed(0, 0, 300, 100));
            area.children(|cx| html::div(cx).style("width", "1000px").text("שלום"));
        });
    })
    .await;
    tab.until("$('area').scrollLeft", -50).await;
    wheel(&tab, (100.0, 20.0), (-120.0, 0.0)).await;
    until_equal(|| (state.value(), state.max_value()), (170, Some(700))).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_hundred_thousand_rows_are_where_they_belong() {
    let state = ScrollState::new(0);
    let (_site, tab) = show(&state, |cx, state| {
        lazy_column(cx, state, 100_000, 100).element(|list| list.id("area").placed(0, 0, 300, 400)).rows(text);
    })
    .await;
    let row_at = |y| format!("document.elementFromPoint(50, {y}).textContent");
    until_equal(|| state.max_value(), Some(9_999_600)).await;
    tab.run("$('area').scrollTop = 5000050").await;
    tab.until(&format!("[{}, {}]", row_at(45), row_at(55)), ["50000", "50001"]).await;
    tab.check("document.querySelectorAll('[role=listitem]').length", 13).await;
    state.scroll_to(i32::MAX).await.unwrap();
    tab.until(&row_at(395), "99999").await;
}
