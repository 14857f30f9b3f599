//! Where the gesture states differ from Compose on purpose.

use dacapo::animation::{keyframes, spring};
use dacapo::gesture::*;
use dacapo::prelude::*;
use dacapo::testing::TestComposition;

use super::{Stage, anchors, card, sheet};
use crate::support::ms;

#[tokio::test(start_paused = true)]
async fn a_decay_towards_offset_zero_coasts_until_it_crosses_the_anchor() {
    let (stage, sheet) = (Stage::new().await, sheet());
    sheet.snap_to('b').await.unwrap();
    sheet.dispatch_raw_delta(-10.0);
    let settle = stage.start(sheet.settle(-600.0)).await;
    stage.wait(64).await;
    assert!((30.0..85.0).contains(&sheet.offset().unwrap()), "{sheet:?}");
    stage.finish().await;
    assert_eq!((sheet.offset(), sheet.settled_value()), (Some(0.0), 'a'));
    // Covering 90 takes 4.2 times that from the velocity, and up to a frame's worth more.
    assert!((-400.0..=-378.0).contains(settle.get().unwrap().as_ref().unwrap()), "{settle:?}");
}

#[test]
fn a_raw_delta_changes_the_current_value_as_a_drag_does() {
    let sheet = sheet();
    assert_eq!(sheet.dispatch_raw_delta(60.0), 60.0);
    assert_eq!((sheet.current_value(), sheet.settled_value()), ('b', 'a'));
    assert_eq!(sheet.dispatch_raw_delta(500.0), 140.0);
}

#[tokio::test(start_paused = true)]
async fn a_finished_animation_leaves_no_velocity_to_kick_the_next() {
    let (stage, sheet) = (Stage::new().await, sheet());
    sheet.animate_to('b').await.unwrap();
    assert_eq!(sheet.last_velocity(), 0.0);
    stage.start(sheet.animate_to('a').with(spring().stiffness(50.0))).await;
    stage.wait(32).await;
    assert!(sheet.offset().unwrap() < 100.0, "{sheet:?}");
}

#[tokio::test(start_paused = true)]
async fn new_anchors_in_flight_end_on_the_new_target() {
    let (stage, sheet) = (Stage::new().await, sheet());
    let call = stage.start(sheet.animate_to('c')).await;
    stage.wait(48).await;
    sheet.update_anchors_to(anchors([0.0, 150.0, 300.0]), 'b');
    assert_eq!(sheet.target_value(), 'b');
    stage.finish().await;
    assert_eq!((sheet.offset(), sheet.settled_value(), call.get()), (Some(150.0), 'b', Some(&Ok(()))));
}

#[tokio::test(start_paused = true)]
async fn anchors_that_move_while_it_settles_keep_the_target() {
    let (stage, sheet) = (Stage::new().await, sheet());
    sheet.dispatch_raw_delta(20.0);
    stage.start(sheet.settle(130.0)).await;
    stage.wait(32).await;
    let before = sheet.offset();
    sheet.update_anchors(anchors([0.0, 500.0]));
    assert_eq!(sheet.offset(), before);
    stage.finish().await;
    assert_eq!((sheet.offset(), sheet.settled_value()), (Some(500.0), 'b'));
}

#[tokio::test(start_paused = true)]
async fn a_flight_whose_anchor_goes_turns_to_the_nearest() {
    let (stage, sheet) = (Stage::new().await, sheet());
    stage.start(sheet.animate_to('c')).await;
    stage.wait(112).await;
    sheet.update_anchors(anchors([0.0, 90.0]));
    stage.finish().await;
    assert_eq!((sheet.offset(), sheet.settled_value()), (Some(90.0), 'b'));
}

