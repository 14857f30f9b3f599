//! The time between the first HTML and the page going live.

use crate::harness::*;

fn sign_up(cx: &mut Cx, log: &Log) {
    let (name, notes) = (remember_state(cx, String::new), remember_state(cx, String::new));
    let (agreed, plan, size) =
        (remember_state(cx, || false), remember_state(cx, || "free"), remember_state(cx, || String::from("s")));
    let submit = |log: Log, form: events::FormData| log.note(form.get("secret").unwrap());
    html::form(cx).on_submit(log, submit).children(|cx| {
        html::input(cx).id("name").bind(&name);
        html::input(cx).id("secret").name("secret").r#type("password");
        html::textarea(cx).id("notes").bind(&notes);
        html::input(cx).id("agreed").checkbox(&agreed);
        for choice in ["free", "paid"] {
            html::input(cx).id(choice).name("plan").radio(&plan, choice).value(choice);
        }
        html::select(cx).id("size").attr("size", 2).bind(&size).children(|cx| {
            html::option(cx).text("s");
            html::option(cx).id("large").text("l");
        });
        html::select(cx).attr("size", 2).on_input(log, |log, _| log.note("an untouched list spoke")).children(|cx| {
            html::option(cx).text("unchosen");
        });
        html::button(cx).text("Send");
    });
    html::p(cx).id("heard").text(format!(
        "{} {} {} {} {}",
        name.get(),
        notes.get(),
        agreed.get(),
        plan.get(),
        size.get()
    ));
}

async fn fill_in_before_it_is_live(hold: fn(&Site)) {
    let log = Log::default();
    let site = Site::new(live(Live::builder(), &log, sign_up)).await;
    hold(&site);
    let tab = Tab::blank().await;
    tab.visit(&site.url("/")).await;
    tab.run("window.field = $('name'); 0").await;
    tab.type_into("secret", "pw").await;
    tab.press("Enter").await;
    tab.type_into("notes", "hi").await;
    for id in ["agreed", "paid", "large"] {
        tab.click(id).await;
    }
    tab.type_into("name", "aa").await;
    tab.press("ArrowLeft").await;
    tab.check("$('dacapo').dataset.dacapo", "connecting").await;

    site.link.flow();
    tab.until_text("heard", "aa hi true paid l").await;
    tab.check("[location.href, document.activeElement === field]", (site.url("/"), true)).await;
    tab.type_text("d").await;
    tab.until_text("heard", "ada hi true paid l").await;
    tab.press("Enter").await;
    log.take(&["pw"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn entries_made_before_the_socket_opens_are_kept_and_stay_out_of_the_url() {
    fill_in_before_it_is_live(|site| site.link.hold_sockets()).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn entries_made_before_the_script_loads_are_kept_and_stay_out_of_the_url() {
    fill_in_before_it_is_live(|site| site.link.hold_scripts()).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn going_live_keeps_the_selection_in_an_unedited_field() {
    let app = live(Live::builder(), &State::new(String::from("harbour")), |cx, text| {
        html::input(cx).id("line").bind(text);
        html::textarea(cx).id("lines").bind(text);
    });
    let site = Site::new(app).await;
    let tab = Tab::blank().await;
    for id in ["line", "lines"] {
        site.link.hold_sockets();
        tab.visit(&site.url(&format!("/{id}"))).await;
        tab.run(&format!("window.field = $('{id}'); field.focus(); field.setSelectionRange(1, 3)")).await;
        site.link.flow();
        tab.until_status("live").await;
        tab.check("[field.value, field.selectionStart, field.selectionEnd]", ("harbour", 1, 3)).await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_field_that_has_to_be_rebuilt_keeps_its_text_focus_and_caret() {
    let text = State::new(String::new());
    let app = live(Live::builder(), &text, |cx, text| {
        // The parser puts a `tbody` here, which the server's tree does not have.
        html::table(cx).children(|cx| {
            html::tr(cx).children(|cx| html::td(cx).children(|cx| drop(html::input(cx).id("field").bind(text))));
        });
    });
    let site = Site::new(app).await;
    site.link.hold_sockets();
    let tab = Tab::blank().await;
    tab.visit(&site.url("/")).await;
    tab.type_into("field", "ac").await;
    tab.press("ArrowLeft").await;
    site.link.flow();
    tab.until_status("live").await;
    tab.type_text("b").await;
    until_equal(|| text.get(), "abc").await;
}
