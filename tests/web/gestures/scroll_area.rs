use dacapo::animation::Offset;
use dacapo::gesture::*;
use dacapo::prelude::*;
use dacapo::web::html;
use dacapo::web::testing::{TestClient, TestElement};
use dacapo::web::widgets::*;

use super::{down, measure, measure_area, right};
use crate::support::{Log, ms, secs};

async fn tall_area() -> (TestClient, TestElement, ScrollState) {
    let state = ScrollState::new(0);
    let client = TestClient::new(with!([state], move |cx| scroll_area(cx, &state).children(|_| {}))).await;
    let area = measure_area(&client, 200.0, 1000.0).await;
    (client, area, state)
}

#[tokio::test(start_paused = true)]
async fn the_user_and_the_state_move_each_other() {
    let (client, area, state) = tall_area().await;
    assert_eq!(state.max_value(), Some(800));
    area.scroll_to(down(300.0)).await;
    assert_eq!((state.value(), state.is_scroll_in_progress(), state.last_scrolled_forward()), (300, true, true));

    state.scroll_to(50).await.expect("a scroll that has only just been reported refuses nothing");
    client.advance(secs(1)).await;
    assert_eq!((area.scroll_offset(), state.is_scroll_in_progress()), (down(50.0), false));
}

#[tokio::test(start_paused = true)]
async fn an_animation_is_not_interrupted_by_its_own_scrolling() {
    let (client, area, state) = tall_area().await;
    let animation = tokio::spawn(state.animate_scroll_to(600).with(tween(300)).into_future());
    client.advance(secs(1)).await;
    assert_eq!((animation.await.unwrap(), area.scroll_offset()), (Ok(600.0), down(600.0)));
}

#[tokio::test(start_paused = true)]
async fn the_user_interrupts_an_animation_and_overtakes_its_commands() {
    let (client, area, state) = tall_area().await;
    let animation = tokio::spawn(state.animate_scroll_to(800).with(tween(1000)).into_future());
    client.stop_reading();
    client.advance(ms(400)).await;
    area.scroll_to(down(30.0)).await;
    client.resume_reading().await;
    client.advance(secs(2)).await;
    assert_eq!(animation.await.unwrap(), Err(GestureError::Interrupted));
    assert_eq!((state.value(), area.scroll_offset()), (30, down(30.0)));
}

#[tokio::test(start_paused = true)]
async fn a_state_that_refuses_the_user_sends_the_browser_back() {
    let (client, area, state) = tall_area().await;
    let hold = state.scroll(async |_| std::future::pending::<()>().await).priority(Priority::PreventUserInput);
    tokio::spawn(hold.into_future());
    client.advance(ms(50)).await;
    area.scroll_to(down(300.0)).await;
    client.advance(ms(50)).await;
    assert_eq!((state.value(), area.scroll_offset()), (0, down(0.0)));
}

#[tokio::test(start_paused = true)]
async fn the_end_can_be_asked_for_before_the_sizes_are_known() {
    let state = ScrollState::new(0);
    let client = TestClient::new(with!([state], move |cx| {
        launched_effect(cx, &state, async |state| Ok(state.scroll_to(i32::MAX).await.map(drop)?));
        scroll_area(cx, &state).children(|_| {});
    }))
    .await;
    let area = measure_area(&client, 200.0, 1000.0).await;
    assert_eq!((state.value(), area.scroll_offset()), (800, down(800.0)));
}

#[tokio::test(start_paused = true)]
async fn being_hidden_does_not_cost_the_position() {
    let (client, area, state) = tall_area().await;
    state.scroll_to(300).await.unwrap();
    measure(&area, 0.0, 0.0).await;
    client.advance(ms(50)).await;
    measure(&client.find(".dc-scroll-content"), 0.0, 0.0).await;
    client.advance(ms(50)).await;
    assert_eq!((state.value(), state.max_value()), (300, Some(800)));
}

#[tokio::test(start_paused = true)]
async fn another_state_takes_over_the_sizes_and_the_element() {
    let (first, second) = (ScrollState::new(0), ScrollState::new(5000));
    let shown = State::new(first);
    let client = TestClient::new(with!([shown], move |cx| scroll_area(cx, &shown.get()).children(|_| {}))).await;
    let area = measure_area(&client, 200.0, 1000.0).await;
    shown.set(second.clone());
    client.advance(ms(50)).await;
    assert_eq!((second.value(), area.scroll_offset()), (800, down(800.0)));
}

#[tokio::test(start_paused = true)]
async fn right_to_left_it_counts_from_the_right() {
    let state = ScrollState::new(40);
    let client = TestClient::new(with!([state], move |cx| {
        text_direction(cx, true, |cx| scroll_area(cx, &state).horizontal().label("Days").children(|_| {}));
    }))
    .await;
    let area = measure_area(&client, 500.0, 200.0).await;
    assert_eq!((area.scroll_offset(), area.attr("role").unwrap()), (right(-40.0), "region".into()));
    area.scroll_to(right(-120.0)).await;
    assert_eq!((state.value(), state.max_value()), (120, Some(300)));
}

struct Header(ScrollState, Log);

impl NestedScrollConnection for Header {
    fn on_pre_scroll(&self, available: Offset, _: ScrollSource) -> Offset {
        down(self.0.dispatch_raw_delta(available.y))
    }

    fn on_post_scroll(&self, consumed: Offset, _: Offset, source: ScrollSource) -> Offset {
        self.1.push(format!("{source:?} {}", consumed.y));
        Offset::ZERO
    }
}

#[tokio::test(start_paused = true)]
async fn a_parent_takes_its_share_first() {
    let (header, list, log) = (ScrollState::new(0), ScrollState::new(0), Log::default());
    header.set_max_value(60);
    let client = TestClient::new(with!([header, list, log], move |cx| {
        let connect = |(header, log)| Header(header, log);
        nested_scroll(cx, (&header, &log), connect, |cx| scroll_area(cx, &list).children(|_| {}));
    }))
    .await;
    let area = measure_area(&client, 200.0, 1000.0).await;
    area.scroll_to(down(100.0)).await;
    client.advance(ms(50)).await;
    assert_eq!((header.value(), list.value(), area.scroll_offset()), (60, 40, down(40.0)));
    log.expect(&["UserInput 40"]);
}

#[tokio::test(start_paused = true)]
async fn scrolling_a_menu_does_not_move_what_lies_under_it() {
    let (header, open, log) = (ScrollState::new(0), State::new(true), Log::default());
    header.set_max_value(60);
    let client = TestClient::new(with!([header, log], move |cx| {
        let connect = |(header, log)| Header(header, log);
        nested_scroll(cx, (&header, &log), connect, |cx| {
            html::div(cx).children(|cx| dropdown_menu(cx, &open).children(|cx| menu_item(cx).text("Cut")));
        });
    }))
    .await;
    let items = measure_area(&client, 200.0, 1000.0).await;
    items.scroll_to(down(100.0)).await;
    client.advance(ms(50)).await;
    assert_eq!((header.value(), items.scroll_offset()), (0, down(100.0)));
}
