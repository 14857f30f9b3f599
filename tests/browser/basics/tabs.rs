//! Rows of tabs.

use dacapo::animation::Color;
use dacapo::web::widgets::{self, elastic_tab_indicator, tab_panel, tab_row};

use super::*;

const SELECTED: &str = "document.querySelector('[aria-selected=true]').id";

fn tabs(cx: &mut Cx, selected: &State<usize>, count: usize) {
    for index in 0..count {
        widgets::tab(cx, index)
            .id(format!("t{index}"))
            .on_click((selected, index), |(selected, index)| selected.set(index))
            .text("m".repeat(2 + index % 4));
    }
}

fn even(cx: &mut Cx, selected: &State<usize>) {
    // Scaled, as it is inside content that is entering.
    tab_row(cx, selected.get()).element(|row| row.id("row").style("scale", 0.8)).children(|cx| tabs(cx, selected, 3));
    tab_panel(cx, "Panel").id("panel").text("Text");
}

fn scrollable(cx: &mut Cx, selected: &State<usize>) {
    html::div(cx).style("height", "2000px");
    tab_row(cx, selected.get())
        .scrollable()
        .indicator(|cx, tabs| elastic_tab_indicator(cx, tabs, Color::rgb(tabs.selected_index() as u8, 0, 0)))
        .element(|row| row.id("row").style("width", "300px"))
        .children(|cx| tabs(cx, selected, 12));
}

async fn until_marked(tab: &Tab, id: &str) {
    tab.until(SELECTED, id).await;
    for side in ["left", "right"] {
        let indicator = format!("document.querySelector('.dc-tab-indicator').getBoundingClientRect().{side}");
        until_level(tab, &indicator, &edge(id, side)).await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn even_tabs_are_marked_after_a_click_a_resize_and_a_tap() {
    for right_to_left in [false, true] {
        let (_site, tab) = show(right_to_left, &State::new(0), even).await;
        until_marked(&tab, "t0").await;
        tab.click("t2").await;
        until_marked(&tab, "t2").await;
        resize(&tab, 400, 600).await;
        until_marked(&tab, "t2").await;
        until_level(&tab, &edge("t0", "width * 3"), &edge("row", "width")).await;
        tab.enable_touch().await;
        tap(&tab, tab.centre_of("t1").await).await;
        until_marked(&tab, "t1").await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn arrows_follow_the_text_and_the_row_is_one_stop() {
    for (right_to_left, forward, back) in [(false, "ArrowRight", "ArrowLeft"), (true, "ArrowLeft", "ArrowRight")] {
        let (site, tab) = show(right_to_left, &State::new(1), even).await;
        until_marked(&tab, "t1").await;
        site.link.stall();
        for (key, id) in [("Tab", "t1"), (forward, "t2"), (forward, "t0"), ("Tab", "panel")] {
            tab.press(key).await;
            tab.check(FOCUSED, id).await;
        }
        tab.press_with(Tab::SHIFT, "Tab").await;
        tab.press(back).await;
        tab.press("Enter").await;
        site.link.flow();
        until_marked(&tab, "t0").await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_scrollable_row_centres_its_selection_and_leaves_the_page_alone() {
    for right_to_left in [false, true] {
        let selected = State::new(8);
        let (_site, tab) = show(right_to_left, &selected, scrollable).await;
        let middle = |id| format!("({} + {}) / 2", edge(id, "left"), edge(id, "right"));
        for (index, id) in [(8, "t8"), (3, "t3")] {
            selected.set(index);
            until_marked(&tab, id).await;
            until_level(&tab, &middle(id), &middle("row")).await;
            let color = "getComputedStyle(document.querySelector('.dc-tab-indicator')).backgroundColor";
            tab.until(color, format!("rgb({index}, 0, 0)")).await;
        }
        tab.check("scrollY", 0).await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_selection_is_underlined_until_the_page_is_live() {
    let site = Site::new(live(Live::builder().stylesheet(STYLESHEET), &State::new(1), even)).await;
    site.link.hold_sockets();
    let tab = Tab::blank().await;
    tab.visit(&site.url("/")).await;
    let lines = "['t0', 't1'].map((id) => getComputedStyle($(id), '::after').height)";
    tab.until(lines, ["auto", "3px"]).await;
    site.link.flow();
    until_marked(&tab, "t1").await;
    tab.check(lines, ["auto", "auto"]).await;
}
