//! Text, caret, focus and input methods, under latency and unrelated patches.

use std::time::Duration;

use crate::harness::*;

const FIELD: &str = "[$('field').value, $('field').selectionStart]";

#[composable]
fn ticking_clock(cx: &mut Cx) {
    let ticks = remember_state(cx, || 0);
    launched_effect(cx, &ticks, async |ticks| {
        loop {
            tokio::time::sleep(Duration::from_millis(25)).await;
            ticks.update(|ticks| *ticks += 1);
        }
    });
    html::p(cx).id("clock").text(ticks.get());
}

fn field_and_clock(cx: &mut Cx, text: &State<String>) {
    ticking_clock(cx);
    html::input(cx).id("field").bind(text);
    html::input(cx).id("next");
    html::p(cx).id("heard").text(text.get());
    echo_button(cx);
}

/// After each patch, notes the field's text and caret if they are not what the user's last edit left.
const WATCH_FOR_DISTURBANCE: &str = "
    const state = () => `${$('field').value}|${$('field').selectionStart}`;
    let typed = state();
    Object.assign(window, { disturbances: [], patches: 0 });
    addEventListener('input', () => { typed = state(); }, true);
    new MutationObserver(() => { patches++; if (state() !== typed) disturbances.push(state()); })
        .observe(document.body, { subtree: true, characterData: true, childList: true });";

