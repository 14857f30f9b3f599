use std::time::SystemTime;

use dacapo::gesture::*;
use dacapo::web::widgets::*;

use super::{left_of, show, slide_finger, slide_mouse};
use crate::harness::*;

type Shared = (AnchoredDraggableState<u8>, Log, bool);

/// 200 pixels wide at x = 300, with a button at its start.
fn card(cx: &mut Cx, (state, log, right_to_left): &Shared) {
    text_direction(cx, *right_to_left, |cx| {
        html::div(cx)
            .id("card")
            .placed(300, 100, 200, 100)
            .anchored_draggable(state, Axis::Horizontal, |size| [(0, 0.0), (1, size.width)])
            .on_click(log, |log| log.note("click"))
            .children(|cx| html::button(cx).id("inside").on_click(log, |log| log.note("button")).text("Inside"));
    });
    html::div(cx).style("height", "3000px");
    echo_button(cx);
}

async fn open(right_to_left: bool) -> (Site, Tab, AnchoredDraggableState<u8>, Log) {
    let (state, log) = (AnchoredDraggableState::new(0), Log::default());
    let (site, tab) = show(&(state.clone(), log.clone(), right_to_left), card).await;
    tab.until("$('card').hasAttribute('data-unanchored')", false).await;
    (site, tab, state, log)
}

const IS_HELD: &str = "$('card').style.getPropertyValue('--dc-offset-held') !== ''";

