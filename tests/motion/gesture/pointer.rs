//! Drags from separate pointer events, and who gets to move a state.

use dacapo::Priority;
use dacapo::animation::{Animation, Offset, spline_decay};
use dacapo::gesture::*;

use super::{Stage, card, sheet};
use crate::support::assert_near;

#[tokio::test(start_paused = true)]
async fn a_drag_refuses_an_animation_which_writes_nothing() {
    let (stage, sheet) = (Stage::new().await, sheet());
    let drag = sheet.gesture().launch_in(&stage.scope);
    drag.move_by(30.0);
    stage.test.settle().await;
    for value in ['c', 'z'] {
        assert_eq!(sheet.animate_to(value).await, Err(GestureError::Refused));
        assert_eq!(sheet.snap_to(value).await, Err(GestureError::Refused));
    }
    assert_eq!((sheet.offset(), sheet.current_value(), sheet.target_value()), (Some(30.0), 'a', 'a'));
    assert!(drag.is_active() && !sheet.is_animating());
}

#[tokio::test(start_paused = true)]
async fn an_equal_priority_takes_over_and_the_old_drag_never_writes_again() {
    let (stage, sheet) = (Stage::new().await, sheet());
    let drag = sheet.gesture().launch_in(&stage.scope);
    drag.move_by(30.0);
    stage.test.settle().await;
    sheet.snap_to('b').priority(Priority::UserInput).await.unwrap();
    assert!(!drag.is_active());
    drag.move_by(80.0);
    drag.release_with(5000.0);
    stage.finish().await;
    assert_eq!((sheet.offset(), sheet.is_dragging()), (Some(100.0), false));
}

#[tokio::test(start_paused = true)]
async fn a_scope_that_outlives_its_call_moves_nothing() {
    let list = ScrollState::new(5);
    let scope = list.scroll(async |scope| scope).await.unwrap();
    assert_eq!((scope.drag_by(10.0), list.value()), (0.0, 5));
}

#[tokio::test(start_paused = true)]
async fn a_caller_dropped_while_holding_or_waiting_leaves_the_state_usable() {
    let sheet = sheet();
    let (drag, gesture) = sheet.gesture().split();
    drag.move_by(30.0);
    let mut holding = Box::pin(gesture);
    let mut waiting = sheet.snap_to('c').priority(Priority::PreventUserInput).into_future();
    assert!(tokio_test::task::spawn(&mut holding).poll().is_pending());
    assert!(tokio_test::task::spawn(&mut waiting).poll().is_pending());
    drop((waiting, holding));
    assert_eq!((sheet.offset(), sheet.is_dragging(), drag.is_active()), (Some(0.0), false, false));
    sheet.animate_to('b').await.unwrap();
    assert_eq!(sheet.offset(), Some(100.0));
}

#[tokio::test(start_paused = true)]
async fn a_cancelled_pointer_frees_the_state_and_leaves_it_on_an_anchor() {
    let (stage, sheet, card) = (Stage::new().await, sheet(), card().await);
    for gesture in [sheet.gesture(), card.gesture()] {
        gesture.launch_in(&stage.scope).move_by(70.0);
    }
    stage.finish().await;
    assert_eq!((sheet.offset(), sheet.settled_value()), (Some(100.0), 'b'));
    assert_eq!((card.offset(), card.current_value()), (Some(100.0), 'b'));
    assert_eq!((sheet.snap_to('a').await, card.snap_to('a').await), (Ok(()), Ok(())));
}

#[tokio::test(start_paused = true)]
async fn a_pointer_catches_a_fling_and_holds_it_still() {
    let (stage, list) = (Stage::new().await, ScrollState::new(0));
    list.gesture().launch_in(&stage.scope).release_with(3000.0);
    stage.wait(100).await;
    let _held = list.gesture().launch_in(&stage.scope);
    stage.test.settle().await;
    let caught = list.value();
    stage.wait(2000).await;
    assert!(caught > 100 && list.is_scroll_in_progress());
    assert_eq!(list.value(), caught);
    stage.test.shutdown().await.unwrap();
    assert!(!list.is_scroll_in_progress());
}

#[tokio::test(start_paused = true)]
async fn a_swipe_goes_on_through_new_anchors() {
    let (stage, card) = (Stage::new().await, card().await);
    let drag = card.gesture().launch_in(&stage.scope);
    drag.move_by(70.0);
    stage.test.settle().await;
    card.animate_to_anchors(super::anchors([0.0, 400.0])).await.unwrap();
    assert_eq!((card.offset(), card.is_dragging()), (Some(70.0), true));
    drag.release_with(0.0);
    stage.finish().await;
    assert_eq!((card.offset(), card.current_value()), (Some(400.0), 'b'));
}

