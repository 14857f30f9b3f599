//! Numbers that are not finite, missing anchors and bad settings.

use std::fmt::Debug;

use dacapo::animation::{exponential_decay, spring};
use dacapo::gesture::*;

use super::{Stage, anchors, card, sheet};

const NOT_FINITE: [f32; 3] = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY];

#[track_caller]
fn assert_names(result: Result<impl Debug, GestureError>, cause: &str) {
    let error = result.expect_err(cause);
    assert!(error.to_string().contains(cause), "{error:?} does not name {cause:?}");
    assert!(!dacapo::EffectError::from(error).is_cancellation());
}

#[tokio::test(start_paused = true)]
async fn a_sheet_without_anchors_has_defined_answers() {
    let sheet = AnchoredDraggableState::new('a');
    assert_eq!((sheet.offset(), sheet.require_offset()), (None, Err(GestureError::NoAnchors)));
    assert_eq!((sheet.target_value(), sheet.progress(&'a', &'b'), sheet.dispatch_raw_delta(5.0)), ('a', 1.0, 0.0));
    assert_eq!(sheet.settle(500.0).await, Ok(0.0));
    sheet.animate_to('b').await.unwrap();
    assert_eq!((sheet.offset(), sheet.settled_value(), sheet.is_animating()), (None, 'b', false));
    sheet.update_anchors(anchors([0.0, 100.0]));
    assert_eq!(sheet.offset(), Some(100.0));
}

#[tokio::test(start_paused = true)]
async fn a_sheet_sent_to_a_value_without_an_anchor_stays_and_can_settle() {
    let sheet = sheet();
    sheet.dispatch_raw_delta(80.0);
    sheet.animate_to('z').await.unwrap();
    assert_eq!((sheet.offset(), sheet.current_value(), sheet.progress(&'a', &'z')), (Some(80.0), 'z', 1.0));
    sheet.settle(0.0).await.unwrap();
    assert_eq!((sheet.offset(), sheet.settled_value()), (Some(100.0), 'b'));
}

#[tokio::test(start_paused = true)]
async fn losing_all_anchors_in_flight_ends_the_call() {
    let (stage, sheet) = (Stage::new().await, sheet());
    let call = stage.start(sheet.animate_to('c')).await;
    stage.wait(48).await;
    let offset = sheet.offset();
    sheet.update_anchors(Anchors::default());
    stage.test.settle().await;
    assert_eq!((call.get(), sheet.offset(), sheet.is_animating()), (Some(&Ok(())), offset, false));
}

#[tokio::test(start_paused = true)]
async fn a_swipeable_without_an_anchor_says_so() {
    let card = SwipeableState::new('z');
    assert_eq!((card.offset(), card.overflow(), card.direction(), card.perform_drag(5.0)), (None, 0.0, 0.0, 0.0));
    assert_eq!((card.progress().fraction, card.target_value()), (1.0, 'z'));
    assert_eq!(card.perform_fling(500.0).await, Ok(()));
    assert_eq!(card.animate_to('a').await, Err(GestureError::NoAnchors));
    card.animate_to_anchors(anchors([10.0, 20.0])).await.unwrap();
    assert_eq!((card.offset(), card.current_value()), (Some(10.0), 'a'));
    assert_eq!(card.snap_to('z').await, Err(GestureError::UnknownValue));
}

#[tokio::test(start_paused = true)]
async fn a_delta_that_is_not_finite_moves_nothing() {
    let (sheet, card, list) = (sheet(), card().await, ScrollState::new(7));
    for bad in NOT_FINITE {
        assert_eq!([sheet.dispatch_raw_delta(bad), card.perform_drag(bad), list.dispatch_raw_delta(bad)], [0.0; 3]);
        assert_eq!(ScrollController::new(move |_| bad).scroll_by(1.0).await, Ok(0.0));
        for gesture in [sheet.gesture(), card.gesture(), list.gesture()] {
            let (drag, gesture) = gesture.split();
            drag.move_by(bad);
            drag.release_with(bad);
            gesture.await.unwrap();
        }
        assert_eq!((sheet.offset(), card.offset(), list.value()), (Some(0.0), Some(0.0), 7));
    }
}

