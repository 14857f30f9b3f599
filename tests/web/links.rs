//! Links that are slow, silent or cut.

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;
use dacapo::web::{Connection, Limits};
use fastrand::Rng;
use futures::FutureExt;
use tokio::time::Instant;

use crate::support::{Log, counter, ms, open, secs, slow_to_close};

/// Lists the numbers that it is sent, below a clock that ticks on every frame.
fn recorder() -> Live {
    Live::new(|cx| {
        let numbers = remember_state(cx, Vec::<u32>::new);
        let ticks = produce_state(cx, 0, (), async |ticks, ()| {
            loop {
                tokio::time::sleep(ms(16)).await;
                ticks.update(|ticks| *ticks += 1);
            }
        });
        html::p(cx).text(ticks.get());
        html::ol(cx)
            .on(events::custom("number"), &numbers, |numbers, number| numbers.update(|numbers| numbers.push(number)))
            .children(|cx| numbers.get().chunks(50).for_each(|row| html::li(cx).text(format!("{row:?}"))));
    })
}

fn recorded(client: &TestClient) -> Vec<u32> {
    client.find("ol").text().split(['[', ']', ',', ' ']).filter_map(|number| number.parse().ok()).collect()
}

#[tokio::test(start_paused = true)]
async fn an_event_is_answered_with_no_time_passed() {
    let (start, client) = (Instant::now(), TestClient::new(counter).await);
    for count in ["1", "2"] {
        client.find_text("More").click().await;
        assert_eq!((&*client.find("output").text(), start.elapsed()), (count, ms(0)));
    }
}

#[tokio::test(start_paused = true)]
async fn events_that_race_with_frames_and_a_full_buffer_are_handled_once_in_order() {
    let client = open(&recorder()).await;
    let list = client.find("ol");
    for number in 0..1000 {
        match number % 250 {
            0 => client.stop_reading(),
            200 => client.resume_reading().await,
            _ => {}
        }
        list.dispatch("number", number).await;
        client.advance(ms(number % 5)).await;
    }
    assert_eq!(recorded(&client), Vec::from_iter(0..1000));
    assert!(client.take_messages().len() < 500, "the buffer was never full");
}

#[tokio::test(start_paused = true)]
async fn random_cuts_lose_nothing_and_repeat_nothing() {
    for seed in 0..20 {
        let (mut rng, client) = (Rng::with_seed(seed), open(&recorder()).await);
        let list = client.find("ol");
        for number in 0..60 {
            // Without the wait, the event is still on its way at the next step.
            let sending = list.dispatch("number", number);
            if rng.bool() {
                sending.await
            } else {
                assert_eq!(sending.now_or_never(), None)
            }
            match rng.u8(..7) {
                0 => client.drop_link().await,
                1 => client.restore_link().await.unwrap(),
                2 => client.stop_reading(),
                3 => client.advance(ms(rng.u64(..40))).await,
                _ => {}
            }
        }
        client.restore_link().await.unwrap();
        assert!(list.is_attached(), "seed {seed}");
        assert_eq!(recorded(&client), Vec::from_iter(0..60), "seed {seed}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_second_click_on_a_deleted_row_is_ignored() {
    let client = TestClient::new(|cx| {
        let rows = remember_state(cx, || vec!['a', 'b', 'c']);
        for (index, row) in rows.get().into_iter().enumerate() {
            key(cx, row, |cx| {
                html::button(cx)
                    .on_click((&rows, index), |(rows, index)| rows.update(|rows| _ = rows.remove(index)))
                    .text(row);
            });
        }
    })
    .await;
    client.stop_reading();
    client.find_text("a").click().await;
    client.find_text("a").click().await;
    client.resume_reading().await;
    assert_eq!((client.text(), client.error()), ("bc".into(), None));
}

#[tokio::test(start_paused = true)]
async fn a_client_that_stops_reading_gets_the_current_view_later() {
    let value = State::new(0);
    let live = Live::new(with!([value], move |cx| key(cx, value.get(), |cx| html::p(cx).text(value.get()))));
    let (slow, quick) = (open(&live).await, open(&live).await);
    slow.take_messages();
    slow.stop_reading();
    for next in 1..=100_000 {
        value.set(next);
        if next % 50 == 0 {
            slow.settle().await;
            quick.settle().await;
            assert_eq!(quick.text(), next.to_string());
        }
    }
    slow.resume_reading().await;
    assert_eq!(slow.text(), "100000");
    assert!(slow.take_messages().concat().len() < 2000);
}

#[tokio::test(start_paused = true)]
async fn a_half_filled_form_survives_a_prompt_return() {
    let (name, connection) = (State::new(String::new()), State::new(Connection::Pending));
    let client = TestClient::new(with!([name, connection], move |cx| {
        connection.set(page(cx).connection());
        html::input(cx).bind(&name);
        counter(cx);
    }))
    .await;
    let field = client.find("input");
    field.type_text("har").await;
    client.stop_reading();
    client.find_text("More").click().await;
    client.drop_link().await;
    field.type_text("bour").await;
    client.advance(secs(59)).await;
    assert_eq!((&*name.get(), connection.get()), ("har", Connection::Interrupted));
    client.restore_link().await.unwrap();
    assert_eq!([field.value(), name.get(), client.find("output").text()], ["harbour", "harbour", "1"]);
    assert_eq!(connection.get(), Connection::Live);
}

#[tokio::test(start_paused = true)]
async fn an_idle_page_gets_only_heartbeats_and_needs_no_timer_of_its_own() {
    let client = TestClient::new(counter).await;
    client.take_messages();
    client.advance(secs(3600)).await;
    assert_eq!(client.take_messages(), ["{}"; 3600 / 15]);
    assert!(client.is_connected());
}

#[tokio::test(start_paused = true)]
async fn a_vanished_peer_is_freed_after_the_grace_period_and_starts_afresh() {
    let log = Log::default();
    let live =
        Live::builder().limits(Limits::default().heartbeat(secs(10)).grace(secs(20))).build(with!([log], move |cx| {
            slow_to_close(cx, &log);
            counter(cx);
        }));
    let client = open(&live).await;
    client.find_text("More").click().await;
    client.stop_reading();
    client.advance(secs(49)).await;
    assert_eq!((live.sessions(), log.take()), (1, vec!["started".into()]));
    client.advance(secs(3)).await;
    assert_eq!((live.sessions(), log.take()), (0, vec!["closed".into()]));
    client.find_text("More").click().await;
    client.restore_link().await.unwrap();
    assert_eq!(client.find("output").text(), "0");
}
