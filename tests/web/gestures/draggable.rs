use dacapo::animation::{Offset, Size};
use dacapo::gesture::*;
use dacapo::prelude::*;
use dacapo::web::events::PointerKind::Touch;
use dacapo::web::prelude::*;
use dacapo::web::testing::{TestClient, TestElement};
use dacapo::web::widgets::*;

use super::{down, measure, right};
use crate::support::{ms, secs};

type Stops = AnchoredDraggableState<u8>;

fn stops(size: Size) -> [(u8, f32); 3] {
    [(0, 0.0), (1, size.width / 2.0), (2, size.width)]
}

async fn show(content: impl Fn(&mut Cx) + Send + Sync + 'static) -> (TestClient, TestElement) {
    let client = TestClient::new(content).await;
    let element = client.find("p");
    measure(&element, 400.0, 100.0).await;
    client.advance(ms(50)).await;
    (client, element)
}

async fn slider(state: &Stops, right_to_left: bool) -> (TestClient, TestElement) {
    show(with!([state], move |cx| {
        text_direction(cx, right_to_left, |cx| {
            let options = DragOptions::new(Axis::Horizontal).slider("Level");
            html::p(cx).anchored_draggable(&state, options, stops).children(|cx| html::button(cx).text("Inside"));
        });
    }))
    .await
}

#[tokio::test(start_paused = true)]
async fn a_slow_drag_goes_back_and_a_flick_goes_on() {
    let state = Stops::new(0);
    let (client, element) = slider(&state, false).await;
    for (duration, value, offset) in [(1000, 0, "0px"), (80, 1, "200px")] {
        element.drag(right(60.0), ms(duration)).await;
        client.advance(secs(1)).await;
        assert_eq!((state.settled_value(), element.style("--dc-offset").unwrap()), (value, offset.into()));
    }
}

#[tokio::test(start_paused = true)]
async fn a_finger_that_has_passed_an_end_moves_nothing_until_it_is_back() {
    let state = Stops::new(0);
    let (client, element) = slider(&state, false).await;
    let mut finger = element.pointer_down(Touch).await;
    finger.move_by(right(-100.0), ms(80)).await;
    finger.move_by(right(130.0), ms(80)).await;
    client.advance(ms(50)).await;
    assert_eq!(state.offset(), Some(30.0));
}

#[tokio::test(start_paused = true)]
async fn movement_across_the_axis_is_no_drag() {
    let state = Stops::new(0);
    let (client, element) = slider(&state, false).await;
    let mut finger = element.pointer_down(Touch).await;
    finger.move_by(Offset::new(5.0, 20.0), ms(80)).await;
    finger.move_by(right(300.0), ms(80)).await;
    client.advance(ms(50)).await;
    assert_eq!((state.is_dragging(), state.offset()), (false, Some(0.0)));
}

#[tokio::test(start_paused = true)]
async fn a_cancelled_pointer_or_a_lost_link_settles_with_no_velocity() {
    for (loses_link, distance, offset) in [(false, 80.0, 0.0), (true, 80.0, 0.0), (true, 160.0, 200.0)] {
        let state = Stops::new(0);
        let (client, element) = slider(&state, false).await;
        let mut finger = element.pointer_down(Touch).await;
        finger.move_by(right(distance), ms(80)).await;
        assert!(state.is_dragging());
        if loses_link {
            client.drop_link().await;
        } else {
            finger.cancel().await;
        }
        client.advance(secs(1)).await;
        assert_eq!((state.is_dragging(), state.offset()), (false, Some(offset)));
    }
}

#[tokio::test(start_paused = true)]
async fn anchors_follow_the_size_and_keep_the_value() {
    let state = Stops::new(1);
    let (client, element) = slider(&state, false).await;
    assert_eq!(state.offset(), Some(200.0));
    for (width, height) in [(1600.0, 100.0), (0.0, 0.0)] {
        measure(&element, width, height).await;
        client.advance(ms(50)).await;
        assert_eq!((state.settled_value(), state.offset()), (1, Some(800.0)));
    }
}

#[tokio::test(start_paused = true)]
async fn keys_move_between_anchors_only_from_the_element_itself() {
    let state = Stops::new(0);
    let (client, element) = slider(&state, false).await;
    element.focus().await;
    for (key, value) in [("ArrowRight", 1), ("ArrowDown", 1), ("End", 2), ("ArrowRight", 2), ("ArrowLeft", 1)] {
        client.press(key).await;
        client.advance(secs(1)).await;
        assert_eq!((state.settled_value(), element.attr("aria-valuenow")), (value, Some(value.to_string())));
    }
    client.find("button").focus().await;
    client.press("Home").await;
    assert_eq!(state.target_value(), 1);
}

