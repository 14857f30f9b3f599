//! Pointers and drags.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use dacapo::gesture::{AnchoredDraggableState, Anchors, Drag};
use dacapo::web::events::{DragPhase, Pointer};
use parking_lot::Mutex;

use crate::harness::*;

#[tokio::test]
#[ignore = "needs Chromium"]
async fn merged_moves_keep_every_sample_with_the_browsers_timestamps() {
    let moves = State::new(Vec::<Pointer>::new());
    let (site, tab) = Site::show(&moves, |cx, moves| {
        let pad = html::div(cx).placed(0, 0, 400, 400);
        pad.on(events::pointer_move(), moves, |moves, pointer| moves.update(|moves| moves.push(pointer)));
    })
    .await;
    site.link.set_round_trip(200);
    tab.next_frame().await;
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs_f64();
    let step = |index: u16| {
        let details = json!({ "button": "none", "timestamp": now + f64::from(index) * 0.004 });
        tab.mouse("mouseMoved", (10.0 + f64::from(index), 20.0), details)
    };
    futures::future::join_all((0..100).map(step)).await;

    let samples = || moves.get().into_iter().flat_map(|pointer| pointer.samples).collect::<Vec<_>>();
    let path: Vec<_> = (10..110u16).map(f32::from).collect();
    until_equal(|| samples().iter().map(|sample| sample.position.x).collect::<Vec<_>>(), path).await;
    assert!(moves.get().len() < 100, "no moves were merged");
    let span = samples()[99].time - samples()[0].time;
    assert!(span.abs_diff(Duration::from_millis(396)) < Duration::from_millis(10), "the samples span {span:?}");
}

fn logging_pad(cx: &mut Cx, (log, down): &(Log, events::Event<Pointer>)) {
    let kinds = [
        ("enter", events::pointer_enter()),
        ("down", down.clone()),
        ("move", events::pointer_move().throttle(Duration::from_secs(3600))),
        ("up", events::pointer_up()),
        ("cancel", events::pointer_cancel()),
        ("leave", events::pointer_leave()),
    ];
    kinds.into_iter().fold(html::div(cx).placed(100, 100, 100, 100), |pad, (name, event)| {
        pad.on(event, log, move |log, pointer| match name {
            "down" | "move" | "up" => log.note(format!("{name} {:?} {}", pointer.kind, pointer.local.x)),
            _ => log.note(name),
        })
    });
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_captured_pointer_is_followed_outside_its_element() {
    let log = Log::default();
    let (_site, tab) = Site::show(&(log.clone(), events::pointer_down().capture_pointer()), logging_pad).await;
    tab.mouse_down((110.0, 110.0)).await;
    tab.drag_to((400.0, 110.0)).await;
    tab.mouse_up((400.0, 110.0)).await;
    tab.hover((401.0, 110.0)).await;
    log.take(&["enter", "down Mouse 10", "move Mouse 300", "up Mouse 300", "leave"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn leaving_does_not_overtake_the_last_move() {
    let log = Log::default();
    let (_site, tab) = Site::show(&(log.clone(), events::pointer_down()), logging_pad).await;
    for x in [110.0, 120.0, 400.0] {
        tab.hover((x, 110.0)).await;
    }
    log.take(&["enter", "move Mouse 10", "move Mouse 20", "leave"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_finger_is_told_from_a_mouse_and_can_be_cancelled() {
    let log = Log::default();
    let (_site, tab) = Site::show(&(log.clone(), events::pointer_down()), logging_pad).await;
    tab.enable_touch().await;
    tab.touch("touchStart", &[(150.0, 150.0)]).await;
    tab.touch("touchCancel", &[]).await;
    log.take(&["enter", "down Touch 50", "cancel", "leave"]).await;
}

/// A slider with anchors at 0 and 300, and the phases of its drags other than moves.
type Slider = (AnchoredDraggableState<bool>, Log);

async fn open_slider() -> (Site, Tab, Slider) {
    let slider = (AnchoredDraggableState::new(false), Log::default());
    slider.0.update_anchors(Anchors::new([(false, 0.0), (true, 300.0)]).unwrap());
    let (site, tab) = Site::show(&slider, |cx, (state, log)| {
        let scope = remember_coroutine_scope(cx);
        let grip = remember(cx, Arc::<Mutex<Option<(Drag, f32)>>>::default);
        let track = html::div(cx).id("track").placed(0, 0, 100, 100).style("touch-action", "none");
        let track = track.on(events::drag(), (state, log, &scope), move |(state, log, scope), step| {
            let (mut grip, x) = (grip.lock(), step.pointer.position.x);
            match (step.phase, &mut *grip) {
                (DragPhase::Start, _) => *grip = Some((state.gesture().launch_in(&scope), x)),
                (DragPhase::Move, Some((drag, last))) => return drag.move_by(x - std::mem::replace(last, x)),
                _ => grip.take().unwrap().0.release_with(0.0),
            }
            log.note(format!("{:?}", step.phase));
        });
        track.text(state.offset().unwrap().to_string());
        echo_button(cx);
    })
    .await;
    site.link.set_round_trip(100);
    (site, tab, slider)
}

async fn assert_settles_on_the_far_anchor(tab: &Tab, (state, _): &Slider) {
    tab.until_text("track", "300").await;
    until("the slider settles", || state.settled_value() && !state.is_dragging()).await;
    state.snap_to(false).await.expect("the drag has released its lock");
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_drag_ends_wherever_the_pointer_comes_up() {
    let (_site, tab, slider) = open_slider().await;
    tab.mouse_down((50.0, 50.0)).await;
    tab.drag_to((150.0, 300.0)).await;
    tab.drag_to((250.0, 300.0)).await;
    tab.mouse_up((250.0, 300.0)).await;
    slider.1.take(&["Start", "End"]).await;
    assert_settles_on_the_far_anchor(&tab, &slider).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_cancelled_pointer_ends_its_drag_on_an_anchor() {
    let (_site, tab, slider) = open_slider().await;
    tab.enable_touch().await;
    tab.touch("touchStart", &[(50.0, 50.0)]).await;
    tab.touch("touchMove", &[(250.0, 50.0)]).await;
    tab.until_text("track", "200").await;
    tab.touch("touchCancel", &[]).await;
    slider.1.take(&["Start", "Cancel"]).await;
    assert_settles_on_the_far_anchor(&tab, &slider).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_lost_link_ends_a_drag_on_an_anchor() {
    let (site, tab, slider) = open_slider().await;
    tab.mouse_down((50.0, 50.0)).await;
    tab.drag_to((250.0, 50.0)).await;
    tab.until_text("track", "200").await;
    site.link.cut();
    slider.1.take(&["Start", "Cancel"]).await;
    site.link.flow();
    assert_settles_on_the_far_anchor(&tab, &slider).await;

    tab.drag_to((100.0, 50.0)).await;
    tab.mouse_up((100.0, 50.0)).await;
    tab.round_trip().await;
    assert_eq!((slider.1.entries().len(), slider.0.offset()), (0, Some(0.0)));
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_drag_whose_start_was_lost_with_the_link_is_still_ended() {
    let (site, tab, slider) = open_slider().await;
    site.link.stall();
    tab.mouse_down((50.0, 50.0)).await;
    tab.drag_to((250.0, 50.0)).await;
    site.link.cut();
    site.link.flow();
    slider.1.take(&["Start", "Cancel"]).await;
    assert_settles_on_the_far_anchor(&tab, &slider).await;
}