#[tokio::test]
#[ignore = "needs Chromium"]
async fn older_echoes_move_neither_text_nor_caret_before_or_after_focus_leaves() {
    let text = State::new(String::from("[]"));
    let (site, tab) = Site::show(&text, field_and_clock).await;
    site.link.set_round_trip(300);
    tab.click("field").await;
    tab.press("ArrowLeft").await;
    tab.run(WATCH_FOR_DISTURBANCE).await;
    tab.type_text("har").await;
    tab.until("$('heard').textContent.startsWith('[h')", true).await;
    tab.type_text("bour").await;
    tab.press("Tab").await;

    tab.until_text("heard", "[harbour]").await;
    tab.round_trip().await;
    tab.check(FIELD, ("[harbour]", 8)).await;
    tab.check("[disturbances, patches > 7, document.activeElement.id]", json!([[], true, "next"])).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_server_clears_a_focused_field_even_if_it_last_rendered_it_empty() {
    let log = Log::default();
    let (site, tab) = Site::show(&log, |cx, log| {
        let draft = remember_state(cx, String::new);
        let send = |(log, draft): (Log, State<String>), form: events::FormData| {
            log.note(form.get("message").unwrap());
            draft.set(String::new());
        };
        html::form(cx).on_submit((log, &draft), send).children(|cx| {
            html::input(cx).id("bound").name("message").bind(&draft);
        });
        html::form(cx).on_submit((log, &draft), send).children(|cx| {
            html::input(cx).id("unheard").name("message").value("");
        });
    })
    .await;
    site.link.set_round_trip(300);
    for id in ["bound", "unheard"] {
        tab.type_into(id, "hi").await;
        tab.press("Enter").await;
        log.take(&["hi"]).await;
        tab.until("[document.activeElement.id, document.activeElement.value]", [id, ""]).await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_focused_field_keeps_its_selection_when_a_warning_appears_or_its_row_moves() {
    let shared = (State::new(false), State::new(vec!['a', 'b', 'c']));
    let (site, tab) = Site::show(&shared, |cx, (warned, order)| {
        html::div(cx).id("rows").children(|cx| {
            for row in order.get() {
                key(cx, row, |cx| {
                    html::div(cx).children(|cx| {
                        if warned.get() {
                            html::div(cx).text("!");
                        }
                        let draft = remember_state(cx, String::new);
                        html::div(cx).children(|cx| drop(html::input(cx).id(row).bind(&draft)));
                        text(cx, row);
                    });
                });
            }
        });
    })
    .await;
    let (warned, order) = shared;
    site.link.set_round_trip(100);
    tab.type_into("a", "keep").await;
    tab.press("ArrowLeft").await;
    tab.press_with(Tab::SHIFT, "ArrowLeft").await;
    tab.run("window.field = $('a'); window.blurs = 0; field.onblur = () => blurs++; 0").await;

    warned.set(true);
    for rows in ["abc", "bca", "abc", "cab", "cba", "acb"] {
        order.set(rows.chars().collect());
        tab.until_text("rows", &rows.chars().flat_map(|row| ['!', row]).collect::<String>()).await;
        let state = "[document.activeElement === field, blurs, field.value, field.selectionStart, field.selectionEnd]";
        tab.check(state, (true, 0, "keep", 2, 3)).await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_composition_survives_patches_and_is_committed_once() {
    let shared = (State::new(String::new()), Log::default());
    let (site, tab) = Site::show(&shared, |cx, (text, log)| {
        ticking_clock(cx);
        html::input(cx).id("field").bind(text).on_input(log, |log, value| log.note(value));
        echo_button(cx);
    })
    .await;
    site.link.set_round_trip(100);
    tab.run("window.starts = 0; addEventListener('compositionstart', () => starts++)").await;
    tab.type_into("field", "a").await;
    tab.compose("に").await;
    tab.round_trip().await;
    tab.compose("にほ").await;
    tab.round_trip().await;
    tab.check("$('field').value", "aにほ").await;

    tab.commit("日本").await;
    until_equal(|| shared.0.get(), "a日本").await;
    tab.round_trip().await;
    tab.check("[$('field').value, starts]", ("a日本", 1)).await;
    assert_eq!(shared.1.entries(), ["a", "a日本"]);
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn committed_text_is_heard_once_and_before_the_key_that_follows_it() {
    let log = Log::default();
    let (_site, tab) = Site::show(&log, |cx, log| {
        let draft = remember_state(cx, String::new);
        let field = html::input(cx).id("field").bind(&draft).on_input(log, |log, value| log.note(value));
        field.on(events::key_down().keys(["Enter"]), (log, &draft), |(log, draft), _| {
            log.note(format!("sent {}", draft.get()));
            draft.set(String::new());
        });
    })
    .await;
    // Other browsers repeat the committed text in one more `input`, and some input methods pass their key on at once.
    tab.run(
        "document.addEventListener('compositionend', ({ target }) => {
            target.dispatchEvent(new InputEvent('input', { inputType: 'insertCompositionText', bubbles: true }));
            target.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
        }, { once: true })",
    )
    .await;
    tab.click("field").await;
    for word in ["한", "글"] {
        tab.compose(word).await;
        tab.commit(word).await;
        log.take(&[word, &format!("sent {word}")]).await;
        tab.until("$('field').value", "").await;
        tab.run(
            "document.addEventListener('compositionend', ({ target }) => {
                target.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
            }, { once: true })",
        )
        .await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_second_click_on_a_deleted_row_is_ignored() {
    let rows = State::new(vec!['a', 'b', 'c']);
    let (site, tab) = Site::show(&rows, |cx, rows| {
        html::div(cx).id("rows").children(|cx| {
            for (index, row) in rows.get().into_iter().enumerate() {
                key(cx, row, |cx| {
                    let delete = |(rows, index): (State<Vec<char>>, usize)| _ = rows.update(|rows| rows.remove(index));
                    html::button(cx).id(row).on_click((rows, index), delete).text(row);
                });
            }
        });
        echo_button(cx);
    })
    .await;
    site.link.stall_answers();
    tab.click("a").await;
    until_equal(|| rows.get(), ['b', 'c']).await;
    tab.click("a").await;
    site.link.flow();
    tab.round_trip().await;
    tab.check("$('rows').textContent", "bc").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_submit_can_empty_its_text_fields_before_the_server_answers() {
    let log = Log::default();
    let (site, tab) = Site::show(&log, |cx, log| {
        let draft = remember_state(cx, String::new);
        let submit = events::submit().clear_text();
        html::form(cx).on(submit, (log, &draft), |(log, draft), _| log.note(draft.get())).children(|cx| {
            html::input(cx).id("field").bind(&draft);
            html::input(cx).id("token").attr("type", "hidden").attr("value", "kept");
        });
        html::p(cx).id("heard").text(draft.get());
    })
    .await;
    site.link.set_round_trip(300);
    tab.click("field").await;
    for message in ["hello", "k"] {
        tab.type_text(message).await;
        tab.press("Enter").await;
    }
    tab.type_text("next").await;
    log.take(&["hello", "k"]).await;
    tab.until_text("heard", "next").await;
    tab.check("[$('field').value, $('token').value]", ["next", "kept"]).await;
}
