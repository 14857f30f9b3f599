//! The viewport, the keyboard and reduced motion, as state.

use crate::harness::*;

fn report(cx: &mut Cx, (): &()) {
    let page = page(cx);
    let (viewport, keyboard) = (page.viewport(), page.keyboard());
    html::p(cx)
        .id("viewport")
        .text(viewport.map_or("unknown".into(), |size| format!("{}x{}", size.width, size.height)));
    html::p(cx).id("keyboard").text(format!("{} {}", keyboard.visible, keyboard.height));
    html::p(cx).id("motion").text(page.reduced_motion());
}

async fn resize(tab: &Tab, width: u32, height: u32) {
    let metrics = json!({ "width": width, "height": height, "deviceScaleFactor": 2, "mobile": true });
    tab.command("Emulation.setDeviceMetricsOverride", metrics).await;
}

async fn prefer_motion(tab: &Tab, value: &str) {
    let features = json!({ "features": [{ "name": "prefers-reduced-motion", "value": value }] });
    tab.command("Emulation.setEmulatedMedia", features).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn viewport_and_reduced_motion_follow_the_browser_across_an_outage() {
    let (site, tab) = Site::show(&(), report).await;
    let both = "[$('viewport').textContent, $('motion').textContent]";
    resize(&tab, 390, 844).await;
    tab.until(both, ["390x844", "false"]).await;
    prefer_motion(&tab, "reduce").await;
    tab.until(both, ["390x844", "true"]).await;

    site.link.cut();
    tab.until_status("reconnecting").await;
    resize(&tab, 844, 390).await;
    prefer_motion(&tab, "no-preference").await;
    site.link.flow();
    tab.until(both, ["844x390", "false"]).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_keyboard_is_told_from_a_zoom() {
    let (_site, tab) = Site::show(&(), report).await;
    resize(&tab, 390, 844).await;
    tab.until_text("viewport", "390x844").await;
    // Chromium cannot emulate the keyboard itself, only what it does to the visual viewport.
    let cover = |pixels| {
        format!(
            "const {{ get }} = Object.getOwnPropertyDescriptor(VisualViewport.prototype, 'height');
            const covered = () => get.call(visualViewport) - {pixels} / visualViewport.scale;
            Object.defineProperty(visualViewport, 'height', {{ get: covered, configurable: true }});
            visualViewport.dispatchEvent(new Event('resize'))"
        )
    };
    tab.run(&cover(300)).await;
    tab.until_text("keyboard", "true 300").await;
    tab.command("Emulation.setPageScaleFactor", json!({ "pageScaleFactor": 2 })).await;
    tab.until("visualViewport.scale", 2).await;
    tab.run(&cover(0)).await;
    tab.until_text("keyboard", "false 0").await;
}
