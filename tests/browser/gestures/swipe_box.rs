use dacapo::gesture::remember_scroll_state;
use dacapo::web::widgets::SwipeSide::{End, Start};
use dacapo::web::widgets::*;

use super::{left_of, show, slide_finger, slide_mouse, wheel};
use crate::harness::*;

type Shared = (Vec<SwipeBoxState>, Log, bool);

#[composable]
fn row(cx: &mut Cx, index: usize, state: &SwipeBoxState, log: &Log) {
    let action = |cx: &mut Cx, name: &'static str| {
        let button = html::button(cx).id(format!("{name}{index}"));
        button.on_click((log, index), move |(log, index)| log.note(format!("{name} {index}"))).text(name);
    };
    swipe_box(cx, state)
        .label(format!("Task {index}"))
        .element(|row| row.id(format!("row{index}")))
        .start(|cx, _| action(cx, "Pin"))
        .end(|cx, _| ["Later", "Drop"].into_iter().for_each(|name| action(cx, name)))
        .children(|cx| html::span(cx).text(format!("Task {index}")));
}

/// Rows of 400 by 60 pixels, from the top left corner.
fn tasks(cx: &mut Cx, (states, log, right_to_left): &Shared) {
    let scroll = remember_scroll_state(cx, 0);
    text_direction(cx, *right_to_left, |cx| {
        swipe_group(cx, |cx| {
            lazy_column(cx, &scroll, states.len(), 60)
                .element(|list| list.placed(0, 0, 400, 300).style("scrollbar-width", "none"))
                .rows(|cx, index| row(cx, index, &states[index], log));
        });
    });
}

async fn open(right_to_left: bool) -> (Site, Tab, Vec<SwipeBoxState>, Log) {
    let (states, log) = (Vec::from_iter((0..30).map(|_| SwipeBoxState::new())), Log::default());
    let (site, tab) = show(&(states.clone(), log.clone(), right_to_left), tasks).await;
    tab.until("document.querySelector('[data-unanchored]')", ()).await;
    (site, tab, states, log)
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_finger_opens_one_row_at_a_time_and_taps_its_action() {
    let (site, tab, states, log) = open(false).await;
    tab.enable_touch().await;
    site.link.set_round_trip(150);
    slide_finger(&tab, (300.0, 30.0), (100.0, 30.0)).await;
    tab.touch("touchEnd", &[]).await;
    until_equal(|| states[0].progress(End), 1.0).await;
    tab.until("$('Drop0').getBoundingClientRect().right", 400).await;

    slide_finger(&tab, (100.0, 90.0), (300.0, 90.0)).await;
    tab.touch("touchEnd", &[]).await;
    until_equal(|| (states[0].progress(End), states[1].progress(Start)), (0.0, 1.0)).await;
    tab.until(&format!("[{}, $('Pin1').parentNode.inert]", left_of("Pin1")), (0, false)).await;
    tab.touch("touchStart", &[(40.0, 90.0)]).await;
    tab.touch("touchEnd", &[]).await;
    log.take(&["Pin 1"]).await;
    until_equal(|| states[1].progress(Start), 0.0).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn right_to_left_the_end_is_on_the_left_and_the_wheel_closes_it() {
    let (_site, tab, states, _) = open(true).await;
    slide_mouse(&tab, (100.0, 90.0), (300.0, 90.0)).await;
    tab.mouse_up((300.0, 90.0)).await;
    until_equal(|| states[1].progress(End), 1.0).await;
    tab.until(&left_of("Drop1"), 0).await;
    wheel(&tab, (300.0, 200.0), (0.0, 20.0)).await;
    until_equal(|| states[1].progress(End), 0.0).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_keyboard_passes_over_hidden_actions_and_reaches_shown_ones() {
    let (_site, tab, states, log) = open(false).await;
    let focused = "document.activeElement.ariaLabel ?? document.activeElement.id";
    for _ in 0..3 {
        tab.press("Tab").await;
    }
    tab.check(focused, "Task 1").await;
    tab.press("ArrowLeft").await;
    tab.until("$('Drop1').getBoundingClientRect().right", 400).await;
    tab.press("Tab").await;
    tab.press("Enter").await;
    log.take(&["Later 1"]).await;
    until_equal(|| states[1].side(), None).await;
    tab.until(focused, "Task 1").await;
}
