//! The browser's own reports stay within the event rate, however many elements make them.

use dacapo::gesture::*;
use dacapo::web::Limits;
use dacapo::web::widgets::*;

use crate::harness::*;

/// Makes 240 reports, of sizes and of scroll areas, where 40 events may come at once.
async fn squeeze(is_stalled: bool) {
    let rows = [(); 6].map(|()| (AnchoredDraggableState::new(1), ScrollState::new(0)));
    let builder = Live::builder().stylesheet(STYLESHEET).limits(Limits::default().event_rate(20, 40));
    let (site, tab) = Site::open(live(builder, &rows, |cx, rows| {
        html::div(cx).id("frame").style("width", "400px").children(|cx| {
            for (drag, scroll) in rows {
                html::div(cx).anchored_draggable(drag, Axis::Horizontal, |size| [(0, 0.0), (1, size.width)]).text("A");
                scroll_area(cx, scroll).horizontal().children(|cx| _ = html::p(cx).style("width", "1000px"));
            }
        });
    }))
    .await;
    let measured = || rows.each_ref().map(|(drag, scroll)| (drag.offset(), scroll.max_value()));
    until_equal(measured, [(Some(400.0), Some(600)); 6]).await;
    tab.run("window.refusals = []; addEventListener('dacapo-error', ({ detail }) => refusals.push(detail))").await;
    if is_stalled {
        site.link.stall();
    }
    for width in (380..400).rev() {
        tab.run(&format!("$('frame').style.width = '{width}px'")).await;
        tab.next_frame().await;
    }
    site.link.flow();
    until_equal(measured, [(Some(380.0), Some(620)); 6]).await;
    tab.check("refusals", [0; 0]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn resizing_many_elements_is_not_refused_and_the_last_sizes_arrive() {
    squeeze(false).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn reports_do_not_pile_up_behind_a_stalled_link() {
    squeeze(true).await;
}