#[tokio::test(start_paused = true)]
async fn a_gesture_whose_scope_ends_leaves_the_state_on_an_anchor() {
    for is_released in [false, true] {
        let (stage, sheet, card) = (Stage::new().await, sheet(), card().await);
        let mut drags = vec![sheet.gesture().launch_in(&stage.scope), card.gesture().launch_in(&stage.scope)];
        drags.iter().for_each(|drag| drag.move_by(70.0));
        drags.retain(|_| !is_released);
        stage.wait(40).await;
        assert!(sheet.offset() < Some(100.0) && card.offset() < Some(100.0));
        stage.test.shutdown().await.unwrap();
        assert_eq!((sheet.offset(), sheet.settled_value(), sheet.is_dragging()), (Some(100.0), 'b', false));
        assert_eq!((card.offset(), card.current_value(), card.is_dragging()), (Some(100.0), 'b', false));
    }
}

#[tokio::test(start_paused = true)]
async fn a_gesture_that_is_taken_over_does_not_jump() {
    let (stage, sheet) = (Stage::new().await, sheet());
    let drag = sheet.gesture().launch_in(&stage.scope);
    drag.move_by(30.0);
    stage.test.settle().await;
    sheet.drag(async |scope| scope.drag_by(5.0)).priority(Priority::UserInput).await.unwrap();
    stage.finish().await;
    assert_eq!(sheet.offset(), Some(35.0));
}

/// How far a list coasts after ten rounds of `moves`, 10 ms apart, and then a pause.
async fn coast_after(moves: &[f32], pause: u64) -> f32 {
    let (stage, list) = (Stage::new().await, ScrollState::new(0));
    let drag = list.gesture().launch_in(&stage.scope);
    for _ in 0..10 {
        stage.wait(10).await;
        moves.iter().for_each(|&delta| drag.move_by(delta));
    }
    stage.wait(pause).await;
    let released_at = list.value();
    drag.release();
    stage.finish().await;
    (list.value() - released_at) as f32
}

#[tokio::test(start_paused = true)]
async fn a_release_flings_at_the_velocity_of_the_moves() {
    let reach = |velocity| *Animation::decay(spline_decay(), 0.0, velocity).unwrap().target();
    assert_near(coast_after(&[20.0], 0).await, reach(2000.0), 1.0);
    assert_near(coast_after(&[20.0], 8).await, reach(2000.0), 1.0);
    assert_near(coast_after(&[5.0, f32::NAN, 15.0], 0).await, reach(2000.0), 1.0);
    assert_near(coast_after(&[500.0], 0).await, reach(8000.0), 1.0);
    assert_eq!(coast_after(&[20.0], 50).await, 0.0);
}

#[tokio::test(start_paused = true)]
async fn a_position_counts_from_the_anchors_or_from_where_a_scroll_began() {
    let (stage, sheet, card, list) = (Stage::new().await, sheet(), card().await, ScrollState::new(500));
    sheet.snap_to('b').await.unwrap();
    let drags = [sheet.gesture(), card.gesture(), list.gesture()].map(|gesture| gesture.launch_in(&stage.scope));
    for position in [-80.0, 30.0, f32::NAN] {
        drags.iter().for_each(|drag| drag.move_to(position));
    }
    stage.test.settle().await;
    assert_eq!((sheet.offset(), card.offset(), list.value()), (Some(30.0), Some(30.0), 530));
}

#[tokio::test(start_paused = true)]
async fn what_a_parent_has_taken_of_a_position_is_not_offered_again() {
    struct Header(ScrollState);

    impl NestedScrollConnection for Header {
        fn on_pre_scroll(&self, available: Offset, _: ScrollSource) -> Offset {
            Offset::new(0.0, self.0.dispatch_raw_delta(available.y))
        }
    }

    let (stage, sheet, header) = (Stage::new().await, sheet(), ScrollState::new(0));
    header.set_max_value(40);
    let parents = NestedScroll::default().with(Header(header.clone()));
    let drag = sheet.gesture().nested(&parents, Axis::Vertical).launch_in(&stage.scope);
    [30.0, 50.0, 70.0].into_iter().for_each(|position| drag.move_to(position));
    stage.test.settle().await;
    assert_eq!((header.value(), sheet.offset()), (40, Some(30.0)));
}
