//! Each limit refuses quickly and says why.

use dacapo::prelude::*;
use dacapo::web::Limits;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;
use futures::SinkExt;
use serde_json::{Value, json};
use tokio_tungstenite::tungstenite::Message;

use crate::server::Server;
use crate::support::{assert_refused, counter, ms, open, secs};

fn limited(limits: Limits) -> Live {
    Live::builder().limits(limits).build(|cx| {
        let detail = html::div(cx).on(events::custom::<Value>("detail"), (), |(), _| {});
        detail.children(counter);
    })
}

#[tokio::test(start_paused = true)]
async fn size_and_nesting() {
    let live = limited(Limits::default().max_message_bytes(2000).max_nesting(10));
    let nested = |depth| (0..depth).fold(json!("[[[[\"[["), |inner, _| json!([inner]));
    for (fits, too_much, reason) in
        [(json!("x".repeat(1900)), json!("x".repeat(2000)), "2000 bytes"), (nested(9), nested(10), "limit of 10")]
    {
        let client = open(&live).await;
        client.find("div").dispatch("detail", fits).await;
        assert_eq!(client.error(), None);
        client.find("div").dispatch("detail", too_much).await;
        assert_refused(client.error(), "limit", reason);
        assert_eq!(live.sessions(), 0);
    }
}

#[tokio::test(start_paused = true)]
async fn event_rate() {
    let client = open(&limited(Limits::default().event_rate(10, 3))).await;
    let more = client.find_text("More");
    for _ in 0..20 {
        more.click().await;
        client.advance(ms(100)).await;
    }
    for _ in 0..4 {
        more.click().await;
    }
    assert_eq!(client.find("output").text(), "23");
    assert_refused(client.error(), "limit", "10 a second");
}

#[tokio::test(start_paused = true)]
async fn sessions() {
    let live = limited(Limits::default().max_sessions(1));
    let first = open(&live).await;
    assert_refused(TestClient::builder(&live).open().await.err(), "full", "limit of 1 ");
    first.restore_link().await.unwrap();
    first.close().await;
    assert!(open(&live).await.is_connected());
}

#[tokio::test(start_paused = true)]
async fn commands_that_pile_up() {
    let tick = State::new(0);
    let live = Live::builder().limits(Limits::default().max_command_bytes(1000)).build(with!([tick], move |cx| {
        html::div(cx).id(tick.get()).children(|cx| dom_side_effect(cx, (), |element, ()| element.focus()));
    }));
    let client = open(&live).await;
    let run = async || {
        for _ in 0..100 {
            tick.update(|tick| *tick += 1);
            client.settle().await;
        }
    };
    run().await;
    assert_eq!(live.sessions(), 1);
    client.stop_reading();
    run().await;
    assert_eq!(live.sessions(), 0);
}

#[tokio::test(start_paused = true)]
async fn the_smallest_window_does_not_stall_a_client_that_reads() {
    let tick = State::new(0);
    let live = Live::builder().limits(Limits::default().max_unacknowledged_bytes(0));
    let client = open(&live.build(with!([tick], move |cx| text(cx, tick.get())))).await;
    for next in 1..200 {
        tick.set(next);
        client.settle().await;
        assert_eq!(client.text(), next.to_string());
    }
}

#[tokio::test]
async fn a_socket_refuses_large_and_binary_messages_and_ends_the_session() {
    let live = limited(Limits::default().max_message_bytes(2000).grace(secs(600)));
    let server = Server::of(&live).await;
    for (message, code, reason) in
        [(Message::text("x".repeat(20_000)), "limit", "2000 bytes"), (Message::binary("[1]"), "malformed", "binary")]
    {
        let mut socket = server.join("/", &[]).await.socket;
        socket.0.send(message).await.unwrap();
        let refusal = socket.next().await.unwrap();
        assert!(refusal["error"] == code && refusal["reason"].as_str().unwrap().contains(reason), "{refusal}");
        assert_eq!(live.sessions(), 0);
    }
}

#[tokio::test]
async fn pings_are_limited_because_their_answers_pile_up() {
    let mut socket = Server::of(&limited(Limits::default())).await.join("/", &[]).await.socket;
    for _ in 0..200 {
        socket.0.feed(Message::Ping("ping".into())).await.unwrap();
    }
    assert_eq!(socket.ask("[1,99,null]").await["error"], "limit");
}

#[tokio::test]
async fn a_hello_must_have_this_version() {
    let server = Server::of(&limited(Limits::default())).await;
    for (hello, code) in [(r#"{"version":2,"url":[]}"#, "version"), ("[0]", "malformed"), ("hello", "malformed")] {
        assert_eq!(server.connect("/", &[]).await.unwrap().ask(hello).await["error"], code);
    }
}

#[tokio::test]
async fn a_socket_that_says_nothing_is_turned_away() {
    let mut socket = Server::of(&limited(Limits::default())).await.connect("/", &[]).await.unwrap();
    tokio::time::pause();
    tokio::time::sleep(secs(11)).await;
    tokio::time::resume();
    assert_eq!(socket.next().await.unwrap()["reason"], "the client did not say hello in time");
}
