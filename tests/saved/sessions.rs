//! When live pages are saved, and who gets their state back.

use std::collections::HashSet;
use std::convert::Infallible;

use dacapo::animation::{Offset, Size};
use dacapo::gesture::ScrollState;
use dacapo::prelude::*;
use dacapo::saved::saver;
use dacapo::web::prelude::*;
use dacapo::web::store::Saving;
use dacapo::web::testing::TestElement;
use dacapo::web::widgets::scroll_area;
use dacapo::web::{Identity, Limits};
use serde_json::json;
use tokio::time::sleep;

use crate::site::*;
use crate::support::*;

const COUNT_50: &str = r#"{"format":1,"values":{"count":50}}"#;

#[tokio::test(start_paused = true)]
async fn by_default_a_page_gets_its_state_back_after_its_session_has_ended() {
    keep_call_sites_on();
    let live = Live::new(form);
    let client = clicked(&live, 2).await;
    client.drop_link().await;
    sleep(secs(3600)).await;
    assert_eq!(live.sessions(), 0);
    client.restore_link().await.unwrap();
    assert_eq!((count(&client), count(&open(&live).await)), (2, 0));
}

#[tokio::test(start_paused = true)]
async fn changes_are_saved_together_after_the_delay_and_quiet_costs_nothing() {
    let store = Spy::default();
    let client = open(&store.server()).await;
    client.advance(secs(2)).await;
    assert_eq!((store.calls(), store.values().await), (1, json!({ "count": 0, "note": "" })));
    for _ in 0..3 {
        click(&client).await;
        client.advance(ms(330)).await;
    }
    assert_eq!(store.calls(), 1);
    client.advance(ms(20)).await;
    assert_eq!((store.calls(), store.values().await), (2, json!({ "count": 3, "note": "" })));
    client.advance(secs(3600)).await;
    assert_eq!(store.calls(), 2);
}

#[tokio::test(start_paused = true)]
async fn a_lost_link_is_saved_at_once() {
    let store = Spy::default();
    clicked(&store.server(), 1).await.drop_link().await;
    sleep(ms(1)).await;
    assert_eq!(store.values().await["count"], 1);
}

#[tokio::test(start_paused = true)]
async fn a_page_follows_one_deploy_after_another() {
    let store = Spy::default();
    let mut live = store.server();
    let client = open(&live).await;
    for deploys in 1..=3 {
        click(&client).await;
        client.find("input").type_text("x").await;
        live.shutdown().await;
        client.settle().await;
        assert_refused(client.error(), "shutdown");
        live = store.server();
        client.move_to(&live).await.unwrap();
        assert_eq!((count(&client), client.find("input").value()), (deploys, "x".repeat(deploys as usize)));
    }
}

#[tokio::test(start_paused = true)]
async fn the_old_session_cannot_overwrite_a_page_that_has_moved() {
    let (store, late) = (Spy::default(), State::new(None));
    let old = store.builder().build(with!([late], move |cx| {
        form(cx);
        late.set(Some(remember_saveable(cx, "late", || 0)));
    }));
    let client = clicked(&old, 1).await;
    client.move_to(&store.server()).await.unwrap();
    click(&client).await;
    client.advance(secs(2)).await;
    late.get().unwrap().set(1);
    client.advance(secs(2)).await;
    assert_eq!(store.values().await, json!({ "count": 2, "note": "", "late": 0 }));
    assert_eq!(old.sessions(), 0, "a session that learns of the move ends");
}

#[tokio::test(start_paused = true)]
async fn a_page_that_goes_back_to_its_old_server_has_the_newer_state() {
    let store = Spy::default();
    let old = store.server();
    let client = clicked(&old, 1).await;
    client.move_to(&store.server()).await.unwrap();
    click(&client).await;
    client.move_to(&old).await.unwrap();
    assert_eq!(count(&client), 2);
}

