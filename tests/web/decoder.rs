//! No message, however malformed, panics or touches another session.

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use fastrand::Rng;
use futures::SinkExt;
use serde_json::{Value, json};
use tokio_tungstenite::tungstenite::Message;

use crate::server::Server;
use crate::support::counter;

const FIELDS: &[&str] = &[
    "phase", "pointer", "position", "local", "samples", "time", "size", "offset", "viewport", "keyboard", "height",
    "value", "id", "kind", "ok", "error",
];

fn any_value(rng: &mut Rng, depth: u8) -> Value {
    let number =
        |rng: &mut Rng| rng.choice([json!(0), json!(-1), json!(0.5), json!(1e308), json!(-1e308), json!(u64::MAX)]);
    match rng.u8(..if depth == 0 { 4 } else { 8 }) {
        0 => Value::Null,
        1 => json!(number(rng)),
        2 => json!([number(rng), number(rng)]),
        3 => json!(rng.choice(["", "start", "move", "cancel", "//\\?#%", "../é\0", "\"[{"])),
        4 => (0..rng.u8(..4)).map(|_| any_value(rng, depth - 1)).collect(),
        _ => (0..rng.u8(..4)).map(|_| (*rng.choice(FIELDS).unwrap(), any_value(rng, depth - 1))).collect(),
    }
}

fn any_message(rng: &mut Rng, received: u64) -> String {
    let address = if rng.u8(..12) == 0 { rng.u64(..2) } else { rng.u64(3..17) };
    let mut characters: Vec<_> = json!([received, address, any_value(rng, 3)]).to_string().chars().collect();
    let index = rng.usize(..characters.len());
    match rng.u8(..40) {
        0 => characters.truncate(index),
        1 => characters[index] = rng.choice("[]{}\",\\-e9é".chars().collect::<Vec<_>>()).unwrap(),
        2 => characters = vec!['['; 5000],
        3 => return any_value(rng, 3).to_string(),
        _ => {}
    }
    characters.into_iter().collect()
}

fn every_listener(cx: &mut Cx) {
    counter(cx);
    let page = page(cx);
    assert!(page.keyboard().height.is_finite() && !page.url().path().starts_with("//"));
    html::form(cx)
        .on(events::click(), (), |(), mouse| assert!(mouse.position.x.is_finite()))
        .on(events::pointer_move(), (), |(), pointer| assert!(pointer.local.y.is_finite()))
        .on(events::scroll(), (), |(), scroll| assert!(scroll.content.width >= 0.0))
        .on(events::resize(), (), |(), size| assert!(size.height.is_finite()))
        .on(events::drag(), (), |(), _| {})
        .on(events::input(), (), |(), _| {})
        .on(events::submit(), (), |(), _| {});
}

#[tokio::test]
async fn every_message_is_answered_or_refused_and_other_sessions_notice_nothing() {
    let server = Server::of(&Live::new(every_listener)).await;
    let mut bystander = server.join("/", &[]).await;
    let (mut rng, mut answered, mut refused) = (Rng::with_seed(5), 0, 0);
    for _ in 0..80 {
        let mut socket = server.join("/", &[]).await.socket;
        for _ in 0..40 {
            let message = any_message(&mut rng, 1);
            // An acknowledgement has no answer, so an event follows that has one.
            socket.0.send(Message::text(&message)).await.unwrap();
            let is_silent = matches!(serde_json::from_str::<Value>(&message), Ok(Value::Array(parts)) if parts.get(1).is_none_or(Value::is_null));
            let answer = if is_silent { socket.ask("[1,3,null]").await } else { socket.next().await.expect(&message) };
            if !answer.is_array() {
                assert!(answer["error"] == "malformed" || answer["error"] == "limit", "{message} led to {answer}");
                refused += 1;
                break;
            }
            answered += 1;
        }
        let hello = json!({ "version": 1, "url": any_value(&mut rng, 0), "surroundings": any_value(&mut rng, 2) });
        let answer = server.connect("/", &[]).await.unwrap().ask(&hello).await;
        assert!(answer["token"].is_string() || answer["error"] == "malformed", "{hello} led to {answer}");
    }
    assert!(answered > 300 && refused > 30, "{answered} were answered and {refused} refused");
    let click = json!([1, bystander.listeners()[0], null]);
    assert_eq!(bystander.socket.ask(click).await, json!([1, ["text", 1, "1"]]));
}
