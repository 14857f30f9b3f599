//! The test clients of one `Live` settle together.

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;

use crate::support::{open, patiently, secs};

/// A count that all pages share, and how many of them are connected.
fn room() -> Live {
    Live::new(with_captures((&State::new(0), &State::new(0)), |cx, (count, online)| {
        if page(cx).connection() == Connection::Live {
            disposable_effect(cx, online, |online| {
                online.update(|online| *online += 1);
                on_dispose(move || online.update(|online| *online -= 1))
            });
        }
        html::button(cx).on_click(count, |count| count.update(|count| *count += 1)).text(count.get());
        html::output(cx).text(online.get());
    }))
}

fn shown<const N: usize>(clients: [&TestClient; N], selector: &str) -> [String; N] {
    clients.map(|client| client.find(selector).text())
}

#[tokio::test(start_paused = true)]
async fn what_one_does_shows_on_all_at_once() {
    let (live, start) = (room(), tokio::time::Instant::now());
    let (ada, bob, cy) = (open(&live).await, open(&live).await, open(&live).await);
    assert_eq!(shown([&ada, &bob, &cy], "output"), ["3"; 3]);
    bob.find("button").click().await;
    assert_eq!(shown([&ada, &bob, &cy], "button"), ["1"; 3]);

    cy.close().await;
    assert_eq!(shown([&ada, &bob], "output"), ["2"; 2]);
    drop(bob);
    ada.settle().await;
    assert_eq!((ada.find("output").text(), start.elapsed()), ("1".into(), secs(0)));
}

#[tokio::test(start_paused = true)]
async fn one_that_does_not_read_or_has_no_link_stays_as_it_is() {
    let live = room();
    let (ada, stalled, cut_off) = (open(&live).await, open(&live).await, open(&live).await);
    stalled.stop_reading();
    cut_off.drop_link().await;
    ada.find("button").click().await;
    assert_eq!(shown([&ada, &stalled, &cut_off], "button"), ["1", "0", "0"]);
    assert_eq!(shown([&ada, &stalled, &cut_off], "output"), ["2", "3", "3"]);

    stalled.resume_reading().await;
    cut_off.restore_link().await.unwrap();
    assert_eq!(shown([&ada, &stalled, &cut_off], "button"), ["1"; 3]);
    assert_eq!(shown([&ada, &stalled, &cut_off], "output"), ["3"; 3]);
}

#[tokio::test(start_paused = true)]
async fn all_answer_heartbeats_while_one_advances() {
    let live = room();
    let (ada, bob) = (open(&live).await, open(&live).await);
    ada.advance(secs(600)).await;
    assert!(bob.is_connected());
    assert_eq!(shown([&ada, &bob], "output"), ["2"; 2]);
}

#[tokio::test(start_paused = true)]
async fn one_that_has_moved_settles_with_its_new_server() {
    let (old, new) = (room(), room());
    let (ada, bob) = (open(&old).await, open(&new).await);
    ada.move_to(&new).await.unwrap();
    bob.find("button").click().await;
    assert_eq!(shown([&ada, &bob], "button"), ["1"; 2]);
}

#[tokio::test(start_paused = true)]
async fn a_write_is_followed_through_pages_that_show_nothing_of_it() {
    let relay = [(); 12].map(|()| State::new(0));
    let live = Live::new(with_captures(&relay, |cx, relay| {
        let index: usize = page(cx).url().path()[1..].parse().unwrap();
        match relay.get(index + 1) {
            Some(source) => side_effect(cx, (&relay[index], source.get()), |(next, value)| next.set(value)),
            None => text(cx, relay[0].get()),
        }
    }));
    let mut clients = Vec::new();
    // In this order, each round of settling takes the write only one page further.
    for index in [11].into_iter().chain(0..11) {
        clients.push(TestClient::builder(&live).url(&format!("/{index}")).open().await.unwrap());
    }
    relay[11].set(7);
    clients[0].settle().await;
    assert_eq!(clients[0].text(), "7");
}

#[tokio::test(flavor = "multi_thread")]
async fn each_can_act_from_a_task_of_its_own() {
    let live = room();
    let visits = [open(&live).await, open(&live).await].map(|client| {
        tokio::spawn(async move {
            for _ in 0..20 {
                client.find("button").click().await;
            }
            client
        })
    });
    let clients = patiently(futures::future::try_join_all(visits)).await.unwrap();
    clients[0].settle().await;
    assert_eq!(shown([&clients[0], &clients[1]], "button"), ["40"; 2]);
}
