//! `remember_saveable`, scopes, savers and the registry.

use std::collections::BTreeMap;
use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering};

use dacapo::gesture::{AnchoredDraggableState, Anchors, ScrollState, SwipeableState};
use dacapo::prelude::*;
use dacapo::saved::{SaveRegistry, saver};
use dacapo::testing::TestComposition;
use futures::FutureExt;
use serde_json::json;

use crate::support::*;

#[tokio::test(start_paused = true)]
async fn a_value_is_restored_into_code_that_has_moved() {
    let (before, notes) = (SaveRegistry::new(), Notes::default());
    let test = run(&before, with!([notes], move |cx| notes.note(cx, "old"))).await;
    notes.set("old", "kept");
    test.shutdown().await.unwrap();

    let after = SaveRegistry::restore(before.save().to_string().parse().unwrap());
    let moved = with!([notes], move |cx: &mut Cx| {
        key(cx, 5, |cx| notes.0.insert("new".into(), remember_saveable(cx, "note", || unreachable!())));
    });
    let _test = run(&after, moved).await;
    assert_eq!(notes.get("new"), "kept");
}

#[tokio::test(start_paused = true)]
async fn rows_keep_their_own_values_through_reordering_and_lose_them_by_leaving() {
    let (registry, notes) = (restored(json!({ "1/note": "one", "2/note": "two" })), Notes::default());
    let rows = State::new(vec![2, 3, 1]);
    let list = with!([rows, notes], move |cx: &mut Cx| {
        rows.get().iter().for_each(|id| saveable_scope(cx, id, |cx| notes.note(cx, id)));
    });
    let test = run(&registry, list).await;
    assert_eq!([notes.get("1"), notes.get("2"), notes.get("3")], ["one", "two", ""]);
    notes.set("3", "three");
    rows.set(vec![3, 2]);
    test.settle().await;
    assert_eq!(values(&registry), json!({ "2/note": "two", "3/note": "three" }));
}

#[tokio::test(start_paused = true)]
async fn equal_paths_are_a_failure_that_says_what_to_write() {
    let message = State::new(String::new());
    let rows = |cx: &mut Cx| (0..2).for_each(|id| drop(key(cx, id, |cx| remember_saveable(cx, "open", || false))));
    let guarded = with!([message], move |cx: &mut Cx| {
        error_boundary(cx, rows, |_, failure, _| message.set(failure.message()));
    });
    let _test = run(&SaveRegistry::new(), guarded).await;
    let message = message.get();
    assert!(message.starts_with("two values are saved as \"open\"") && message.contains("saveable_scope"), "{message}");
    assert_eq!(message.matches("values.rs:").count(), 2, "{message}");
}

#[tokio::test(start_paused = true)]
async fn a_call_may_take_the_name_of_one_that_leaves_and_starts_afresh() {
    let (registry, notes, user) = (restored(json!({ "note": "ann's" })), Notes::default(), State::new(1));
    let test = run(&registry, with!([notes, user], move |cx| key(cx, user.get(), |cx| notes.note(cx, "it")))).await;
    assert_eq!(notes.get("it"), "ann's");
    user.set(2);
    test.settle().await;
    assert_eq!(values(&registry), json!({ "note": "" }));
}

#[tokio::test(start_paused = true)]
async fn a_value_that_no_longer_decodes_falls_back_alone() {
    let warnings = Warnings::capture();
    let registry = restored(json!({ "count": "three", "odd": 2, "name": "ann" }));
    let _test = run(&registry, |cx| {
        remember_saveable(cx, "count", || 7);
        let picky = saver(State::<u8>::get, |_| Err("it is even".into()));
        remember_saveable_with(cx, "odd", picky, || State::new(1));
        remember_saveable(cx, "name", String::new);
    })
    .await;
    assert_eq!(values(&registry), json!({ "count": 7, "odd": 1, "name": "ann" }));
    warnings.expect_one(&["no longer decodes", "count", "values.rs", "invalid type"]);
    warnings.expect_one(&["no longer decodes", "odd", "it is even"]);
}

