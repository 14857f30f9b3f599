//! Outages, restarts and heartbeats.

use std::time::Duration;

use dacapo::web::{Connection, Limits};

use crate::harness::*;

/// A name, a button that counts, and an address that a checkbox reveals.
fn order_form(cx: &mut Cx, log: &Log) {
    let (name, street) = (remember_state(cx, String::new), remember_state(cx, String::new));
    let (delivered, items) = (remember_state(cx, || false), remember_state(cx, || 0));
    disposable_effect(cx, log, |log| {
        log.note("started");
        on_dispose(move || log.note("ended"))
    });
    html::input(cx).id("name").bind(&name);
    html::button(cx).id("add").on_click(&items, |items| items.update(|items| *items += 1)).text("Add");
    html::input(cx).id("delivered").checkbox(&delivered);
    if delivered.get() {
        html::form(cx).children(|cx| {
            html::input(cx).id("street").bind(&street);
            html::textarea(cx).id("notes");
        });
    }
    html::p(cx).id("heard").text(format!("{} {} {}", name.get(), items.get(), street.get()));
    echo_button(cx);
}

fn with_limits(limits: Limits, log: &Log) -> Live {
    live(Live::builder().limits(limits), log, order_form)
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_prompt_return_resumes_with_nothing_lost_or_applied_twice() {
    let (log, clicks) = (Log::default(), State::new(0));
    let (site, tab) = Site::show(&(log.clone(), clicks.clone()), |cx, (log, clicks)| {
        html::div(cx).on_click(clicks, |clicks| clicks.update(|n| *n += 1)).children(|cx| order_form(cx, log));
        (0..clicks.get()).for_each(|_| drop(html::hr(cx)));
    })
    .await;
    site.link.set_round_trip(60);
    tab.type_into("name", "a").await;
    // One click is handled and not answered, one is lost on its way, and one is made during the outage.
    site.link.stall_answers();
    tab.click("add").await;
    until_equal(|| clicks.get(), 2).await;
    site.link.stall();
    tab.click("add").await;
    site.link.cut();
    tab.until_status("reconnecting").await;
    tab.click("add").await;
    tab.type_into("name", "nn").await;

    site.link.flow();
    tab.round_trip().await;
    let state = "[$('heard').textContent, $('name').value, document.querySelectorAll('hr').length]";
    tab.check(state, ("ann 3 ", "ann", 5)).await;
    assert_eq!(log.entries(), ["started"]);
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn after_a_restart_the_page_works_again_and_its_forms_are_recovered() {
    let log = Log::default();
    let (mut site, tab) = Site::show(&log, order_form).await;
    site.link.set_round_trip(60);
    tab.type_into("name", "ann").await;
    tab.click("delivered").await;
    tab.until("Boolean($('street'))", true).await;
    tab.type_into("notes", "ring").await;
    tab.type_into("street", "qy").await;
    tab.press("ArrowLeft").await;
    site.link.cut();
    site.restart(live(Live::builder(), &log, order_form)).await;
    tab.until_status("reconnecting").await;
    tab.type_text("u").await;

    site.link.flow();
    log.take(&["started", "ended", "started"]).await;
    tab.until("[$('heard').textContent, $('dacapo').dataset.dacapo]", ["ann 0 quy", "live"]).await;
    tab.type_text("a").await;
    tab.click("add").await;
    tab.until_text("heard", "ann 1 quay").await;
    tab.check("[$('name').value, $('delivered').checked, $('notes').value]", ("ann", true, "ring")).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn text_waits_for_a_form_that_the_user_has_to_open_again() {
    let app = || {
        Live::new(|cx| {
            let (open, note) = (remember_state(cx, || false), remember_state(cx, String::new));
            html::button(cx).id("open").on_click(&open, |open| open.set(true)).text(note.get());
            if open.get() {
                html::input(cx).id("note").bind(&note);
            }
        })
    };
    let (mut site, tab) = Site::open(app()).await;
    tab.click("open").await;
    tab.until("Boolean($('note'))", true).await;
    tab.type_into("note", "hi").await;
    site.restart(app()).await;
    tab.until("Boolean($('note'))", false).await;
    tab.click("open").await;
    tab.until("[$('note').value, $('open').textContent]", ["hi", "hi"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_recovered_field_that_the_server_already_knew_still_follows_it() {
    let saved = State::new(String::new());
    let app = || {
        live(Live::builder(), &saved, |cx, saved| {
            html::input(cx).id("field").bind(saved);
            echo_button(cx);
        })
    };
    let (mut site, tab) = Site::open(app()).await;
    tab.type_into("field", "hi").await;
    tab.round_trip().await;
    site.restart(app()).await;
    tab.until_text("echo", "0").await;
    saved.set("changed elsewhere".into());
    tab.until("$('field').value", "changed elsewhere").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn both_sides_show_the_state_of_the_connection() {
    let seen = State::new(None);
    let (site, tab) = Site::show(&seen, |cx, seen| {
        let (connection, seen) = (page(cx).connection(), seen.clone());
        side_effect(cx, (), move |()| seen.set(Some(connection)));
    })
    .await;
    assert_eq!(seen.get(), Some(Connection::Live));
    site.link.cut();
    tab.until_status("reconnecting").await;
    until_equal(|| seen.get(), Some(Connection::Interrupted)).await;
    site.link.flow();
    tab.until_status("live").await;
    until_equal(|| seen.get(), Some(Connection::Live)).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_tab_whose_timers_barely_run_stays_connected() {
    let log = Log::default();
    let site = Site::new(with_limits(Limits::default().heartbeat(Duration::from_millis(500)), &log)).await;
    let tab = Tab::blank().await;
    tab.prepare(
        "const wait = setTimeout;
        setTimeout = (run, delay) => wait(run, Math.max(delay ?? 0, 60000));
        setInterval = requestAnimationFrame = () => 0;
        Object.defineProperty(document, 'hidden', { value: true });
        heartbeats = 0;
        WebSocket = class extends WebSocket {
            constructor(url) { super(url); this.addEventListener('message', ({ data }) => heartbeats += data === '{}'); }
        };",
    )
    .await;
    tab.visit(&site.url("/")).await;
    // The server gives up on a client that has let three pass.
    tab.until("heartbeats > 4", true).await;
    tab.round_trip().await;
    assert_eq!(log.entries(), ["started"]);
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_link_that_dies_in_silence_is_noticed_by_both_and_the_page_remounts() {
    let log = Log::default();
    let limits = Limits::default().heartbeat(Duration::from_millis(500)).grace(Duration::from_millis(100));
    let (site, tab) = Site::open(with_limits(limits, &log)).await;
    tab.type_into("name", "ann").await;
    site.link.stall();
    tab.until_status("reconnecting").await;
    log.take(&["started", "ended"]).await;
    assert_eq!(site.live.sessions(), 0);

    site.link.flow();
    log.take(&["started"]).await;
    tab.until_status("live").await;
    tab.click("add").await;
    tab.until_text("heard", "ann 1 ").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn closing_the_page_ends_its_session_at_once() {
    let log = Log::default();
    let (_site, tab) = Site::open(with_limits(Limits::default().grace(Duration::from_secs(3600)), &log)).await;
    tab.run("location.reload()").await;
    until("the first session ends", || log.entries().contains(&"ended".into())).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn after_a_graceful_shutdown_the_page_backs_off_with_jitter_until_a_server_is_there() {
    let log = Log::default();
    let (mut site, tab) = Site::show(&log, order_form).await;
    // Notes the wait that each closed socket leads to, and cuts the first ones short.
    tab.run(
        "const wait = setTimeout;
        window.waits = [];
        addEventListener('dacapo-error', ({ detail }) => { window.refusal = detail.error; });
        window.setTimeout = (run, delay) => {
            const isBackOff = window.refusal && window.event?.target instanceof WebSocket;
            return wait(run, isBackOff && waits.push(delay) < 8 ? 0 : delay);
        }; 0",
    )
    .await;
    site.live.shutdown().await;
    assert_eq!(log.entries(), ["started", "ended"]);

    tab.until("[window.refusal, waits.length >= 8]", ("shutdown", true)).await;
    let waits: Vec<f64> = serde_json::from_value(tab.run("waits").await).unwrap();
    let ceilings = [250.0, 500.0, 1000.0, 2000.0, 4000.0, 8000.0, 10_000.0, 10_000.0];
    let shares: Vec<_> = waits.iter().zip(ceilings).map(|(wait, ceiling)| wait / ceiling).collect();
    assert!(shares.iter().all(|share| (0.5..=1.0).contains(share)), "{waits:?}");
    assert!(shares.iter().any(|share| (share - shares[0]).abs() > 0.01), "no jitter in {waits:?}");

    site.restart(live(Live::builder(), &log, order_form)).await;
    tab.run("dispatchEvent(new Event('online'))").await;
    tab.until_status("live").await;
    tab.round_trip().await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn small_patches_keep_coming_through_the_smallest_window() {
    // The client counts characters and the server bytes, and these take three each.
    let words = |count: &u32| format!("{}{count}", "語".repeat(100));
    let shown = State::new(words(&0));
    let limits = Limits::default().max_unacknowledged_bytes(1).heartbeat(Duration::from_secs(3600));
    let app = live(Live::builder().limits(limits), &shown, |cx, shown| html::p(cx).id("shown").text(shown.get()));
    let (_site, tab) = Site::open(app).await;
    for count in 1..=20 {
        shown.set(words(&count));
        tab.until_text("shown", &words(&count)).await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_page_that_fails_on_the_server_remounts_with_its_entries() {
    let log = Log::default();
    let (_site, tab) = Site::show(&log, |cx, log| {
        order_form(cx, log);
        html::button(cx).id("break").on_click((), |()| panic!("on purpose")).text("Break");
    })
    .await;
    tab.type_into("name", "ann").await;
    tab.click("add").await;
    tab.until_text("heard", "ann 1 ").await;
    tab.click("break").await;
    log.take(&["started", "ended", "started"]).await;
    tab.until_text("heard", "ann 0 ").await;
}
