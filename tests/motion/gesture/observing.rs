//! What readers see.

use std::sync::Arc;
use std::thread;

use dacapo::animation::DURATION_SCALE;
use dacapo::gesture::*;
use dacapo::prelude::*;
use dacapo::testing::TestComposition;
use parking_lot::Mutex;

use super::{anchors, card, sheet};
use crate::support::{linear, ms};

#[tokio::test(start_paused = true)]
async fn a_reader_of_the_value_does_not_run_on_every_frame() {
    let (sheet, seen) = (sheet(), Arc::new(Mutex::new(Vec::new())));
    let test = TestComposition::new(with_captures((&sheet, Unkeyed(&seen)), |cx, (sheet, seen)| {
        seen.lock().push(sheet.current_value());
        launched_effect(cx, sheet, async |sheet| Ok(sheet.animate_to('c').with(linear(1000)).await?));
    }));
    test.finish(ms(2000)).await.unwrap();
    assert_eq!(*seen.lock(), ['a', 'b', 'c']);
}

#[test]
fn another_thread_never_sees_the_offset_and_the_value_disagree() {
    let sheet = sheet();
    thread::scope(|threads| {
        let writer =
            threads.spawn(|| (0..5000).for_each(|turn| _ = sheet.dispatch_raw_delta([200.0, -200.0][turn % 2])));
        while !writer.is_finished() {
            let seen = snapshot(|| (sheet.offset().unwrap(), sheet.current_value(), sheet.target_value()));
            assert!(seen == (0.0, 'a', 'a') || seen == (200.0, 'c', 'c'), "{seen:?}");
        }
    });
    assert_eq!(sheet.offset(), Some(0.0));
}

#[tokio::test(start_paused = true)]
async fn remembered_states_keep_their_identity() {
    let (pass, seen) = (State::new(0), Arc::new(Mutex::new(Vec::new())));
    let test = TestComposition::new(with_captures((&pass, Unkeyed(&seen)), |cx, (pass, seen)| {
        seen.lock().push((
            remember_scroll_state(cx, pass.get()),
            remember_scroll_controller(cx, (), |(), delta| delta),
            remember_anchored_draggable_state(cx, pass.get()),
            remember_swipeable_state(cx, pass.get()),
        ));
    }));
    test.frame().await;
    pass.set(1);
    test.frame().await;
    let seen = seen.lock();
    assert_eq!(seen[0], seen[1]);
    assert_ne!(seen[0].0, ScrollState::new(0));
}

#[tokio::test(start_paused = true)]
async fn with_motion_off_each_call_ends_in_one_frame() {
    let (sheet, card, list) = (sheet(), card().await, ScrollState::new(0));
    sheet.update_anchors(anchors([0.0, 5000.0]));
    let states = (sheet.clone(), card.clone(), list.clone());
    let test = TestComposition::new(move |cx| {
        DURATION_SCALE.provide(cx, 0.0, |cx| {
            launched_effect(cx, &states, async |(sheet, card, list)| {
                tokio::try_join!(sheet.animate_to('b'), card.animate_to('b'), list.animate_scroll_to(70))?;
                Ok(())
            });
        });
    });
    test.finish(ms(20)).await.unwrap();
    assert_eq!((sheet.offset(), card.offset(), list.value()), (Some(5000.0), Some(100.0), 70));
}

#[tokio::test(start_paused = true)]
async fn a_veto_may_read_the_state() {
    let slot = Arc::new(std::sync::OnceLock::<AnchoredDraggableState<char>>::new());
    let seen = slot.clone();
    let confirm =
        move |_: &char| seen.get().is_some_and(|sheet| sheet.settled_value() == 'a' && sheet.offset().is_some());
    let sheet =
        slot.get_or_init(|| AnchoredDraggableState::builder('a').confirm_value_change(confirm).build().unwrap());
    sheet.update_anchors(anchors([0.0, 100.0, 200.0]));
    for _ in 0..2 {
        sheet.dispatch_raw_delta(80.0);
        sheet.settle(0.0).await.unwrap();
        assert_eq!((sheet.settled_value(), sheet.offset()), ('b', Some(100.0)));
    }
}
