//! Links, history and the title.

use crate::harness::*;

const WHERE: &str = "[location.pathname + location.search + location.hash, $('url').textContent, document.title]";

fn pages(cx: &mut Cx, (): &()) {
    let page = page(cx);
    if page.url().path() != "/" {
        title(cx, page.url().path());
    }
    html::p(cx).id("url").text(page.url());
    html::a(cx).id("orders").link("/orders?page=2").text("Orders");
    html::a(cx).id("part").link("#end").text("End");
    html::a(cx).id("chapter").link("/book#end").text("Chapter");
    html::a(cx).id("stopped").link("/stopped").on(events::click().stop_propagation(), (), |(), _| {}).text("Stopped");
    html::button(cx).id("push").on_click(&page, |page| page.navigate("/pushed")).text("Push");
    html::button(cx).id("replace").on_click(&page, |page| page.replace_url("?q=é")).text("Replace");
    html::button(cx).id("leave").on_click(&page, |page| page.redirect("/elsewhere")).text("Leave");
    html::div(cx).style("height", "3000px");
    html::p(cx).id("end").text("The end");
    echo_button(cx);
}

async fn open() -> (Site, Tab) {
    let (site, tab) = Site::open(live(Live::builder().title("Home"), &(), pages)).await;
    site.link.set_round_trip(60);
    tab.run("window.neverReloaded = true").await;
    (site, tab)
}

async fn arrive(tab: &Tab, url: &str, title: &str) {
    tab.until(WHERE, [url, url, title]).await;
    tab.check("window.neverReloaded", true).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn links_back_and_forward_change_url_and_title_without_a_reload() {
    let (_site, tab) = open().await;
    tab.click("orders").await;
    arrive(&tab, "/orders?page=2", "/orders").await;
    tab.click("push").await;
    arrive(&tab, "/pushed", "/pushed").await;
    tab.click("replace").await;
    arrive(&tab, "/pushed?q=%C3%A9", "/pushed").await;
    tab.run("history.back()").await;
    arrive(&tab, "/orders?page=2", "/orders").await;
    tab.run("history.back()").await;
    arrive(&tab, "/", "Home").await;
    tab.run("history.forward()").await;
    arrive(&tab, "/orders?page=2", "/orders").await;
    tab.click("part").await;
    arrive(&tab, "/orders?page=2#end", "/orders").await;
    tab.check("scrollY > 2000", true).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_link_whose_click_is_stopped_is_still_followed_in_place() {
    let (_site, tab) = open().await;
    tab.click("stopped").await;
    arrive(&tab, "/stopped", "/stopped").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_link_to_a_part_of_another_page_scrolls_to_it() {
    let (_site, tab) = open().await;
    tab.click("chapter").await;
    arrive(&tab, "/book#end", "/book").await;
    tab.until("scrollY > 2000", true).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn both_sides_agree_after_navigations_cross_or_the_link_drops() {
    let (site, tab) = open().await;
    site.link.stall();
    tab.click("push").await;
    tab.click("orders").await;
    site.link.flow();
    tab.round_trip().await;
    arrive(&tab, "/pushed", "/pushed").await;

    site.link.cut();
    tab.until_status("reconnecting").await;
    tab.click("orders").await;
    site.link.flow();
    arrive(&tab, "/orders?page=2", "/orders").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_redirect_loads_another_page_and_ends_the_session() {
    let (site, tab) = open().await;
    tab.click("leave").await;
    let state = "[location.pathname, $('dacapo').dataset.dacapo, 'neverReloaded' in window]";
    tab.until(state, ("/elsewhere", "live", false)).await;
    until_equal(|| site.live.sessions(), 1).await;

    tab.run("history.back()").await;
    tab.until("[location.pathname, $('dacapo').dataset.dacapo]", ["/", "live"]).await;
    tab.click("push").await;
    tab.until(WHERE, ["/pushed"; 3]).await;
}
