use dacapo::gesture::remember_scroll_state;
use dacapo::prelude::*;
use dacapo::web::Limits;
use dacapo::web::events::PointerKind::Touch;
use dacapo::web::prelude::*;
use dacapo::web::testing::{TestClient, TestElement};
use dacapo::web::widgets::SwipeSide::{End, Start};
use dacapo::web::widgets::*;

use super::{down, measure, measure_area, right};
use crate::support::{Log, assert_refused, ms, open, secs};

#[composable]
fn row(cx: &mut Cx, state: &SwipeBoxState, has_start: bool, log: &Log) {
    let mut row = swipe_box(cx, state).label("Row").end(|cx, progress| {
        html::button(cx).on_click(log, |log| log.push("deleted")).text(format!("Delete {progress:.2}"));
    });
    if has_start {
        row = row.start(|cx, _| html::button(cx).text("Pin"));
    }
    row.children(|cx| text(cx, "Milk"));
}

struct List {
    client: TestClient,
    /// The first has both sides, and the second only its end.
    states: [SwipeBoxState; 2],
    tracks: Vec<TestElement>,
    log: Log,
}

async fn list() -> List {
    let (states, log) = ([SwipeBoxState::new(), SwipeBoxState::new()], Log::default());
    let client = TestClient::new(with!([states, log], move |cx| {
        let scroll = remember_scroll_state(cx, 0);
        swipe_group(cx, |cx| {
            lazy_column(cx, &scroll, 100, 50).rows(|cx, at| match states.get(at) {
                Some(state) => row(cx, state, at == 0, &log),
                None => text(cx, at),
            })
        });
    }))
    .await;
    measure(&client.find(".dc-swipe-start"), 60.0, 50.0).await;
    for end in client.find_all(".dc-swipe-end") {
        measure(&end, 100.0, 50.0).await;
    }
    measure_area(&client, 200.0, 5000.0).await;
    List { tracks: client.find_all(".dc-swipe-track"), client, states, log }
}

fn inert(track: &TestElement) -> Vec<bool> {
    track.find_all(".dc-swipe-actions").iter().map(|actions| actions.attr("inert").is_some()).collect()
}

#[tokio::test(start_paused = true)]
async fn each_side_has_its_progress_and_is_inert_until_it_opens() {
    let List { client, states: [state, _], tracks, .. } = list().await;
    assert_eq!(inert(&tracks[0]), [true, true]);
    let mut finger = tracks[0].pointer_down(Touch).await;
    finger.move_by(right(-25.0), ms(80)).await;
    client.advance(ms(50)).await;
    assert_eq!((state.progress(Start), tracks[0].find(".dc-swipe-end").text()), (0.0, "Delete 0.25".into()));

    finger.move_by(right(200.0), secs(1)).await;
    finger.release().await;
    client.advance(secs(1)).await;
    assert_eq!((state.side(), state.progress(Start), state.progress(End)), (Some(Start), 1.0, 0.0));
    assert_eq!((inert(&tracks[0]), tracks[0].style("--dc-offset").unwrap()), (vec![false, true], "60px".into()));
}

#[tokio::test(start_paused = true)]
async fn a_side_without_actions_does_not_open() {
    let List { client, states: [_, state], tracks, .. } = list().await;
    tracks[1].drag(right(100.0), ms(100)).await;
    client.advance(secs(1)).await;
    state.open(Start).await.unwrap();
    assert_eq!((state.side(), state.progress(Start)), (None, 0.0));
}

#[tokio::test(start_paused = true)]
async fn opening_one_closes_the_other() {
    let List { client, states, tracks, .. } = list().await;
    for (opened, sides) in [(0, [Some(End), None]), (1, [None, Some(End)]), (0, [Some(End), None])] {
        tracks[opened].drag(right(-80.0), ms(100)).await;
        client.advance(secs(1)).await;
        assert_eq!(states.each_ref().map(SwipeBoxState::side), sides);
    }
    states[1].open(End).await.unwrap();
    assert_eq!(states[0].side(), None);
}

#[tokio::test(start_paused = true)]
async fn scrolling_closes_it_even_if_its_row_leaves() {
    let List { client, states: [state, _], tracks, .. } = list().await;
    state.open(End).await.unwrap();
    client.find(".dc-scroll-area").scroll_to(down(3000.0)).await;
    client.advance(secs(1)).await;
    assert_eq!((tracks[0].is_attached(), state.side(), state.progress(End)), (false, None, 0.0));
}

#[tokio::test(start_paused = true)]
async fn the_keyboard_reaches_the_actions_and_gets_the_focus_back() {
    let List { client, states: [state, _], tracks, log } = list().await;
    tracks[0].focus().await;
    for (key, entries) in [("Escape", &[][..]), ("Enter", &["deleted"])] {
        client.press("ArrowLeft").await;
        client.advance(secs(1)).await;
        client.press("Tab").await;
        assert_eq!(client.focused().unwrap().text(), "Delete 1.00");
        client.press(key).await;
        client.advance(secs(1)).await;
        log.expect(entries);
        assert_eq!((state.side(), client.focused().unwrap().has_class("dc-swipe-track")), (None, true));
    }
}

#[tokio::test(start_paused = true)]
async fn a_box_that_was_opened_before_it_was_measured_starts_open() {
    let state = SwipeBoxState::new();
    state.open(End).await.unwrap();
    let client = TestClient::new(with!([state], move |cx| row(cx, &state, false, &Log::default()))).await;
    measure(&client.find(".dc-swipe-end"), 100.0, 50.0).await;
    client.advance(ms(50)).await;
    assert_eq!(client.find(".dc-swipe-track").style("--dc-offset").unwrap(), "-100px");
}

#[tokio::test(start_paused = true)]
async fn rows_that_measure_themselves_do_not_use_up_the_event_rate() {
    let live = Live::builder().limits(Limits::default().event_rate(1, 3)).build(|cx| {
        for _ in 0..20 {
            let state = remember_swipe_box_state(cx);
            swipe_box(cx, &state).end(|_, _| {}).children(|_| {});
        }
    });
    let client = open(&live).await;
    let ends = client.find_all(".dc-swipe-end");
    for end in &ends {
        measure(end, 100.0, 50.0).await;
    }
    assert!(client.is_connected() && client.find_all("[data-unanchored]").is_empty());
    for end in &ends[..4] {
        measure(end, 90.0, 50.0).await;
    }
    client.advance(ms(50)).await;
    assert_refused(client.error(), "limit", "1 a second");
}

#[tokio::test(start_paused = true)]
async fn a_list_that_has_come_to_rest_sends_nothing() {
    let List { client, tracks, .. } = list().await;
    tracks[0].drag(right(-80.0), ms(100)).await;
    client.find(".dc-scroll-area").scroll_to(down(20.0)).await;
    client.advance(secs(1)).await;
    assert!(!client.take_messages().is_empty());
    client.advance(secs(5)).await;
    assert_eq!(client.take_messages(), [""; 0]);
}