#[tokio::test(start_paused = true)]
async fn a_drag_goes_on_through_new_anchors() {
    let (stage, sheet) = (Stage::new().await, sheet());
    let drag = sheet.gesture().launch_in(&stage.scope);
    drag.move_by(30.0);
    stage.test.settle().await;
    sheet.update_anchors_to(anchors([0.0, 400.0]), 'b');
    assert_eq!((sheet.offset(), sheet.is_animating(), sheet.is_dragging()), (Some(30.0), false, true));
    drag.move_by(300.0);
    stage.test.settle().await;
    assert_eq!(sheet.offset(), Some(330.0));
}

#[tokio::test(start_paused = true)]
async fn a_tie_goes_to_the_lower_anchor_and_a_search_past_the_end_to_the_last() {
    for pairs in [[('a', 0.0), ('b', 100.0)], [('b', 100.0), ('a', 0.0)]] {
        assert_eq!(Anchors::new(pairs).unwrap().closest(50.0), Some(&'a'));
    }
    let (stage, sheet) = (Stage::new().await, sheet());
    stage.start(sheet.animate_to('c').with(keyframes(500).at(16, 250.0).at(400, 250.0))).await;
    stage.wait(64).await;
    assert_eq!(sheet.offset(), Some(250.0));
    stage.start(sheet.settle(1000.0)).await;
    stage.finish().await;
    assert_eq!((sheet.offset(), sheet.settled_value()), (Some(200.0), 'c'));
}

#[tokio::test(start_paused = true)]
async fn a_scroll_frame_that_does_not_move_sets_no_flag() {
    let (stage, value) = (Stage::new().await, State::new(559.0_f32));
    let list = ScrollController::new({
        let value = value.clone();
        move |delta| {
            let old = value.get();
            value.set(old + delta);
            // Off by a rounding error, as a difference of floats can be.
            if delta == 0.0 { 0.0 } else { delta + 1e-4 }
        }
    });
    stage.start(list.animate_scroll_by(200.0).with(keyframes(500).at(32, 138.1).at(400, 138.1))).await;
    stage.wait(100).await;
    assert!(value.get() > 697.0 && list.is_scroll_in_progress());
    assert!(!list.last_scrolled_forward() && !list.last_scrolled_backward());
}

#[tokio::test(start_paused = true)]
async fn a_swipeable_ends_exactly_on_its_anchor() {
    let card = card().await;
    card.perform_drag(33.337);
    card.animate_to('b').with(spring().damping(0.3)).await.unwrap();
    assert_eq!((card.offset(), card.direction(), card.current_value()), (Some(100.0), 0.0, 'b'));
}

#[tokio::test(start_paused = true)]
async fn a_swipeable_keeps_its_value_through_a_resize_that_restarts_its_effect() {
    let (card, travel) = (card().await, State::new(100.0_f32));
    card.snap_to('b').await.unwrap();
    let test = TestComposition::new(with_captures((&card, &travel), |cx, (card, travel)| {
        launched_effect(cx, (card, travel.get()), async |(card, travel)| {
            Ok(card.animate_to_anchors(anchors([0.0, travel, 2.0 * travel])).await?)
        });
    }));
    for next in [900.0, 910.0, 920.0] {
        test.frame().await;
        travel.set(next);
    }
    test.finish(ms(5000)).await.unwrap();
    assert_eq!((card.current_value(), card.offset()), ('b', Some(920.0)));
}

#[tokio::test(start_paused = true)]
async fn a_swipeable_that_refuses_to_turn_still_ends_on_the_moved_anchor() {
    for (sent_to, positions) in [('b', [0.0, 400.0]), ('c', [0.0, 150.0])] {
        let (stage, card) = (Stage::new().await, card().await);
        stage.start(card.animate_to(sent_to).priority(Priority::PreventUserInput)).await;
        stage.wait(48).await;
        assert_eq!(card.animate_to_anchors(anchors(positions)).await, Err(GestureError::Refused));
        stage.finish().await;
        assert_eq!((card.current_value(), card.offset()), ('b', Some(positions[1])));
    }
}
