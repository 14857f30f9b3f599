//! Rows of tabs.

use dacapo::animation::Color;
use dacapo::prelude::*;
use dacapo::web::testing::TestClient;
use dacapo::web::widgets::*;
use dacapo::web::{prelude::*, render_to_string};

use super::{focused, place};
use crate::support::{Log, ms, open, secs};

const NAMES: [&str; 3] = ["One", "Two", "Three"];
const COLORS: [Color; 3] = [Color::rgb(255, 0, 0), Color::rgb(0, 255, 0), Color::rgb(0, 0, 255)];

fn tabs(cx: &mut Cx, selected: &State<usize>, count: usize) {
    for (index, name) in NAMES[..count].iter().enumerate() {
        tab(cx, index).on_click((selected, index), |(selected, index)| selected.set(index)).text(name);
    }
}

fn plain(cx: &mut Cx) {
    let selected = remember_state(cx, || 1);
    tab_row(cx, selected.get()).label("Numbers").scrollable().children(|cx| tabs(cx, &selected, 3));
    tab_panel(cx, NAMES[selected.get()]).text("Panel");
}

/// Tabs of 100, 150 and 200 in a row of 250, which is 30 from the window's edge.
async fn lay_out(client: &TestClient, right_to_left: bool) {
    let at = |start: f32, width| [if right_to_left { 280.0 - start - width } else { 30.0 + start }, 0.0, width, 40.0];
    for (name, start, width) in [("One", 0.0, 100.0), ("Two", 100.0, 150.0), ("Three", 250.0, 200.0)] {
        place(&client.find_text(name), at(start, width)).await;
    }
    place(&client.find(".dc-tabs"), at(0.0, 450.0)).await;
    place(&client.find("[role=tablist]"), at(0.0, 250.0)).await;
    client.advance(ms(100)).await;
}

fn edges(client: &TestClient) -> (f32, f32) {
    let pixels = |name| client.find(".dc-tab-indicator").style(name).unwrap().replace("px", "").parse::<f32>().unwrap();
    (pixels("inset-inline-start"), pixels("inset-inline-start") + pixels("inline-size"))
}

#[test]
fn the_selection_is_in_the_first_html() {
    let markup = render_to_string(plain).unwrap();
    let selected: Vec<_> = markup.split("<button").filter(|tab| tab.contains(r#"aria-selected="true""#)).collect();
    assert!(matches!(selected[..], [tab] if tab.contains(">Two<") && tab.contains(r#"tabindex="0""#)), "{markup}");
    assert!(!markup.contains("dc-measured") && !markup.contains("dc-tab-indicator"), "{markup}");
}

#[test]
fn a_tab_outside_a_row_says_what_to_do() {
    let failure = render_to_string(|cx| tab(cx, 0).text("Lost")).unwrap_err();
    assert!(failure.to_string().contains("move it into a `tab_row`"), "{failure}");
}

#[tokio::test(start_paused = true)]
async fn the_row_is_one_stop_and_arrows_follow_the_text() {
    for (right_to_left, forward) in [(false, "ArrowRight"), (true, "ArrowLeft")] {
        let client = open(&Live::builder().right_to_left(right_to_left).build(plain)).await;
        let steps = [("Tab", "Two"), (forward, "Three"), (forward, "One"), ("Tab", "Panel"), ("Shift+Tab", "Two")];
        for (key, text) in steps.into_iter().chain([("End", "Three")]) {
            client.press(key).await;
            assert_eq!(focused(&client), text, "{key}");
        }
        assert_eq!(client.find("[aria-selected=true]").text(), "Two");
        client.press(" ").await;
        assert_eq!(client.find("[aria-selected=true]").text(), "Three");
    }
}

#[tokio::test(start_paused = true)]
async fn positions_count_from_the_start_and_the_selected_tab_is_centred() {
    for (right_to_left, sign) in [(false, 1.0), (true, -1.0)] {
        let client = open(&Live::builder().right_to_left(right_to_left).build(plain)).await;
        lay_out(&client, right_to_left).await;
        let row = client.find_label("Numbers");
        assert_eq!((edges(&client), row.scroll_offset().x), ((100.0, 250.0), 50.0 * sign));
        client.find_text("One").click().await;
        assert_eq!((edges(&client), row.scroll_offset().x), ((0.0, 100.0), 0.0));
    }
}

#[tokio::test(start_paused = true)]
async fn custom_marks_follow_tabs_that_leave() {
    let (selected, count) = (State::new(0), State::new(3));
    let client = TestClient::new(with!([selected, count], move |cx| {
        tab_row(cx, selected.get())
            .divider(|cx| _ = html::hr(cx))
            .indicator(|cx, tabs| {
                html::i(cx).text((0..3).filter_map(|at| tabs.get(at)).map(TabPosition::width).sum::<f32>())
            })
            .children(|cx| tabs(cx, &selected, count.get()));
    }))
    .await;
    lay_out(&client, false).await;
    assert_eq!(client.find(".dc-tab-marks").html().split_once('>').unwrap().1, "<hr><i>450</i></div>");
    count.set(2);
    client.advance(ms(100)).await;
    assert_eq!(client.find("i").text(), "250");

    selected.set(2);
    client.advance(ms(100)).await;
    assert!(client.find_all("i").is_empty());
    client.press("Tab").await;
    assert_eq!(focused(&client), "One");
}

fn elastic(log: &Log) -> Live {
    Live::new(with!([log], move |cx| {
        log.push("ran");
        let selected = remember_state(cx, || 0);
        tab_row(cx, selected.get())
            .indicator(|cx, tabs| elastic_tab_indicator(cx, tabs, COLORS[tabs.selected_index()]))
            .children(|cx| tabs(cx, &selected, 3));
    }))
}

#[tokio::test(start_paused = true)]
async fn the_elastic_indicator_leads_with_the_edge_in_front() {
    let log = Log::default();
    let client = open(&elastic(&log)).await;
    lay_out(&client, false).await;
    let color = || client.find(".dc-tab-indicator").style("color").unwrap();
    let progress = |(start, end): (f32, f32)| (start / 250.0, (end - 100.0) / 350.0);

    client.find_text("Three").click().await;
    log.take();
    client.advance(ms(100)).await;
    let (start, end) = progress(edges(&client));
    assert!(0.0 < start && start < 0.5 && 0.7 < end && end < 1.0, "{start} {end}");
    assert!(color() != "#ff0000" && color() != "#0000ff");
    client.advance(secs(2)).await;
    assert_eq!((edges(&client), &*color()), ((250.0, 450.0), "#0000ff"));
    log.expect(&[]);

    client.find_text("One").click().await;
    client.advance(ms(100)).await;
    let (start, end) = progress(edges(&client));
    assert!(0.0 < start && start < 0.3 && 0.5 < end && end < 1.0, "{start} {end}");
    client.advance(secs(2)).await;
    client.take_messages();
    client.advance(secs(15)).await;
    assert_eq!(client.take_messages(), ["{}"]);
}

#[tokio::test(start_paused = true)]
async fn with_reduced_motion_the_elastic_indicator_jumps() {
    let client = TestClient::builder(&elastic(&Log::default())).reduced_motion(true).open().await.unwrap();
    lay_out(&client, false).await;
    client.find_text("Three").click().await;
    client.advance(ms(40)).await;
    assert_eq!(edges(&client), (250.0, 450.0));
}
