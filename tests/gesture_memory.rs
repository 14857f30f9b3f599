//! What a frame of a gesture allocates. It has a process to itself, as a snapshot in another test would make writes keep
//! their old values.

use dacapo::animation::tween;
use dacapo::gesture::*;

fn allocations(millis: u64) -> u64 {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build().unwrap();
    let calls = async {
        let (sheet, card, list) = (AnchoredDraggableState::new(0), SwipeableState::new(0), ScrollState::new(0));
        let anchors = Anchors::new([(0, 0.0), (1, 100.0), (2, 200.0)])?;
        sheet.update_anchors(anchors.clone());
        card.animate_to_anchors(anchors).await?;
        sheet.animate_to(2).with(tween(millis)).await?;
        card.animate_to(2).with(tween(millis)).await?;
        list.animate_scroll_to(500).with(tween(millis)).await
    };
    allocation_counter::measure(|| _ = runtime.block_on(calls).unwrap()).count_total
}

#[test]
fn a_longer_animation_allocates_no_more() {
    // The first run also pays for what the process sets up once.
    allocations(160);
    assert_eq!(allocations(16_000), allocations(160));
}
