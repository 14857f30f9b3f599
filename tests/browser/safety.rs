//! Policies, hostile content, and visitors who may not join.

use std::convert::Infallible;

use dacapo::web::Identity;

use crate::harness::*;

const STRICT: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; \
                      base-uri 'none'; form-action 'self'; require-trusted-types-for 'script'";

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_page_works_under_a_strict_content_security_policy() {
    let builder = Live::builder().stylesheet("button { width: 77px }").hooks(include_str!("hooks.js"));
    let app = live(builder, &(), |cx, ()| {
        let word = remember_state(cx, || None::<String>);
        let (scope, mut button) = (remember_coroutine_scope(cx), html::button(cx).id("ask"));
        let element = button.element_ref();
        let button = button.when(word.get().is_some(), |button| button.style("height", "55px"));
        let button = button.on_click((&scope, &element, &word), |(scope, element, word)| {
            scope.launch(async move {
                word.set(element.ask_hook("later", "yes").await?);
                Ok(())
            });
        });
        button.text(word.get().unwrap_or_default());
    });
    let site = Site::with_policy(app, STRICT).await;
    let tab = Tab::blank().await;
    tab.prepare("violations = []; addEventListener('securitypolicyviolation', (e) => violations.push(e.blockedURI))")
        .await;
    tab.visit(&site.url("/")).await;
    tab.until_status("live").await;
    tab.click("ask").await;
    tab.until("[$('ask').textContent, $('ask').offsetWidth, $('ask').offsetHeight]", ("yes!", 77, 55)).await;
    tab.check("violations", json!([])).await;

    // The policy is in force.
    tab.run("document.body.setAttribute('style', 'color: red')").await;
    tab.until("violations", ["inline"]).await;
}

const HOSTILE: [&str; 5] = [
    "</p></textarea></title><img src=x onerror='window.ran=1'><script>window.ran=1</script>",
    "\"><svg onload='window.ran=1'>&lt;\r\n",
    "javascript:window.ran=1",
    " \u{1}JaVa\tScript:window.ran=1",
    "data:text/html,<script>parent.ran=1</script>",
];

fn showcase(cx: &mut Cx, value: &State<&'static str>) {
    let value = value.get();
    title(cx, value);
    html::p(cx).id("text").title(value).class(value).style("color", value).text(value);
    html::textarea(cx).value(value);
    html::input(cx).value(value);
    if value.contains(':') {
        html::a(cx).href(value).text("plain");
        html::a(cx).link(value).text("live");
        html::a(cx).property("href", value).text("property");
        html::iframe(cx).src(value);
        html::form(cx).attr("action", value).children(|cx| html::button(cx).attr("formaction", value).text("go"));
        svg::svg(cx).children(|cx| drop(svg::a(cx).attr("xlink:href", value)));
    }
}

async fn assert_inert(tab: &Tab, value: &str) {
    tab.until("[$('text').textContent, $('text').title]", [value, value]).await;
    tab.next_frame().await;
    tab.check("[window.ran, document.querySelectorAll('body script, img, [onload]').length]", ((), 0)).await;
    let live_urls = "[...document.querySelectorAll('body *')].flatMap((element) => [...element.attributes])
        .filter(({ localName }) => /href|src|action/.test(localName))
        .map(({ value }) => new URL(value, location).protocol).filter((scheme) => scheme !== 'about:')";
    tab.check(live_urls, json!([])).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn hostile_text_attributes_and_urls_stay_inert_in_html_and_in_patches() {
    let value = State::new("");
    let (site, tab) = Site::show(&value, showcase).await;
    for hostile in HOSTILE {
        value.set(hostile);
        assert_inert(&tab, hostile).await;
    }
    site.link.hold_sockets();
    for (index, hostile) in HOSTILE.into_iter().enumerate() {
        value.set(hostile);
        tab.visit(&site.url(&format!("/{index}"))).await;
        assert_inert(&tab, hostile).await;
    }
}

fn count_live_passes(cx: &mut Cx, log: &Log) {
    let page = page(cx);
    let user = page.identity().id().unwrap_or("nobody").to_owned();
    if page.connection() != dacapo::web::Connection::Pending {
        remember(cx, || log.note(&user));
    }
    html::p(cx).id("user").text(user);
    echo_button(cx);
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_page_from_another_origin_cannot_join() {
    let log = Log::default();
    let (site, tab) = Site::show(&log, count_live_passes).await;
    let (_other_site, other) = Site::show(&(), |_, ()| {}).await;
    let join = format!(
        "new Promise((done) => {{
            const socket = new WebSocket('{}');
            socket.onopen = () => done('opened');
            socket.onerror = () => done('refused');
        }})",
        site.url("/").replace("http", "ws")
    );
    other.check(&join, "refused").await;
    tab.check(&join, "opened").await;
    tab.round_trip().await;
    assert_eq!((log.entries().len(), site.live.sessions()), (1, 1));
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_page_whose_user_has_changed_cannot_resume_and_reloads() {
    let log = Log::default();
    let builder = Live::builder().admit(async |request| {
        let cookie = request.headers().get("cookie").map_or("user=ann", |cookie| cookie.to_str().unwrap());
        Ok::<_, Infallible>(Identity::new(cookie.trim_start_matches("user=")))
    });
    let (site, tab) = Site::open(live(builder, &log, count_live_passes)).await;
    tab.run("window.annsPage = true; document.cookie = 'user=bob'").await;
    site.link.cut();
    site.link.flow();
    tab.until_status("reconnecting").await;
    // Coming back to the tab must not go live in the page that the other user has left.
    tab.run("setInterval(() => document.dispatchEvent(new Event('visibilitychange')), 10)").await;
    tab.until("[$('user').textContent, $('dacapo').dataset.dacapo]", ["bob", "live"]).await;
    tab.check("'annsPage' in window", false).await;
    log.take(&["ann", "bob"]).await;
    assert_eq!(site.live.sessions(), 2, "the first session still waits for its own user");
}
