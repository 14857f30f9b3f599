//! The showcase, on the in-memory client.

#[path = "../examples/showcase/activity.rs"]
mod activity;
#[path = "../examples/showcase/app.rs"]
mod app;
#[path = "../examples/showcase/board.rs"]
mod board;
#[path = "../examples/showcase/finder.rs"]
mod finder;
#[path = "../examples/showcase/icons.rs"]
mod icons;
#[path = "../examples/showcase/preview.rs"]
mod preview;
#[path = "../examples/showcase/tasks.rs"]
mod tasks;
#[path = "../examples/search/walk.rs"]
mod walk;

use std::time::Duration;

use dacapo::animation::{Offset, Size};
use dacapo::web::Live;
use dacapo::web::shared::SharedStates;
use dacapo::web::testing::TestClient;
use tempfile::TempDir;

const A_WHILE: Duration = Duration::from_secs(2);

fn workbench() -> (TempDir, Live) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("notes.txt"), "milk\n<b>harbour</b> tour\nharp\n").unwrap();
    let live = app::live(folder.path(), &SharedStates::in_process(), Live::builder()).unwrap();
    (folder, live)
}

async fn open(live: &Live, url: &str) -> TestClient {
    let client = TestClient::builder(live).url(url).open().await.unwrap();
    client.advance(A_WHILE).await;
    client
}

fn texts(client: &TestClient, selector: &str) -> Vec<String> {
    client.find_all(selector).iter().map(|element| element.text()).collect()
}

#[tokio::test(start_paused = true)]
async fn each_key_cancels_the_stale_search_and_the_panel_says_so() {
    let (_folder, live) = workbench();
    let client = open(&live, "/").await;
    client.find("#query").fill("h").await;
    client.find("#query").type_text("arb").await;
    client.advance(A_WHILE).await;

    assert_eq!(texts(&client, ".hit code"), ["<b>harbour</b> tour"]);
    assert_eq!(client.find(".toolbar .hint").text(), "1 match in 1 file");
    assert_eq!(texts(&client, ".activity li.cancelled strong"), ["search"; 3]);
}

#[tokio::test(start_paused = true)]
async fn a_match_becomes_a_task_in_every_browser() {
    let (_folder, live) = workbench();
    let (searcher, watcher) = (open(&live, "/").await, open(&live, "/tasks").await);
    searcher.find("#query").fill("milk").await;
    searcher.advance(A_WHILE).await;
    searcher.find(".hit").click().await;
    searcher.find(".sheet").set_box(Offset::ZERO, Size::new(400.0, 600.0)).await;
    searcher.advance(A_WHILE).await;
    assert_eq!(texts(&searcher, ".excerpt code"), ["milk", "<b>harbour</b> tour", "harp"]);

    searcher.find_text("Add as task").click().await;
    watcher.advance(A_WHILE).await;
    assert_eq!(texts(&watcher, ".task p")[0], "milk");
    assert_eq!(texts(&watcher, ".task .place"), ["notes.txt:1"]);
    assert_eq!(watcher.find(".online").text(), "2 online");

    searcher.find_text("Close").click().await;
    searcher.advance(A_WHILE).await;
    assert!(searcher.find_all(".sheet").is_empty());
    searcher.close().await;
    watcher.advance(A_WHILE).await;
    assert_eq!(watcher.find(".online").text(), "1 online");
}

#[tokio::test(start_paused = true)]
async fn finished_tasks_are_cleared_for_everyone_and_a_bad_one_keeps_its_text() {
    let (_folder, live) = workbench();
    let (first, second) = (open(&live, "/tasks").await, open(&live, "/tasks").await);
    first.find_label("Done: Swipe a task sideways").click().await;
    first.find("button[aria-label=Menu]").click().await;
    first.find_text("Clear finished tasks").click().await;
    second.advance(A_WHILE).await;
    assert_eq!(texts(&second, ".task p").len(), 3);
    assert!(!second.text().contains("Swipe a task sideways"));

    let essay = "x".repeat(201);
    first.find("#new-task").fill(&essay).await;
    first.find_text("Add").click().await;
    assert!(first.text().contains("A task takes 1 to 200 characters."));
    assert_eq!(first.find("#new-task").value(), essay);
}

#[tokio::test(start_paused = true)]
async fn an_idle_page_is_sent_only_heartbeats() {
    let (_folder, live) = workbench();
    for url in ["/", "/tasks"] {
        let client = open(&live, url).await;
        client.take_messages();
        client.advance(Duration::from_secs(61)).await;
        assert_eq!(client.take_messages(), ["{}"; 4]);
        client.close().await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_host_name_that_could_be_another_sites_is_refused() {
    let (_folder, live) = workbench();
    for (host, is_let_in) in [("localhost:3000", true), ("[::1]:3000", true), ("files.example:3000", false)] {
        assert_eq!(TestClient::builder(&live).header("host", host).open().await.is_ok(), is_let_in, "{host}");
    }
}