#[tokio::test(start_paused = true)]
async fn keys_with_a_modifier_are_left_to_the_browser() {
    let state = Stops::new(1);
    let (client, element) = slider(&state, false).await;
    element.focus().await;
    for chord in ["Alt+ArrowLeft", "Meta+ArrowRight", "Control+Home"] {
        client.press(chord).await;
        assert_eq!(state.target_value(), 1, "{chord}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_vertical_slider_counts_from_the_bottom() {
    let state = Stops::new(2);
    let (client, element) = show(with!([state], move |cx| {
        html::p(cx).anchored_draggable(&state, DragOptions::new(Axis::Vertical).slider("Volume"), stops);
    }))
    .await;
    element.focus().await;
    for (key, offset, value) in [("ArrowUp", 200.0, "1"), ("End", 0.0, "2"), ("Home", 400.0, "0")] {
        client.press(key).await;
        client.advance(secs(1)).await;
        assert_eq!((state.offset(), element.attr("aria-valuenow").as_deref()), (Some(offset), Some(value)));
    }
}

#[tokio::test(start_paused = true)]
async fn keys_pass_over_a_vetoed_anchor() {
    let state = Stops::builder(0).confirm_value_change(|&value| value != 1).build().unwrap();
    let (client, element) = slider(&state, false).await;
    element.focus().await;
    client.press("ArrowRight").await;
    assert_eq!(state.target_value(), 2);
}

#[tokio::test(start_paused = true)]
async fn right_to_left_offsets_grow_to_the_left() {
    let state = Stops::new(0);
    let (client, element) = slider(&state, true).await;
    element.drag(right(-160.0), secs(2)).await;
    client.advance(secs(1)).await;
    let styles = ["--dc-offset", "--dc-offset-range"].map(|name| element.style(name).unwrap());
    assert_eq!((state.offset(), styles), (Some(200.0), ["-200px".into(), "-400 0 400 0 0".into()]));
    element.focus().await;
    client.press("ArrowLeft").await;
    assert_eq!(state.target_value(), 2);
}

#[tokio::test(start_paused = true)]
async fn with_reduced_motion_it_arrives_at_once() {
    let state = Stops::new(0);
    let (client, element) = slider(&state, false).await;
    client.set_reduced_motion(true).await;
    element.focus().await;
    client.press("End").await;
    client.advance(ms(40)).await;
    assert_eq!(state.offset(), Some(400.0));
}

#[tokio::test(start_paused = true)]
async fn a_refused_drag_takes_the_range_from_the_browser() {
    let state = Stops::new(0);
    let (client, element) = slider(&state, false).await;
    let hold = state.drag(async |_| std::future::pending::<()>().await).priority(Priority::PreventUserInput);
    tokio::spawn(hold.into_future());
    let mut finger = element.pointer_down(Touch).await;
    finger.move_by(right(160.0), ms(160)).await;
    assert_eq!(element.style("--dc-offset-range"), None);
    finger.release().await;
    client.advance(secs(1)).await;
    assert_eq!((state.offset(), element.style("--dc-offset-range").is_some()), (Some(0.0), true));
}

#[tokio::test(start_paused = true)]
async fn a_swipeable_gives_past_its_end_and_comes_back() {
    let state = SwipeableState::new(false);
    let (client, element) = show(with!([state], move |cx| {
        html::p(cx).swipeable(&state, Axis::Vertical, |size| [(false, 0.0), (true, size.height)]);
    }))
    .await;
    assert_eq!(element.style("--dc-offset-range").unwrap(), "0 100 100 10 10");
    let mut finger = element.pointer_down(Touch).await;
    finger.move_by(down(250.0), secs(1)).await;
    client.advance(ms(100)).await;
    assert_eq!(element.style("--dc-offset").unwrap(), "110px");
    finger.release().await;
    client.advance(secs(2)).await;
    assert_eq!((state.current_value(), state.offset()), (true, Some(100.0)));
}

#[tokio::test(start_paused = true)]
async fn a_disabled_element_only_follows_its_state() {
    let state = Stops::new(0);
    let (client, element) = show(with!([state], move |cx| {
        html::p(cx).anchored_draggable(&state, DragOptions::new(Axis::Horizontal).enabled(false), stops);
    }))
    .await;
    element.drag(right(300.0), ms(100)).await;
    assert_eq!((state.offset(), element.attr("tabindex")), (Some(0.0), None));
    state.snap_to(2).await.unwrap();
    client.advance(ms(50)).await;
    assert_eq!(element.style("--dc-offset").unwrap(), "400px");
}

#[tokio::test(start_paused = true)]
async fn an_element_that_left_in_mid_animation_returns_on_an_anchor() {
    let (state, is_shown) = (Stops::new(0), State::new(true));
    let (client, element) = show(with!([state, is_shown], move |cx| {
        if is_shown.get() {
            html::p(cx).anchored_draggable(&state, Axis::Horizontal, stops);
        }
    }))
    .await;
    element.focus().await;
    client.press("ArrowRight").await;
    client.advance(ms(200)).await;
    for shown in [false, true] {
        is_shown.set(shown);
        client.advance(ms(50)).await;
    }
    assert_eq!(state.offset(), Some(200.0));
}

#[tokio::test(start_paused = true)]
async fn bad_anchors_fail_the_boundary() {
    let (client, _) = show(|cx| {
        let broken = |cx: &mut Cx| {
            let state = remember_anchored_draggable_state(cx, 0);
            html::p(cx).anchored_draggable(&state, Axis::Vertical, |_| [(0, f32::NAN)]);
        };
        error_boundary(cx, broken, |cx, failure, _| text(cx, failure));
    })
    .await;
    assert!(client.text().contains("must be finite") && client.text().contains(file!()), "{}", client.text());
}

#[tokio::test(start_paused = true)]
async fn disabling_it_in_mid_drag_frees_the_state() {
    let (state, is_enabled) = (Stops::new(0), State::new(true));
    let (client, element) = show(with!([state, is_enabled], move |cx| {
        html::p(cx).anchored_draggable(&state, DragOptions::new(Axis::Horizontal).enabled(is_enabled.get()), stops);
    }))
    .await;
    let mut finger = element.pointer_down(Touch).await;
    finger.move_by(right(160.0), ms(160)).await;
    is_enabled.set(false);
    client.advance(secs(1)).await;
    assert_eq!((state.is_dragging(), state.offset()), (false, Some(200.0)));
}
