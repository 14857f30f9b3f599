//! Elements that enter and leave.

use dacapo::animation::Spec;
use dacapo::web::widgets::{self, button};

use super::*;

/// Halfway at once, and there for longer than any test.
fn stuck() -> Spec<f32> {
    tween(3_600_000).easing(Easing::from_fn(|time| if time < 1.0 { 0.5 } else { 1.0 })).into()
}

fn scene(cx: &mut Cx, shown: &State<bool>) {
    widgets::animated_visibility(cx, shown.get())
        .with(stuck())
        .expand()
        .element(|banner| banner.id("banner"))
        .show(|cx, _| html::div(cx).style("height", "100px").children(|cx| button(cx).id("inside").text("Inside")));
    widgets::crossfade(cx, shown.get())
        .with(stuck())
        .show(|cx, &shown| button(cx).id(if shown { "old" } else { "new" }).text("Button"));
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn leaving_content_is_half_there_and_out_of_reach() {
    let shown = State::new(true);
    let (_site, tab) = show(false, &shown, scene).await;
    tab.check(&edge("banner", "height"), 100).await;
    shown.set(false);
    tab.until(&edge("banner", "height"), 50).await;
    let opacities =
        "[$('banner'), $('old').parentNode, $('new').parentNode].map((node) => getComputedStyle(node).opacity)";
    tab.until(opacities, ["0.5"; 3]).await;
    until_level(&tab, &edge("old", "top"), &edge("new", "top")).await;
    tab.press("Tab").await;
    tab.check(FOCUSED, "new").await;
    let tree = tab.command("Accessibility.getFullAXTree", json!({})).await;
    let is_button = |node: &&serde_json::Value| node["role"]["value"] == "button" && node["ignored"] == false;
    assert_eq!(tree["nodes"].as_array().unwrap().iter().filter(is_button).count(), 1);
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn reduced_motion_ends_the_moves() {
    let shown = State::new(true);
    let (_site, tab) = show(false, &shown, scene).await;
    shown.set(false);
    let present = "['inside', 'old', 'new'].filter($)";
    tab.until(present, ["inside", "old", "new"]).await;
    prefer(&tab, "prefers-reduced-motion", "reduce").await;
    tab.until(present, ["new"]).await;
}
