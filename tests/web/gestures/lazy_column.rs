use dacapo::gesture::ScrollState;
use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::render_to_string;
use dacapo::web::testing::TestClient;
use dacapo::web::widgets::*;

use super::{down, measure, measure_area};
use crate::support::{Log, ms};

fn shown(client: &TestClient) -> Vec<String> {
    client.find_all("[role=listitem]").iter().map(|row| row.text()).collect()
}

#[composable]
fn row(cx: &mut Cx, id: usize, running: &State<Vec<usize>>) {
    disposable_effect(cx, (id, running), |(id, running)| {
        running.update(|running| running.push(id));
        on_dispose(move || running.update(|running| running.retain(|other| *other != id)))
    });
    text(cx, id);
}

#[tokio::test(start_paused = true)]
async fn only_rows_near_the_viewport_are_composed_and_only_for_a_new_range() {
    let (state, running, passes) = (ScrollState::new(0), State::new(Vec::new()), Log::default());
    let client = TestClient::new(with!([state, running, passes], move |cx| {
        passes.push("pass");
        lazy_column(cx, &state, 100_000, 50).overscan(50).rows(|cx, index| row(cx, index, &running));
    }))
    .await;
    let area = measure_area(&client, 200.0, 5e6).await;
    assert_eq!(running.get(), [0, 1, 2, 3, 4]);

    area.scroll_to(down(2_500_010.0)).await;
    client.advance(ms(50)).await;
    assert_eq!(running.get(), Vec::from_iter(49_999..50_006));
    let first = &client.find_all("[role=listitem]")[0];
    let place = [first.attr("aria-posinset"), first.attr("aria-setsize"), first.style("top")];
    assert_eq!(place.map(Option::unwrap), ["50000", "100000", "2499950px"]);

    passes.take();
    area.scroll_to(down(2_500_040.0)).await;
    client.advance(ms(50)).await;
    assert_eq!((state.value(), passes.take().len()), (2_500_040, 0));
}

#[tokio::test(start_paused = true)]
async fn keyed_rows_keep_their_effects_and_a_new_row_can_be_scrolled_to_at_once() {
    let (state, running, ids) = (ScrollState::new(0), State::new(Vec::new()), State::new(vec![1, 2, 3, 4]));
    let client = TestClient::new(with!([state, running, ids], move |cx| {
        let ids = ids.get();
        launched_effect(cx, (&state, ids.len()), async |(state, _)| Ok(state.scroll_to(i32::MAX).await.map(drop)?));
        lazy_column(cx, &state, ids.len(), 50).keyed_rows(|at| ids[at], |cx, at| row(cx, ids[at], &running));
    }))
    .await;
    measure_area(&client, 200.0, 200.0).await;
    ids.update(|ids| ids.insert(0, 9));
    client.advance(ms(50)).await;
    assert_eq!(shown(&client), ["9", "1", "2", "3", "4"]);
    assert_eq!((running.get(), state.value()), (vec![1, 2, 3, 4, 9], 50));
}

#[tokio::test(start_paused = true)]
async fn a_client_cannot_claim_a_viewport_for_every_row() {
    let state = ScrollState::new(0);
    let client = TestClient::new(move |cx| lazy_column(cx, &state, 100_000, 50).rows(text)).await;
    measure(&client.find(".dc-scroll-area"), 200.0, 1e9).await;
    measure(&client.find(".dc-scroll-content"), 200.0, 1e9).await;
    assert_eq!(shown(&client).len(), 172);
}

#[test]
fn the_first_html_has_the_rows_at_the_initial_position() {
    let html = render_to_string(|cx| lazy_column(cx, &ScrollState::new(i32::MAX), 1000, 100).rows(text)).unwrap();
    assert!(html.contains(">999<") && html.contains(">988<") && !html.contains(">987<"), "{html}");
}

#[test]
fn what_a_browser_cannot_lay_out_is_refused() {
    let render =
        |count, height| render_to_string(move |cx| lazy_column(cx, &ScrollState::new(0), count, height).rows(text));
    assert!(render(100_000, 100).is_ok() && render(0, 100).is_ok());
    for (count, height, advice) in [(100_001, 100, "at most 100000"), (usize::MAX, 9, "at most"), (5, 0, "0 pixels")] {
        let failure = render(count, height).unwrap_err().to_string();
        assert!(failure.contains(advice) && failure.contains(file!()), "{failure}");
    }
}
