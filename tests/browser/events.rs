//! Typed events, and the options on them.

use std::time::Duration;

use crate::harness::*;

/// Longer than any test, so that only another event can release what is held.
const NEVER: Duration = Duration::from_secs(3600);

#[tokio::test]
#[ignore = "needs Chromium"]
async fn clicks_carry_their_position_button_and_modifiers() {
    let log = Log::default();
    let (_site, tab) = Site::show(&log, |cx, log| {
        let menu = events::context_menu().prevent_default();
        let kinds = [("click", events::click()), ("double", events::double_click()), ("menu", menu)];
        kinds.into_iter().fold(html::div(cx).placed(100, 50, 200, 200), |pad, (name, event)| {
            pad.on(event, log, move |log, events::Mouse { position, local, button, modifiers, .. }| {
                let place = format!("{},{} {},{}", position.x, position.y, local.x, local.y);
                log.note(format!("{name} {place} {button} {} {}", modifiers.shift, modifiers.control));
            })
        });
    })
    .await;
    tab.click_at((110.0, 70.0), json!({ "modifiers": Tab::SHIFT })).await;
    log.take(&["click 110,70 10,20 0 true false"]).await;
    tab.click_at((120.0, 80.0), json!({ "clickCount": 2 })).await;
    log.take(&["click 120,80 20,30 0 false false", "double 120,80 20,30 0 false false"]).await;
    tab.click_at((130.0, 90.0), json!({ "button": "right" })).await;
    log.take(&["menu 130,90 30,40 2 false false"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn focus_keys_and_edits_arrive_in_the_browsers_order() {
    let log = Log::default();
    let (_site, tab) = Site::show(&log, |cx, log| {
        html::div(cx)
            .on(events::focus_in(), log, |log, ()| log.note("in"))
            .on(events::focus_out(), log, |log, ()| log.note("out"))
            .children(|cx| {
                html::input(cx)
                    .id("field")
                    .on(events::focus(), log, |log, ()| log.note("focus"))
                    .on(events::blur(), log, |log, ()| log.note("blur"))
                    .on(events::key_down(), log, |log, key| {
                        log.note(format!("down {} {} {}", key.key, key.code, key.modifiers.shift));
                    })
                    .on(events::key_up(), log, |log, key| log.note(format!("up {}", key.key)))
                    .on(events::input(), log, |log, input| log.note(format!("input {}", input.value)))
                    .on(events::change(), log, |log, input| log.note(format!("change {}", input.value)));
            });
        html::input(cx);
    })
    .await;
    tab.click("field").await;
    tab.press_with(Tab::SHIFT, "Q").await;
    tab.press("Tab").await;
    log.take(&["focus", "in", "down Q KeyQ true", "input Q", "up Q", "down Tab Tab false", "change Q", "blur", "out"])
        .await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_submit_carries_the_fields_and_the_button_whatever_they_are_named() {
    let shared = (Log::default(), State::new("red"));
    let (_site, tab) = Site::show(&shared, |cx, (log, color)| {
        let submit = |(log, color): (Log, State<&str>), form: events::FormData| {
            form.iter().for_each(|(name, value)| log.note(format!("{name}={value}")));
            color.set("blue");
        };
        html::form(cx).id("form").style("color", color.get()).on_submit((log, color), submit).children(|cx| {
            // Each of these names hides a member of the form.
            for name in ["elements", "style", "childNodes"] {
                html::input(cx).name(name).attr("value", name.len());
            }
            html::input(cx).name("off").r#type("checkbox");
            html::input(cx).name("file").r#type("file");
            html::button(cx).id("send").name("action").attr("value", "save").text("Save");
        });
    })
    .await;
    tab.click("send").await;
    shared.0.take(&["elements=8", "style=5", "childNodes=10", "action=save"]).await;
    tab.until("[$('form').getAttribute('style'), location.search]", ["color: blue;", ""]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn scrolling_and_custom_events_carry_their_data() {
    let log = Log::default();
    let (_site, tab) = Site::show(&log, |cx, log| {
        html::div(cx)
            .id("list")
            .placed(0, 0, 200, 100)
            .style("overflow-y", "auto")
            .on(events::scroll(), log, |log, scroll| {
                log.note(format!("{} of {} in {}", scroll.offset.y, scroll.content.height, scroll.viewport.height));
            })
            .on(events::custom::<Vec<String>>("picked"), log, |log, names| log.note(names.join("+")))
            .children(|cx| drop(html::div(cx).style("height", "900px")));
    })
    .await;
    tab.next_frame().await;
    tab.mouse("mouseWheel", (50.0, 50.0), json!({ "button": "none", "deltaX": 0, "deltaY": 120 })).await;
    log.take(&["120 of 900 in 100"]).await;
    tab.run(
        r"for (const detail of [7, ['a', '\ud800']]) $('list').dispatchEvent(new CustomEvent('picked', { detail }))",
    )
    .await;
    log.take(&["a+\u{fffd}"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn only_the_chosen_keys_are_prevented_and_a_stopped_click_goes_no_further() {
    let log = Log::default();
    let (_site, tab) = Site::show(&log, |cx, log| {
        html::div(cx).on_click(log, |log| log.note("outer")).children(|cx| {
            let only_x = events::key_down().keys(["x"]).prevent_default();
            html::input(cx).id("field").on(only_x, log, |log, key| log.note(key.key));
            let swallowed = events::click().prevent_default().stop_propagation();
            html::input(cx).id("box").r#type("checkbox").on(swallowed, log, |log, _| log.note("inner"));
        });
    })
    .await;
    tab.click("box").await;
    tab.type_into("field", "axb").await;
    log.take(&["inner", "outer", "x"]).await;
    tab.check("[$('field').value, $('box').checked]", ("ab", false)).await;
}

fn paced_field(cx: &mut Cx, (log, event): &(Log, events::Event<events::Input>)) {
    let text = remember_state(cx, String::new);
    html::input(cx).id("field").value(text.get()).on(event.clone(), (log, &text), |(log, text), input| {
        log.note(&input.value);
        text.set(input.value);
    });
    html::button(cx).id("go").on_click(log, |log| log.note("go")).text("Go");
}

/// Three edits in one task, so that no timer can come between them however slow the machine is.
const BURST: &str = "$('field').focus(); for (const letter of 'abc') document.execCommand('insertText', false, letter)";

#[tokio::test]
#[ignore = "needs Chromium"]
async fn debounce_sends_the_last_of_a_burst_and_throttle_the_first_as_well() {
    let pause = Duration::from_millis(50);
    for (event, expected) in
        [(events::input().debounce(pause), &["abc"][..]), (events::input().throttle(pause), &["a", "abc"])]
    {
        let log = Log::default();
        let (_site, tab) = Site::show(&(log.clone(), event), paced_field).await;
        tab.run(BURST).await;
        log.take(expected).await;
        tab.click("go").await;
        log.take(&["go"]).await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_held_edit_outlives_older_echoes_and_is_sent_before_a_click() {
    let log = Log::default();
    let (site, tab) = Site::show(&(log.clone(), events::input().throttle(NEVER)), |cx, shared| {
        paced_field(cx, shared);
        html::p(cx).id("heard").text(shared.0.entries().len());
    })
    .await;
    site.link.stall();
    tab.type_into("field", "abc").await;
    site.link.flow();
    tab.until_text("heard", "1").await;
    tab.check("$('field').value", "abc").await;
    tab.click("go").await;
    log.take(&["a", "abc", "go"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn an_event_over_the_size_limit_is_reported_and_the_session_goes_on() {
    let log = Log::default();
    let builder = Live::builder().limits(dacapo::web::Limits::default().max_message_bytes(1024));
    let (site, tab) = Site::open(live(builder, &(log.clone(), events::input()), paced_field)).await;
    tab.run("addEventListener('dacapo-error', ({ detail }) => { window.refusal = detail.error; })").await;
    tab.click("field").await;
    tab.commit(&"語".repeat(400)).await;
    tab.click("go").await;
    log.take(&["go"]).await;
    tab.check("[refusal, $('field').value.length]", ("limit", 400)).await;
    assert_eq!(site.live.sessions(), 1);
}