#[tokio::test(start_paused = true)]
async fn a_stale_session_is_not_resumed_even_with_its_own_token() {
    let store = Spy::default();
    let client = clicked(&store.server(), 1).await;
    client.drop_link().await;
    sleep(secs(2)).await;
    store.take_over(COUNT_50).await;
    assert_refused(client.restore_link().await.err(), "moved");
    client.restore_link().await.unwrap();
    assert_eq!(count(&client), 50);
}

#[tokio::test(start_paused = true)]
async fn a_session_that_still_owns_its_page_is_resumed() {
    let client = clicked(&Spy::default().server(), 1).await;
    client.drop_link().await;
    click(&client).await;
    client.restore_link().await.unwrap();
    assert_eq!(count(&client), 2, "a new session would have dropped the second click");
}

#[tokio::test(start_paused = true)]
async fn another_identity_gets_nothing_and_disturbs_nothing() {
    let store = Spy::default();
    let server = |id| store.builder().admit(move |_| async move { Ok::<_, Infallible>(Identity::new(id)) }).build(form);
    for other in [server("bob"), server(""), store.server()] {
        let client = clicked(&server("ann"), 2).await;
        client.drop_link().await;
        sleep(secs(120)).await;
        let key = store.last_key();
        let before = store.record(&key).await.unwrap();
        client.move_to(&other).await.unwrap();
        client.advance(secs(2)).await;
        assert_eq!((count(&client), store.record(&key).await), (0, Some(before)));
        client.close().await;
    }
}

