//! A stale search stops, and is counted.

use dacapo::prelude::*;
use futures::StreamExt;
use tokio::sync::{mpsc, oneshot};

use crate::screen::LIMITS;
use crate::search::{Tally, search};
use crate::tree;
use crate::walk::{Found, walk};

#[test]
fn each_new_query_cancels_the_unfinished_search() {
    let root = tree(&[("f", b"a\nab\nabc\n")]);
    let runtime = tokio::runtime::Builder::new_current_thread().max_blocking_threads(1).enable_time().build().unwrap();
    runtime.block_on(async {
        // With the only blocking thread taken, no search can finish early.
        let (release, held) = oneshot::channel::<()>();
        tokio::task::spawn_blocking(|| held.blocking_recv());
        let (query, tally) = (State::new(""), State::new(Tally::default()));
        let mut presenter = Presenter::spawn({
            let (root, query, tally) = (root.path().to_owned(), query.clone(), tally.clone());
            move |cx| search(cx, &root, query.get().as_bytes(), LIMITS, &tally)
        });
        for next in ["a", "ab", "abc"] {
            query.set(next);
            presenter.composition().frame().await;
        }
        drop(release);
        presenter.composition().finished().await.unwrap();

        assert_eq!((tally.get().started, tally.get().finished), (3, 1));
        let results = presenter.next().await.unwrap().unwrap();
        assert_eq!(results.hits.iter().map(|hit| hit.text).collect::<Vec<_>>(), ["abc"]);
    });
}

#[tokio::test]
async fn the_flag_stops_the_walk_in_the_middle_of_a_file() {
    let large = format!("x one\nx two\nx three\n{}x last\n", "-\n".repeat(500_000));
    let root = tree(&[("a", large.as_bytes()), ("b", b"x")]);
    let (path, (sender, mut receiver)) = (root.path().to_owned(), mpsc::channel(1));
    // The full channel holds the walk at the start of the file, and stays open so that only the flag can stop it.
    tokio::select! {
        _ = run_blocking(move |flag| walk(&path, b"x", LIMITS, flag, &sender)) => panic!("the walk ran ahead"),
        _ = receiver.recv() => {}
    }
    let mut lines = Vec::new();
    while let Some(found) = receiver.recv().await {
        match found {
            Found::Hit(hit) => lines.push(hit.line),
            Found::File => panic!("a file was searched to its end"),
            Found::Problem(_) => {}
        }
    }
    assert_eq!(lines, [2, 3]);
}