#[tokio::test(start_paused = true)]
async fn a_value_that_cannot_be_encoded_loses_nothing_else() {
    let (warnings, registry) = (Warnings::capture(), SaveRegistry::new());
    let _test = run(&registry, |cx| {
        remember_saveable(cx, "ratio", || vec![1.0, f64::NAN]);
        remember_saveable(cx, "grid", || BTreeMap::from([((1, 2), 3)]));
        remember_saveable_with(cx, "broken", saver(|()| -> u8 { panic!("on purpose") }, |_| Ok(())), || ());
        remember_saveable(cx, "fine", || (None::<u8>, 0.1 + 0.2));
    })
    .await;
    for _ in 0..2 {
        assert_eq!(values(&registry), json!({ "fine": [null, 0.1 + 0.2] }));
    }
    ["ratio", "grid", "broken"].iter().for_each(|path| warnings.expect_one(&["is not saved", path]));
}

#[tokio::test(start_paused = true)]
async fn a_value_waits_for_its_call_through_saves_and_failed_passes() {
    let (registry, notes, step) = (restored(json!({ "note": "late" })), Notes::default(), State::new(0));
    let content = with!([notes, step], move |cx: &mut Cx| match step.get() {
        0 => {}
        1 => {
            let failing = |cx: &mut Cx| {
                notes.note(cx, "doomed");
                cx.fail("on purpose");
            };
            error_boundary(cx, failing, |_, _, _| {});
        }
        _ => notes.note(cx, "it"),
    });
    let test = run(&registry, content).await;
    for next in 1..=2 {
        assert_eq!(values(&registry), json!({ "note": "late" }));
        step.set(next);
        test.settle().await;
    }
    assert_eq!(notes.get("it"), "late");
}

#[tokio::test(start_paused = true)]
async fn changes_can_be_awaited() {
    let (registry, notes) = (SaveRegistry::new(), Notes::default());
    let _test = run(&registry, with!([notes], move |cx| notes.note(cx, "it"))).await;
    let since = registry.save();
    let mut change = pin!(registry.changed(&since));
    assert_eq!(change.as_mut().now_or_never(), None);
    let writer = tokio::spawn(async move { notes.set("it", "new") });
    assert_eq!(change.await.to_string(), r#"{"format":1,"values":{"note":"new"}}"#);
    writer.await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_save_sees_all_of_a_transaction_or_none() {
    let (registry, accounts) = (SaveRegistry::new(), State::new(Vec::new()));
    let content = with!([accounts], move |cx: &mut Cx| {
        accounts.set(vec![remember_saveable(cx, "a", || 0_i64), remember_saveable(cx, "b", || 0_i64)]);
    });
    let _test = run(&registry, content).await;
    let (accounts, done) = (accounts.get(), AtomicBool::new(false));
    std::thread::scope(|threads| {
        threads.spawn(|| {
            for amount in 0..20_000 {
                transaction(|| {
                    accounts[0].set(amount);
                    accounts[1].set(-amount);
                });
            }
            done.store(true, Ordering::Relaxed);
        });
        while !done.load(Ordering::Relaxed) {
            let saved = values(&registry);
            assert_eq!(saved["a"].as_i64().unwrap(), -saved["b"].as_i64().unwrap());
        }
    });
    assert_eq!(values(&registry), json!({ "a": 19_999, "b": -19_999 }));
}

#[tokio::test(start_paused = true)]
async fn gesture_states_save_where_they_have_come_to() {
    let registry = SaveRegistry::new();
    let test = run(&registry, |cx| {
        let list = remember_saveable_with(cx, "list", ScrollState::saver(), ScrollState::default);
        let sheet =
            remember_saveable_with(cx, "sheet", AnchoredDraggableState::saver(), || AnchoredDraggableState::new(0));
        let card = remember_saveable_with(cx, "card", SwipeableState::saver(), || SwipeableState::new(0));
        launched_effect(cx, (&list, &sheet, &card), async |(list, sheet, card)| {
            let anchors = Anchors::new([(0, 0.0), (1, 100.0), (2, 200.0)])?;
            list.scroll_to(40).await?;
            sheet.update_anchors(anchors.clone());
            sheet.animate_to(1).await?;
            card.animate_to_anchors(anchors).await?;
            Ok(card.animate_to(2).await?)
        });
    })
    .await;
    test.finish(secs(10)).await.unwrap();
    assert_eq!(values(&registry), json!({ "list": 40, "sheet": 1, "card": 2 }));
}

#[tokio::test(start_paused = true)]
async fn without_a_registry_it_is_remembered_state() {
    let test = TestComposition::new(|cx| {
        let count = remember_saveable(cx, "count", || 1);
        launched_effect(cx, &count, async |count| {
            count.update(|count| *count += 1);
            Ok(())
        });
        emit(cx, count.get());
    });
    test.settle().await;
    assert_eq!(test.tree().await, "2\n");
}
