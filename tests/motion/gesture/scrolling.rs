//! Flings, long lists and the indicator.

use dacapo::animation::{Animation, exponential_decay, spline_decay};
use dacapo::gesture::*;

use crate::support::assert_near;

#[tokio::test(start_paused = true)]
async fn a_free_fling_goes_as_far_as_its_decay() {
    let list = ScrollState::new(0);
    assert_eq!(list.fling(2000.0).await, Ok(2000.0));
    assert_near(list.value() as f32, *Animation::decay(spline_decay(), 0.0, 2000.0).unwrap().target(), 0.5);
}

#[tokio::test(start_paused = true)]
async fn a_fling_that_hits_an_end_leaves_the_rest_of_its_velocity() {
    let list = ScrollState::new(100);
    let consumed = list.fling(-1000.0).with(exponential_decay()).await.unwrap();
    assert_eq!(list.value(), 0);
    // Covering 100 takes 4.2 times that from the velocity, and up to a frame's worth more.
    assert!((-460.0..=-420.0).contains(&consumed), "{consumed}");
}

#[tokio::test(start_paused = true)]
async fn every_pixel_of_a_long_list_can_be_reached() {
    let list = ScrollState::default();
    list.scroll_to(1_000_000_001).await.unwrap();
    list.scroll_by(1.0).await.unwrap();
    assert_eq!(list.value(), 1_000_000_002);
    list.animate_scroll_to(3).await.unwrap();
    assert_eq!(list.value(), 3);
}

#[test]
fn the_indicator_follows_the_sizes_and_the_direction() {
    let list = ScrollState::new(900);
    let shown = || list.indicator().map(|bar| (bar.offset(), bar.content_size(), bar.viewport_size())).unwrap();
    assert_eq!(shown(), (Some(900), None, None));
    list.set_sizes(1000, 400);
    assert_eq!((shown(), list.max_value()), ((Some(600), Some(1000), Some(400)), Some(600)));
    list.set_reversed(true);
    list.set_max_value(700);
    assert_eq!(shown(), (Some(100), Some(1100), Some(400)));
    list.set_sizes(-5, 400);
    assert_eq!((list.value(), list.max_value()), (0, Some(0)));
    assert_eq!(ScrollController::new(|delta| delta).indicator(), None);
}