#[tokio::test(start_paused = true)]
async fn a_bad_call_fails_without_interrupting() {
    let (stage, sheet, card, list) = (Stage::new().await, sheet(), card().await, ScrollState::new(0));
    stage.start(sheet.animate_to('b')).await;
    stage.start(card.animate_to('b')).await;
    stage.start(list.animate_scroll_to(100)).await;
    for bad in NOT_FINITE {
        assert_names(sheet.settle(bad).await, "velocity");
        assert_names(card.perform_fling(bad).await, "velocity");
        assert_names(list.fling(bad).await, "velocity");
        assert_names(list.scroll_by(bad).await, "delta");
        assert_names(list.animate_scroll_by(bad).await, "delta");
    }
    assert_names(sheet.animate_to('c').with(spring().stiffness(-1.0)).await, "stiffness");
    assert_names(card.animate_to('c').with(spring().damping(0.0)).await, "never ends");
    stage.finish().await;
    assert_eq!((sheet.offset(), card.offset(), list.value()), (Some(100.0), Some(100.0), 100));
}

#[test]
fn bad_anchors_and_settings_are_named() {
    for bad in NOT_FINITE {
        assert_names(Anchors::new([('a', bad)]), "position");
        assert_names(SwipeableState::builder('a').resistance(Resistance::new().basis(bad)).build(), "basis");
    }
    assert_names(Anchors::new([('a', 0.0), ('a', 1.0)]), "index 0 and 1");
    assert_names(Anchors::new([(f32::NAN, 0.0)]), "does not equal itself");
    let builder = || AnchoredDraggableState::builder('a');
    assert_names(builder().threshold(Threshold::fraction(-1.0)).build(), "threshold is -1");
    assert_names(builder().velocity_threshold(f32::NAN).build(), "velocity threshold");
    assert_names(builder().decay(exponential_decay().friction(0.0)).build(), "friction");
}

#[tokio::test(start_paused = true)]
async fn the_largest_numbers_leave_no_nan() {
    let (sheet, card) = (sheet(), card().await);
    sheet.update_anchors_to(anchors([f32::MIN, f32::MAX]), 'a');
    sheet.dispatch_raw_delta(f32::MAX);
    assert_eq!(sheet.progress(&'a', &'b'), 0.5);
    card.drag(async |scope| [f32::MAX; 3].map(|delta| scope.drag_by(delta))).await.unwrap();
    assert_eq!((card.offset(), card.overflow()), (Some(220.0), f32::MAX));
    card.perform_fling(f32::MAX).await.unwrap();
    assert_eq!(card.offset(), Some(200.0));
}

#[tokio::test(start_paused = true)]
async fn values_may_share_a_position() {
    let (sheet, card) = (AnchoredDraggableState::new('a'), SwipeableState::new('a'));
    sheet.update_anchors(anchors([0.0, 0.0]));
    card.animate_to_anchors(anchors([0.0, 0.0])).await.unwrap();
    sheet.animate_to('b').await.unwrap();
    card.animate_to('b').await.unwrap();
    for gesture in [sheet.gesture(), card.gesture()] {
        let (drag, gesture) = gesture.split();
        drag.move_by(30.0);
        drag.release_with(0.0);
        gesture.await.unwrap();
    }
    assert_eq!((sheet.settled_value(), card.current_value(), card.offset()), ('b', 'b', Some(0.0)));
    assert_eq!((sheet.target_value(), card.target_value()), ('b', 'b'));
    sheet.update_anchors(anchors([5.0, 5.0]));
    assert_eq!(sheet.settled_value(), 'b');
}
