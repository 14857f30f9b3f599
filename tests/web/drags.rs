//! Every drag that starts also ends.

use std::sync::Arc;

use dacapo::animation::Offset;
use dacapo::gesture::{AnchoredDraggableState, Anchors, VelocityTracker1D};
use dacapo::prelude::*;
use dacapo::web::events::{DragPhase, DragStep, PointerKind};
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;
use parking_lot::Mutex;
use serde_json::json;

use crate::server::Server;
use crate::support::{Log, ms, secs};

async fn sheet() -> (TestClient, AnchoredDraggableState<&'static str>) {
    let sheet = AnchoredDraggableState::new("closed");
    sheet.update_anchors(Anchors::new([("closed", 0.0), ("open", 400.0)]).unwrap());
    let client = TestClient::new(with!([sheet], move |cx| {
        let scope = remember_coroutine_scope(cx);
        let held = remember(cx, || Arc::new(Mutex::new(None)));
        html::div(cx).on(events::drag(), (&sheet, &scope), move |(sheet, scope), DragStep { phase, pointer, .. }| {
            let mut held = held.lock();
            match phase {
                DragPhase::Start => *held = Some((sheet.gesture().launch_in(&scope), pointer.position.y)),
                DragPhase::Move => {
                    let (drag, last) = held.as_mut().unwrap();
                    drag.move_by(pointer.position.y - std::mem::replace(last, pointer.position.y));
                }
                DragPhase::End | DragPhase::Cancel => *held = None,
            }
        });
    }))
    .await;
    (client, sheet)
}

#[tokio::test(start_paused = true)]
async fn a_cancelled_pointer_or_a_lost_link_settles_on_an_anchor() {
    for loses_link in [false, true] {
        let (client, sheet) = sheet().await;
        let mut finger = client.find("div").pointer_down(PointerKind::Touch).await;
        finger.move_by(Offset::new(0.0, 300.0), ms(400)).await;
        client.advance(ms(16)).await;
        assert!(sheet.is_dragging() && (sheet.offset().unwrap() - 300.0).abs() < 0.01);
        if loses_link {
            client.drop_link().await
        } else {
            finger.cancel().await
        }
        client.advance(secs(1)).await;
        assert_eq!((sheet.is_dragging(), sheet.offset()), (false, Some(400.0)));
        sheet.snap_to("closed").await.unwrap();
    }
}

#[tokio::test(start_paused = true)]
async fn merged_moves_keep_every_sample_and_its_time() {
    let steps = State::new(Vec::new());
    let client = TestClient::new(with!([steps], move |cx| {
        html::div(cx).on(events::drag(), &steps, |steps, drag| steps.update(|steps| steps.push(drag)));
    }))
    .await;
    client.find("div").drag(Offset::new(160.0, 0.0), ms(160)).await;
    let steps = steps.get();
    let moves: Vec<_> = steps.iter().filter(|step| step.phase == DragPhase::Move).collect();
    let samples: Vec<_> = moves.iter().flat_map(|step| &step.pointer.samples).collect();
    assert!(moves.len() <= 12 && samples.len() == 20, "{} moves, {} samples", moves.len(), samples.len());
    let mut tracker = VelocityTracker1D::default();
    samples.iter().for_each(|sample| tracker.add(sample.time, sample.position.x));
    assert!((tracker.velocity() - 1000.0).abs() < 1.0, "{}", tracker.velocity());
}

fn draggable(cx: &mut Cx, log: &Log, is_shown: bool) {
    let on_drag = callback(cx, log, |log, drag: DragStep| log.push(format!("{:?}", drag.phase)));
    if is_shown {
        html::div(cx).listen(events::drag(), &on_drag);
    }
}

#[tokio::test(start_paused = true)]
async fn a_drag_is_cancelled_when_its_element_leaves() {
    let (log, shown) = (Log::default(), State::new(true));
    let client = TestClient::new(with!([log, shown], move |cx| draggable(cx, &log, shown.get()))).await;
    let finger = client.find("div").pointer_down(PointerKind::Touch).await;
    shown.set(false);
    client.settle().await;
    finger.release().await;
    log.expect(&["Start", "Cancel"]);
}

#[tokio::test]
async fn a_drag_that_the_client_forgot_does_not_block_the_next() {
    let log = Log::default();
    let server = Server::of(&Live::new(with!([log], move |cx| draggable(cx, &log, true)))).await;
    let mut page = server.join("/", &[]).await;
    let address = page.listeners()[0];
    for phase in ["move", "start", "start", "end", "end"] {
        page.socket.ask(json!([1, address, { "phase": phase, "pointer": {} }])).await;
    }
    log.expect(&["Start", "Cancel", "Start", "End"]);
}
