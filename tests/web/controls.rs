//! Controls and forms.

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;

use crate::support::{Log, ms};

#[tokio::test(start_paused = true)]
async fn a_field_is_cleared_though_its_value_was_empty_before() {
    let log = Log::default();
    let client = TestClient::new(with!([log], move |cx| {
        html::form(cx).on_submit(&log, |log, form| log.push(form.get("message").unwrap())).children(|cx| {
            html::input(cx).name("message").value("");
        });
    }))
    .await;
    let field = client.find("input");
    field.type_text("hello").await;
    assert_eq!(field.value(), "hello");
    client.press("Enter").await;
    log.expect(&["hello"]);
    assert_eq!((field.value(), client.focused()), (String::new(), Some(field)));
}

#[tokio::test(start_paused = true)]
async fn a_handler_can_change_or_refuse_an_edit() {
    let client = TestClient::new(|cx| {
        let code = remember_state(cx, String::new);
        html::input(cx).value(code.get()).on_input(&code, |code, typed| {
            if typed.chars().all(char::is_alphabetic) {
                code.set(typed.to_uppercase());
            }
        });
    })
    .await;
    client.find("input").type_text("a1b2").await;
    assert_eq!(client.find("input").value(), "AB");
}

#[tokio::test(start_paused = true)]
async fn an_unrelated_patch_keeps_an_edit_that_is_still_held_back() {
    let (query, clock) = (State::new(String::new()), State::new(0));
    let client = TestClient::new(with!([query, clock], move |cx| {
        html::p(cx).text(clock.get());
        html::input(cx).value(query.get()).on(events::input().debounce(ms(300)), &query, |query, input| {
            query.set(input.value);
        });
    }))
    .await;
    client.find("input").type_text("harbour").await;
    clock.set(1);
    client.settle().await;
    assert_eq!([client.text(), client.find("input").value(), query.get()], ["1", "harbour", ""]);
    client.advance(ms(300)).await;
    assert_eq!([client.find("input").value(), query.get()], ["harbour", "harbour"]);
}

#[tokio::test(start_paused = true)]
async fn toggles_and_selects_follow_their_state_and_fill_the_form() {
    let (agreed, size, city, log) = (State::new(false), State::new('S'), State::new("oslo".to_owned()), Log::default());
    let client = TestClient::new(with!([agreed, size, city, log], move |cx| {
        let form = html::form(cx).on_submit(&log, |log, form| {
            form.iter().for_each(|(name, value)| log.push(format!("{name}={value}")));
        });
        form.children(|cx| {
            html::label(cx).children(|cx| {
                html::input(cx).name("agreed").checkbox(&agreed);
                text(cx, "Agree");
            });
            html::input(cx).id("locked").name("locked").r#type("checkbox").checked(false).on_input((), |(), _| {});
            for choice in ['S', 'L'] {
                html::input(cx).id(choice).name("size").attr("value", choice).radio(&size, choice);
            }
            html::select(cx).name("city").bind(&city).children(|cx| {
                html::option(cx).attr("value", "oslo").text("Oslo");
                html::option(cx).attr("value", "lima").text("Lima");
            });
            html::textarea(cx).name("note");
            html::button(cx).name("action").attr("value", "save").text("Save");
            html::button(cx).name("action").attr("value", "drop").text("Drop");
        });
    }))
    .await;
    client.find_text("Agree").click().await;
    client.find("#locked").click().await;
    client.find("#L").click().await;
    client.find("select").choose(["Lima"]).await;
    client.find("textarea").fill("soon").await;
    assert_eq!((agreed.get(), size.get(), &*city.get()), (true, 'L', "lima"));
    client.find_text("Save").click().await;
    log.expect(&["agreed=on", "size=L", "city=lima", "note=soon", "action=save"]);
    size.set('S');
    client.settle().await;
    assert_eq!(["#S", "#L", "#locked"].map(|id| client.find(id).is_checked()), [true, false, false]);
}

#[tokio::test(start_paused = true)]
async fn autofocus_takes_the_focus_each_time_that_its_element_enters() {
    let (step, log) = (State::new(0), Log::default());
    let client = TestClient::new(with_captures((&step, &log), |cx, (step, log)| {
        html::input(cx).id("first").autofocus();
        html::button(cx).id("other").text(step.get());
        if step.get() % 3 != 0 {
            html::div(cx).children(|cx| {
                html::input(cx).disabled(true).autofocus();
                html::input(cx).id("late").autofocus().on(events::focus(), log, |log, ()| log.push("focus"));
                html::input(cx).autofocus();
            });
        }
    }))
    .await;
    assert_eq!(client.focused(), Some(client.find("#first")));
    for (next, focused) in [(1, "#late"), (2, "#other"), (3, "#other"), (4, "#late")] {
        client.find("#other").focus().await;
        step.set(next);
        client.settle().await;
        assert_eq!(client.focused(), Some(client.find(focused)), "step {next}");
    }
    log.expect(&["focus", "focus"]);
}

#[tokio::test(start_paused = true)]
async fn a_popover_heeds_autofocus_and_gives_the_focus_back() {
    let client = TestClient::new(|cx| {
        let open = remember_state(cx, || false);
        html::button(cx).on_click(&open, |open| open.set(true)).text("Rename");
        if open.get() {
            let popover = html::div(cx).attr("popover", "manual").with_ref((), |popover, ()| {
                popover.show_popover();
                on_dispose(|| {})
            });
            popover.children(|cx| {
                html::button(cx).on_click(&open, |open| open.set(false)).text("Close");
                html::input(cx).autofocus();
            });
        }
    })
    .await;
    client.find_text("Rename").click().await;
    assert_eq!(client.focused(), Some(client.find("input")));
    client.find_text("Close").click().await;
    assert_eq!(client.focused(), Some(client.find_text("Rename")));
}

#[tokio::test(start_paused = true)]
async fn a_fresh_mount_leaves_the_focus_where_the_user_put_it() {
    fn fields(cx: &mut Cx) {
        html::input(cx).id("notes");
        html::input(cx).id("name").autofocus();
    }
    let client = TestClient::new(fields).await;
    client.find("#notes").focus().await;
    client.move_to(&Live::new(fields)).await.unwrap();
    assert_eq!(client.focused(), Some(client.find("#notes")));
}

#[tokio::test(start_paused = true)]
async fn a_submit_can_empty_its_text_fields_before_the_server_answers() {
    let log = Log::default();
    let client = TestClient::new(with_captures(&log, |cx, log| {
        let draft = remember_state(cx, String::new);
        let submit = events::submit().clear_text();
        html::form(cx).on(submit, (log, &draft), |(log, draft), _| log.push(draft.get())).children(|cx| {
            html::input(cx).id("message").bind(&draft);
            html::input(cx).id("token").attr("type", "hidden").attr("value", "kept");
        });
        html::p(cx).text(draft.get());
    }))
    .await;
    client.stop_reading();
    let field = client.find("#message");
    field.type_text("hello\nworld").await;
    field.press("Enter").await;
    client.resume_reading().await;
    log.expect(&["hello", "world"]);
    assert_eq!([field.value(), client.find("p").text(), client.find("#token").value()], ["", "", "kept"]);
}
