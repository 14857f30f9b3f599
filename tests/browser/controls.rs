//! Controls whose edits the server accepts, changes or refuses.

use crate::harness::*;

/// Accepts letters, changes `x` to `X`, and refuses digits.
fn vet(text: State<String>, edit: String) {
    if !edit.contains(|c: char| c.is_ascii_digit()) {
        text.set(edit.replace('x', "X"));
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn text_is_accepted_changed_or_refused_with_the_caret_in_place() {
    let (site, tab) = Site::show(&(), |cx, ()| {
        let (line, lines) = (remember_state(cx, String::new), remember_state(cx, String::new));
        html::input(cx).id("line").value(line.get()).on_input(&line, vet);
        html::textarea(cx).id("lines").value(lines.get()).on_input(&lines, vet);
        echo_button(cx);
    })
    .await;
    site.link.set_round_trip(40);
    for id in ["line", "lines"] {
        tab.type_into(id, "ab").await;
        tab.press("ArrowLeft").await;
        for (key, text, caret) in [("c", "acb", 2), ("x", "acXb", 3), ("7", "acXb", 3), ("Backspace", "acb", 2)] {
            tab.press(key).await;
            tab.round_trip().await;
            tab.check(&format!("[$('{id}').value, $('{id}').selectionStart]"), (text, caret)).await;
        }
    }
    tab.press("Enter").await;
    tab.round_trip().await;
    tab.check("$('lines').value", "ac\nb").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_checkbox_shows_the_click_until_the_server_has_answered() {
    let agreed = State::new(false);
    let (site, tab) = Site::show(&agreed, |cx, agreed| {
        html::input(cx).id("free").checkbox(agreed);
        html::input(cx).id("locked").r#type("checkbox").checked(false).on(events::change(), (), |(), _| {});
        echo_button(cx);
    })
    .await;
    let both = "[$('free').checked, $('locked').checked]";
    site.link.stall();
    for id in ["free", "free", "free", "locked"] {
        tab.click(id).await;
    }
    tab.check(both, [true, true]).await;
    site.link.flow();
    tab.round_trip().await;
    tab.check(both, [true, false]).await;
    assert!(agreed.get());
    agreed.set(false);
    tab.until(both, [false, false]).await;
}

/// Refuses `c`, and changes `d` to `a`.
fn choose(chosen: State<String>, input: events::Input) {
    match &*input.value {
        "c" => {}
        "d" => chosen.set("a".into()),
        _ => chosen.set(input.value),
    }
}

const CHOICES: [(&str, &str); 3] = [("b", "b"), ("c", "b"), ("d", "a")];

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_radio_is_accepted_changed_or_refused() {
    let (site, tab) = Site::show(&State::new(String::from("a")), |cx, chosen| {
        for id in ["a", "b", "c", "d"] {
            let radio = html::input(cx).id(id).r#type("radio").name("group").value(id);
            radio.checked(chosen.get() == id).on(events::change(), chosen, choose);
        }
        echo_button(cx);
    })
    .await;
    site.link.set_round_trip(40);
    for (picked, shown) in CHOICES {
        tab.click(picked).await;
        tab.round_trip().await;
        tab.check("document.querySelector(':checked').id", shown).await;
    }
}

fn options(cx: &mut Cx, values: &str) {
    for value in values.chars() {
        key(cx, value, |cx| html::option(cx).id(value).attr("value", value).text(value));
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_select_is_accepted_changed_or_refused_and_waits_for_its_option() {
    let shared = (State::new(String::from("a")), State::new("abcd"));
    let (site, tab) = Site::show(&shared, |cx, (chosen, offered)| {
        let select = html::select(cx).id("one").attr("size", 5).value(chosen.get());
        select.on(events::change(), chosen, choose).children(|cx| options(cx, offered.get()));
        echo_button(cx);
    })
    .await;
    site.link.set_round_trip(40);
    for (picked, shown) in CHOICES {
        tab.click(picked).await;
        tab.round_trip().await;
        tab.check("$('one').value", shown).await;
    }
    shared.0.set("e".into());
    tab.until("$('one').value", "").await;
    shared.1.set("aedb");
    tab.until("$('one').value", "e").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_multiple_select_shows_the_values_that_the_server_kept() {
    let chosen = State::new(vec![String::from("a")]);
    let (_site, tab) = Site::show(&chosen, |cx, chosen| {
        let all_but_c = |chosen: State<Vec<String>>, input: events::Input| {
            chosen.set(input.selected.into_iter().filter(|value| value != "c").collect());
        };
        let select = html::select(cx).id("many").values(chosen.get());
        select.on(events::change(), chosen, all_but_c).children(|cx| options(cx, "abc"));
        echo_button(cx);
    })
    .await;
    for id in ["b", "c"] {
        tab.click_at(tab.centre_of(id).await, json!({ "modifiers": Tab::CONTROL })).await;
    }
    tab.round_trip().await;
    tab.check("[...$('many').selectedOptions].map((option) => option.value)", ["a", "b"]).await;
    assert_eq!(chosen.get(), ["a", "b"]);
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_form_reset_leaves_controlled_fields_on_the_servers_value() {
    let (_site, tab) = Site::show(&State::new(String::from("own")), |cx, text| {
        html::form(cx).children(|cx| {
            html::input(cx).id("owned").bind(text);
            html::input(cx).id("free");
            html::button(cx).id("reset").r#type("reset").text("Reset");
        });
    })
    .await;
    tab.type_into("free", "x").await;
    tab.click("reset").await;
    tab.until("[$('owned').value, $('free').value]", ["own", ""]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_field_whose_edit_was_undone_follows_the_server_again() {
    let text = State::new(String::from("old"));
    let (_site, tab) = Site::show(&text, |cx, text| {
        html::input(cx).id("field").value(text.get()).on(events::change(), text, |text, input| text.set(input.value));
        html::input(cx);
    })
    .await;
    // The browser sends no `change` for this.
    tab.type_into("field", "x").await;
    tab.press("Backspace").await;
    tab.press("Tab").await;
    text.set("new".into());
    tab.until("$('field').value", "new").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn autofocus_takes_the_focus_each_time_that_its_element_enters() {
    let (step, log) = (State::new(0), Log::default());
    let (_site, tab) = Site::show(&(step.clone(), log.clone()), |cx, (step, log)| {
        html::input(cx).id("first").autofocus();
        html::button(cx).id("other").text(step.get());
        if step.get() % 3 != 0 {
            html::div(cx).children(|cx| {
                html::input(cx).disabled(true).autofocus();
                html::input(cx).id("late").autofocus().on(events::focus(), log, |log, ()| log.note("focus"));
                html::input(cx).autofocus();
            });
        }
    })
    .await;
    tab.until("document.activeElement.id", "first").await;
    for (next, focused) in [(1, "late"), (2, "other"), (3, "other"), (4, "late")] {
        tab.click("other").await;
        step.set(next);
        tab.until("[$('other').textContent, document.activeElement.id]", (next.to_string(), focused)).await;
    }
    log.take(&["focus", "focus"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_mount_heeds_autofocus_only_while_nothing_has_the_focus() {
    fn fields(cx: &mut Cx, name: &&'static str) {
        html::input(cx).id("notes");
        html::input(cx).id(name).autofocus();
    }
    let (mut site, tab) = Site::show(&"first", fields).await;
    tab.until("document.activeElement.id", "first").await;
    site.restart(live(Live::builder(), &"second", fields)).await;
    tab.until("document.activeElement.id", "second").await;
    tab.click("notes").await;
    site.restart(live(Live::builder(), &"third", fields)).await;
    tab.until("[Boolean($('third')), document.activeElement.id]", (true, "notes")).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_popover_heeds_autofocus_and_gives_the_focus_back() {
    let (_site, tab) = Site::show(&(), |cx, ()| {
        let open = remember_state(cx, || false);
        html::button(cx).id("rename").on_click(&open, |open| open.set(true)).text("Rename");
        if open.get() {
            let popover = html::div(cx).attr("popover", "manual").with_ref((), |popover, ()| {
                popover.show_popover();
                on_dispose(|| {})
            });
            popover.children(|cx| {
                html::button(cx).id("close").on_click(&open, |open| open.set(false)).text("Close");
                html::input(cx).id("name").autofocus();
            });
        }
    })
    .await;
    tab.click("rename").await;
    tab.until("document.activeElement.id", "name").await;
    tab.click("close").await;
    tab.until("document.activeElement.id", "rename").await;
}
