//! What an applier is told.

use std::collections::HashMap;

use dacapo::prelude::*;
use dacapo::{Applier, FailureKind, MemoryTree, NodeId, NodePosition};

use crate::support::*;

/// Logs each call, with nodes named by their values.
struct Recorder {
    log: Log,
    names: HashMap<NodeId, char>,
}

impl Recorder {
    fn describe(&self, position: NodePosition) -> String {
        let part = |word, id: Option<NodeId>| id.map(|id| format!(" {word} {}", self.names[&id])).unwrap_or_default();
        part("in", position.parent) + &part("after", position.after)
    }
}

impl Applier for Recorder {
    type Node = char;

    fn insert(&mut self, id: NodeId, position: NodePosition, &node: &char) {
        assert_ne!(node, '!', "refused");
        assert_eq!(self.names.insert(id, node), None);
        self.log.push(format!("insert {node}{}", self.describe(position)));
    }

    fn relocate(&mut self, id: NodeId, position: NodePosition) {
        self.log.push(format!("move {}{}", self.names[&id], self.describe(position)));
    }

    fn update(&mut self, _: NodeId, old: &char, new: &char) {
        self.log.push(format!("update {old} to {new}"));
    }

    fn remove(&mut self, id: NodeId) {
        self.log.push(format!("remove {}", self.names[&id]));
    }

    fn end_changes(&mut self) {
        self.log.push("applied");
    }

    fn end_frame(&mut self) {
        self.log.push("draw");
    }
}

#[track_caller]
fn recorded(log: &Log, content: impl FnMut(&mut Cx) + Send + 'static) -> Composition {
    builder().clock(Clock::manual()).applier(Recorder { log: log.clone(), names: HashMap::new() }).spawn(content)
}

/// Rows are keyed by their letter, whatever its case.
fn rows(cx: &mut Cx, letters: &str) {
    letters.chars().for_each(|letter| key(cx, letter.to_ascii_lowercase(), |cx| emit(cx, letter)));
}

async fn calls(before: &'static str, after: &'static str) -> String {
    let (log, letters) = (Log::new(), State::new(before));
    let composition = recorded(&log, with!([letters], move |cx| rows(cx, letters.get())));
    composition.frame().await;
    log.take();
    letters.set(after);
    composition.frame().await;
    log.take().join(", ").trim_end_matches(", applied, draw").to_owned()
}

#[tokio::test]
async fn reordering_takes_the_fewest_moves() {
    assert_eq!(calls("abcde", "bcdea").await, "move a after e");
    assert_eq!(calls("abcde", "eabcd").await, "move e");
    assert_eq!(calls("abcde", "ebcda").await, "move e, move a after d");
    assert_eq!(calls("abcde", "edcba").await.matches("move").count(), 4);
    assert_eq!(calls("abcdefghijklmnopqrstuvwxyz", "abzcdefghijklmnopqrstuvwxy").await, "move z after b");
}

#[tokio::test]
async fn removals_come_first_then_placements_then_updates() {
    assert_eq!(calls("abcde", "eAxcd").await, "remove b, move e, insert x after a, update a to A");
}

#[tokio::test]
async fn nodes_are_applied_before_effects_and_a_subtree_goes_in_one_call() {
    let (log, runs) = (Log::new(), State::new(0));
    let content = with!([log, runs], move |cx: &mut Cx| {
        runs.get();
        resource(cx, "effect", &log);
        emit_with_children(cx, 'p', |cx| rows(cx, "ab"));
    });
    let composition = recorded(&log, content);
    composition.frame().await;
    log.expect(&["insert p", "insert a in p", "insert b in p after a", "applied", "enter effect", "draw"]);
    runs.set(1);
    composition.frame().await;
    log.expect(&[]);
    composition.shutdown().await.unwrap();
    log.expect(&["remove p", "applied", "leave effect"]);
}

#[tokio::test]
async fn a_node_from_a_restarted_child_lands_between_its_neighbours() {
    #[composable]
    fn optional(cx: &mut Cx, letters: &State<&'static str>) {
        rows(cx, letters.get());
    }

    let (letters, tree) = (State::new(""), MemoryTree::<char>::new());
    let composition = builder().applier(tree.clone()).spawn(with!([letters], move |cx| {
        rows(cx, "a");
        optional(cx, &letters);
        rows(cx, "z");
    }));
    composition.frame().await;
    let last = tree.roots()[1].id;
    letters.set("mn");
    composition.frame().await;
    assert_eq!(tree.to_string(), "a\nm\nn\nz\n");
    assert_eq!(tree.roots()[3].id, last);
}

#[tokio::test]
async fn a_node_of_another_type_is_a_failure_at_its_line() {
    let composition = recorded(&Log::new(), |cx| emit(cx, 7_u8));
    let failure = composition.finished().await.unwrap_err();
    assert_failure(
        &failure,
        FailureKind::WrongNode,
        "`u8` was emitted, but the applier takes `char`",
        "emit(cx, 7_u8)",
    );
}

#[tokio::test]
async fn a_panic_in_the_applier_ends_the_composition_and_starts_nothing() {
    let log = Log::new();
    let content = with!([log], move |cx: &mut Cx| {
        resource(cx, "effect", &log);
        error_boundary(cx, |cx| emit(cx, '!'), |_, _, _| {});
    });
    assert_eq!(recorded(&log, content).finished().await.unwrap_err().kind(), FailureKind::Panic);
    log.expect(&[]);
}

#[tokio::test]
async fn a_memory_tree_draws_each_frame_that_changes_it_and_not_the_end() {
    let (log, letters) = (Log::new(), State::new("ab"));
    let screen = MemoryTree::<char>::new().on_frame(with!([log], move |tree| log.push(tree)));
    let content = with_captures(&letters, |cx, letters| rows(cx, letters.get().trim()));
    let composition = builder().clock(Clock::manual()).applier(screen).spawn(content);
    for next in ["ab", "ab ", "cBa", "", "a"] {
        letters.set(next);
        composition.frame().await;
    }
    composition.shutdown().await.unwrap();
    log.expect(&["a\nb\n", "c\nB\na\n", "", "a\n"]);
}
