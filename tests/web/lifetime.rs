//! How sessions end, and that nothing is left of them.

use std::sync::Arc;

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;
use tokio::runtime::Handle;
use tokio::time::Instant;

use crate::support::{Log, assert_refused, counter, open, secs, slow_to_close};

fn fragile(cx: &mut Cx) {
    html::button(cx).on_click((), |()| panic!("secret")).text("Break");
}

#[tokio::test(start_paused = true)]
async fn a_handlers_panic_stops_at_the_boundary() {
    let client = TestClient::new(|cx| {
        error_boundary(cx, fragile, |cx, failure, retry| {
            html::button(cx).title(failure.to_string()).on_click(retry, |retry| retry.retry()).text("Retry");
        });
        counter(cx);
    })
    .await;
    client.find_text("Break").click().await;
    assert!(client.find_text("Retry").attr("title").unwrap().contains(file!()));
    client.find_text("More").click().await;
    client.find_text("Retry").click().await;
    assert_eq!(client.text(), "Break1More");
}

#[tokio::test(start_paused = true)]
async fn a_failure_ends_only_its_session_and_leaves_the_page_standing() {
    let log = Log::default();
    let live = Live::new(with!([log], move |cx| {
        slow_to_close(cx, &log);
        fragile(cx);
        counter(cx);
    }));
    let (broken, other) = (open(&live).await, open(&live).await);
    broken.find_text("Break").click().await;
    broken.advance(secs(2)).await;
    assert_refused(broken.error(), "failed", "failed on the server");
    assert!(!broken.take_messages().concat().contains("secret"));
    // What the user has entered is recovered from the old page.
    assert_eq!(broken.text(), "Break0More");
    other.find_text("More").click().await;
    assert_eq!((&*other.find("output").text(), live.sessions()), ("1", 1));
    log.expect(&["started", "started", "closed"]);
}

#[tokio::test(start_paused = true)]
async fn shutdown_waits_for_clean_ups_and_admits_nobody() {
    let log = Log::default();
    let live = Live::new(with!([log], move |cx| slow_to_close(cx, &log)));
    let (present, absent) = (open(&live).await, open(&live).await);
    absent.drop_link().await;
    let start = Instant::now();
    live.shutdown().await;
    assert_eq!(start.elapsed(), secs(2));
    log.expect(&["started", "started", "closed", "closed"]);
    present.settle().await;
    assert_refused(present.error(), "shutdown", "shutting down");
    assert_refused(absent.restore_link().await.err(), "shutdown", "shutting down");
}

#[tokio::test(start_paused = true)]
async fn nothing_remains_however_a_session_ends() {
    for ending in ["close", "vanish", "fail", "shutdown"] {
        // The page holds its request, and so this.
        let witness = Arc::new(());
        let live = Live::new(|cx| {
            let page = page(cx);
            title(cx, "Title");
            let on_key = callback(cx, &page, |page, _| page.navigate("/"));
            let mut div = html::div(cx);
            let element = div.element_ref();
            launched_effect(div.cx(), (&element, &on_key), async |(element, on_key)| {
                let _listener = element.listen_on_window(events::key_down(), &on_key);
                std::future::pending().await
            });
            div.on_click((&page, &element), |(_, element)| element.focus()).children(fragile);
        });
        let client = TestClient::builder(&live).extension(witness.clone()).open().await.unwrap();
        client.press("a").await;
        match ending {
            "close" => client.close().await,
            "fail" => {
                client.find_text("Break").click().await;
                drop(client);
            }
            "shutdown" => {
                live.shutdown().await;
                drop(client);
            }
            _ => drop(client),
        }
        tokio::time::sleep(secs(61)).await;
        let remains = (live.sessions(), Handle::current().metrics().num_alive_tasks(), Arc::strong_count(&witness) - 1);
        assert_eq!(remains, (0, 0, 0), "{ending}");
    }
}