#[tokio::test(start_paused = true)]
async fn state_expires_only_once_its_session_has_gone() {
    let store = Spy::default();
    let limits = Limits::default().grace(secs(1));
    let live = store.builder().limits(limits).saving(Saving::default().expiry(secs(100))).build(form);
    let client = clicked(&live, 1).await;
    client.advance(secs(1000)).await;
    assert_eq!(store.values().await["count"], 1);
    for (absence, expected) in [(100, 1), (102, 0)] {
        client.drop_link().await;
        sleep(secs(absence)).await;
        client.restore_link().await.unwrap();
        assert_eq!(count(&client), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_closed_page_soon_leaves_the_store() {
    let store = Spy::default();
    clicked(&store.server(), 1).await.close().await;
    sleep(secs(29)).await;
    assert_eq!(store.values().await["count"], 1);
    sleep(secs(2)).await;
    assert_eq!(store.record(&store.last_key()).await, None);
}

#[tokio::test(start_paused = true)]
async fn past_the_size_limit_the_largest_value_is_left_out() {
    let (warnings, store) = (Warnings::capture(), Spy::default());
    let client = open(&store.builder().saving(Saving::default().max_bytes(100)).build(form)).await;
    client.find("input").fill(&"x".repeat(100)).await;
    for clicks in 1..=2 {
        click(&client).await;
        client.advance(secs(2)).await;
        assert_eq!(store.values().await, json!({ "count": clicks }));
    }
    warnings.expect_one(&["Saving::max_bytes", "note", "100"]);
    client.find("input").fill("short").await;
    client.advance(secs(2)).await;
    assert_eq!(store.values().await, json!({ "count": 2, "note": "short" }));
}

#[tokio::test(start_paused = true)]
async fn a_newer_or_damaged_record_is_left_untouched() {
    for (state, cause) in [(r#"{"format":2,"count":50}"#, "format 2"), ("{", "not saved state")] {
        let (warnings, store) = (Warnings::capture(), Spy::default());
        let live = store.server();
        let client = clicked(&live, 1).await;
        live.shutdown().await;
        let (key, record) = (store.last_key(), store.take_over(state).await);
        client.move_to(&store.server()).await.unwrap();
        assert_eq!(count(&client), 0);
        click(&client).await;
        client.advance(secs(2)).await;
        assert_eq!((store.record(&key).await, &store.values().await["count"]), (Some(record), &json!(1)));
        warnings.expect_one(&["left as it is", cause]);
    }
}

#[tokio::test(start_paused = true)]
async fn state_that_makes_a_page_fail_does_not_follow_it() {
    let store = Spy::default();
    let live = store.server();
    let client = open(&live).await;
    live.shutdown().await;
    store.take_over(r#"{"format":1,"values":{"note":"poison"}}"#).await;
    assert_refused(client.move_to(&store.server()).await.err(), "failed");
    client.restore_link().await.unwrap();
    assert_eq!(client.find("input").value(), "");
}

#[tokio::test(start_paused = true)]
async fn a_page_that_saves_nothing_never_calls_the_store() {
    let store = Spy::default();
    let server = || store.builder().build(|cx| saveable_scope(cx, 1, |cx| html::p(cx).text("plain")));
    let (first, second) = (server(), server());
    let client = open(&first).await;
    client.advance(secs(5)).await;
    client.restore_link().await.unwrap();
    first.shutdown().await;
    client.move_to(&second).await.unwrap();
    assert_eq!(client.text(), "plain");
    client.close().await;
    second.shutdown().await;
    assert_eq!(store.calls(), 0);
}

#[tokio::test(start_paused = true)]
async fn a_session_that_has_ended_leaves_no_task() {
    let live = Spy::default().server();
    clicked(&live, 1).await.close().await;
    open(&live).await.find("input").fill("poison").await;
    sleep(secs(5)).await;
    assert_eq!(tokio::runtime::Handle::current().metrics().num_alive_tasks(), 0);
}

#[test]
fn plain_html_has_the_initial_values() {
    keep_call_sites_on();
    assert!(dacapo::web::render_to_string(form).unwrap().starts_with("<button>0</button>"));
}

#[tokio::test(start_paused = true)]
async fn a_scroll_area_returns_to_where_it_was() {
    let store = Spy::default();
    let server = || {
        store.builder().build(|cx| {
            let list = remember_saveable_with(cx, "list", ScrollState::saver(), ScrollState::default);
            scroll_area(cx, &list).label("List").children(|_| {});
        })
    };
    let lay_out = async |area: &TestElement| {
        area.set_content_size(Size::new(100.0, 1000.0));
        area.set_box(Offset::new(0.0, 0.0), Size::new(100.0, 200.0)).await;
    };
    let old = server();
    let client = open(&old).await;
    lay_out(&client.find_label("List")).await;
    client.find_label("List").scroll_to(Offset::new(0.0, 300.0)).await;
    client.advance(ms(200)).await;
    old.shutdown().await;
    client.move_to(&server()).await.unwrap();
    lay_out(&client.find_label("List")).await;
    client.advance(secs(2)).await;
    assert_eq!((client.find_label("List").scroll_offset().y, store.values().await), (300.0, json!({ "list": 300 })));
}

#[tokio::test(start_paused = true)]
async fn a_saver_whose_order_varies_is_not_saved_over_and_over() {
    let (store, ids) = (Spy::default(), (0..50).collect::<StateList<u32>>());
    let live = store.builder().build(with!([ids], move |cx| {
        let as_set =
            saver(|ids: &StateList<u32>| HashSet::<u32>::from_iter(ids.to_vec()), |ids| Ok(ids.into_iter().collect()));
        remember_saveable_with(cx, "ids", as_set, || ids.clone());
    }));
    let client = open(&live).await;
    client.advance(secs(5)).await;
    let calls = store.calls();
    client.advance(secs(60)).await;
    assert_eq!(store.calls(), calls);
    ids.push(50);
    client.advance(secs(2)).await;
    assert_eq!(store.values().await["ids"].as_array().unwrap().len(), 51);
}

#[tokio::test(start_paused = true)]
async fn a_change_that_is_undone_after_its_save_is_saved_again() {
    let store = Spy::default();
    let client = open(&store.server()).await;
    client.advance(secs(2)).await;
    client.find("input").fill("first").await;
    client.find("input").fill("second").await;
    for (next, saved) in [("first", "second"), ("", "first")] {
        client.advance(ms(1001)).await;
        assert_eq!(store.values().await["note"], saved);
        client.find("input").fill(next).await;
    }
}
