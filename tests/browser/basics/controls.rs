//! Layout, buttons, text fields and the theme.

use dacapo::web::widgets::*;

use super::*;

fn form(cx: &mut Cx, log: &Log) {
    let name = remember_state(cx, String::new);
    column(cx).id("column").children(|cx| {
        let error = name.get().contains('1').then_some("No digits");
        text_field(cx, "Name")
            .error(error)
            .element(|field| field.id("field"))
            .input(|input| input.id("name").bind(&name));
        row(cx).children(|cx| {
            outlined_button(cx).id("first").disabled(true).text("Back");
            spacer(cx);
            button(cx).id("last").on_click((log, &name), |(log, name)| log.note(name.get())).text("Save");
        });
        stack(cx).children(|cx| ["under", "over"].map(|id| html::div(cx).id(id).text(id)));
    });
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn rows_follow_the_text_and_a_stack_overlaps() {
    for (right_to_left, start, end) in [(false, "left", "right"), (true, "right", "left")] {
        let (_site, tab) = show(right_to_left, &Log::default(), form).await;
        until_level(&tab, &edge("first", start), &edge("column", start)).await;
        until_level(&tab, &edge("last", end), &edge("column", end)).await;
        until_level(&tab, &edge("first", "top - 8"), &edge("field", "bottom")).await;
        until_level(&tab, &edge("under", "top"), &edge("over", "top")).await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_field_and_a_button_work_by_keyboard_mouse_and_touch() {
    let log = Log::default();
    let (_site, tab) = show(false, &log, form).await;
    tab.press("Tab").await;
    tab.type_text("a1").await;
    let described = "[$('name').labels[0].textContent, $('name').ariaInvalid, $($('name').getAttribute('aria-describedby')).textContent]";
    tab.until(described, ["Name", "true", "No digits"]).await;
    tab.press("Tab").await;
    tab.check("[document.activeElement.id, getComputedStyle($('last')).outlineStyle]", ["last", "solid"]).await;
    tab.press("Enter").await;
    tab.click("last").await;
    tab.enable_touch().await;
    tab.until(&edge("last", "height"), 48).await;
    tap(&tab, tab.centre_of("last").await).await;
    log.take(&["a1", "a1", "a1"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_theme_follows_the_user_and_yields_to_the_app() {
    let builder = Live::builder().stylesheet("button { border-radius: 1px }").stylesheet(STYLESHEET);
    let (_site, tab) = Site::open(live(builder, &Log::default(), form)).await;
    tab.check("getComputedStyle($('last')).borderRadius", "1px").await;
    for (scheme, fill) in [("dark", "rgb(169, 164, 255)"), ("light", "rgb(79, 70, 214)")] {
        prefer(&tab, "prefers-color-scheme", scheme).await;
        tab.until("getComputedStyle($('last')).backgroundColor", fill).await;
    }
    prefer(&tab, "prefers-reduced-motion", "reduce").await;
    tab.until("getComputedStyle($('last')).transitionDuration", "0s, 0s").await;
}