#[tokio::test]
#[ignore = "needs Chromium"]
async fn it_is_under_the_finger_at_once_and_never_jumps_back_on_a_slow_link() {
    let (site, tab, state, _) = open(false).await;
    tab.enable_touch().await;
    site.link.set_round_trip(150);
    // This runs after the client's own listener, in the same event: no answer can have come between.
    tab.run(
        "const left = () => Math.round($('card').getBoundingClientRect().left);
         window.gaps = []; window.lefts = [];
         addEventListener('pointermove', (event) => gaps.push(event.clientX - left()));
         new MutationObserver(() => lefts.push(left())).observe($('card'), { attributes: true })",
    )
    .await;
    slide_finger(&tab, (450.0, 170.0), (610.0, 170.0)).await;
    tab.touch("touchEnd", &[]).await;
    until_equal(|| state.settled_value(), 1).await;
    tab.until(&format!("[{}, {IS_HELD}]", left_of("card")), (500, false)).await;
    tab.check("[...new Set(gaps)]", [150]).await;
    tab.check("lefts.filter((left, index) => left < lefts[index - 1])", [0; 0]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_flick_is_judged_by_the_browsers_clock() {
    let (site, tab, state, _) = open(false).await;
    // Each gesture reaches the server in one lump, so only its own times tell the two apart.
    for (seconds_per_step, value) in [(0.5, 0), (0.01, 1)] {
        site.link.stall();
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs_f64();
        let kinds = ["mousePressed", "mouseMoved", "mouseMoved", "mouseMoved", "mouseReleased"];
        for (step, kind) in (0u8..).map(f64::from).zip(kinds) {
            let details = json!({ "buttons": 1, "timestamp": now + step * seconds_per_step });
            tab.mouse(kind, (400.0 + step * 15.0, 170.0), details).await;
        }
        site.link.flow();
        tab.round_trip().await;
        tab.until(&left_of("card"), 300 + 200 * value).await;
        until_equal(|| (state.is_animating(), i32::from(state.settled_value())), (false, value)).await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_tap_is_a_click_and_a_drag_is_not() {
    let (_site, tab, state, log) = open(false).await;
    let (x, y) = tab.centre_of("inside").await;
    slide_mouse(&tab, (x, y), (x + 4.0, y)).await;
    tab.mouse_up((x + 4.0, y)).await;
    log.take(&["button", "click"]).await;

    slide_mouse(&tab, (x, y), (x + 160.0, y)).await;
    tab.mouse_up((x + 160.0, y)).await;
    until_equal(|| state.settled_value(), 1).await;
    tab.round_trip().await;
    assert_eq!(log.entries(), [""; 0]);
    tab.click("inside").await;
    log.take(&["button", "click"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_finger_across_the_axis_scrolls_the_page() {
    let (_site, tab, state, _) = open(false).await;
    tab.enable_touch().await;
    slide_finger(&tab, (450.0, 190.0), (470.0, 30.0)).await;
    tab.until("scrollY > 50", true).await;
    tab.round_trip().await;
    assert_eq!((state.is_dragging(), state.offset()), (false, Some(0.0)));
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_cancelled_finger_and_a_cut_link_settle_on_an_anchor() {
    let (site, tab, state, _) = open(false).await;
    tab.enable_touch().await;
    slide_finger(&tab, (450.0, 170.0), (610.0, 170.0)).await;
    until_equal(|| state.offset(), Some(160.0)).await;
    tab.touch("touchCancel", &[]).await;
    tab.until(&format!("[{}, {IS_HELD}]", left_of("card")), (500, false)).await;

    slide_finger(&tab, (650.0, 170.0), (490.0, 170.0)).await;
    until_equal(|| state.offset(), Some(40.0)).await;
    site.link.cut();
    tab.until(IS_HELD, false).await;
    site.link.flow();
    tab.until(&left_of("card"), 300).await;
    until_equal(|| (state.is_dragging(), state.settled_value()), (false, 0)).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn right_to_left_the_mouse_and_the_keys_are_mirrored() {
    let (_site, tab, state, _) = open(true).await;
    slide_mouse(&tab, (350.0, 170.0), (50.0, 170.0)).await;
    tab.until(&left_of("card"), 100).await;
    tab.mouse_up((50.0, 170.0)).await;
    until_equal(|| (state.is_dragging(), state.settled_value()), (false, 1)).await;

    tab.run("$('inside').focus()").await;
    tab.press("ArrowRight").await;
    tab.round_trip().await;
    assert_eq!(state.target_value(), 1);
    tab.run("$('card').focus()").await;
    tab.press("ArrowRight").await;
    tab.until(&left_of("card"), 300).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_browser_and_the_server_agree_on_resistance() {
    let state = SwipeableState::new(false);
    let (site, tab) = show(&state, |cx, state| {
        let sheet = html::div(cx).id("card").placed(100, 300, 200, 200);
        sheet.swipeable(state, Axis::Vertical, |size| [(false, 0.0), (true, size.height)]);
    })
    .await;
    tab.until("$('card').hasAttribute('data-unanchored')", false).await;
    site.link.stall();
    slide_mouse(&tab, (200.0, 400.0), (200.0, 300.0)).await;
    let top = "Math.round($('card').getBoundingClientRect().top)";
    tab.until(top, 286).await;
    site.link.flow();
    until_equal(|| state.offset().map(f32::round), Some(-14.0)).await;
    tab.mouse_up((200.0, 300.0)).await;
    tab.until(top, 300).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_innermost_element_along_the_axis_takes_the_pointer() {
    let states = [(); 3].map(|()| AnchoredDraggableState::new(0));
    let (_site, tab) = show(&states, |cx, [outer, middle, inner]| {
        let stops = |_| [(0, 0.0), (1, 200.0)];
        html::div(cx).placed(0, 0, 300, 300).anchored_draggable(outer, Axis::Horizontal, stops).children(|cx| {
            html::div(cx).anchored_draggable(middle, Axis::Horizontal, stops).children(|cx| {
                html::div(cx).id("card").style("height", "100px").anchored_draggable(inner, Axis::Vertical, stops);
            });
        });
    })
    .await;
    tab.until("document.querySelector('[data-unanchored]')", ()).await;
    slide_mouse(&tab, (50.0, 50.0), (130.0, 60.0)).await;
    until_equal(|| states.each_ref().map(|state| state.offset().unwrap()), [0.0, 80.0, 0.0]).await;
    tab.check("const { x, y } = $('card').getBoundingClientRect(); [x, y]", [80, 0]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_drag_counts_from_where_the_user_saw_it() {
    let (site, tab, state, _) = open(false).await;
    site.link.stall_answers();
    state.snap_to(1).await.unwrap();
    slide_mouse(&tab, (450.0, 170.0), (510.0, 170.0)).await;
    until_equal(|| state.offset(), Some(60.0)).await;
    site.link.flow();
    tab.round_trip().await;
    tab.check(&left_of("card"), 360).await;
}
