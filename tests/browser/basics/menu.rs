//! The dropdown menu.

use dacapo::gesture::ScrollState;
use dacapo::web::widgets::*;

use super::*;

const IS_OPEN: &str = "Boolean($('menu'))";

#[derive(Clone, Default)]
struct Scene {
    log: Log,
    at: State<(u32, u32)>,
}

/// The anchor is 80 by 40, in an ancestor that is transformed and clips it, on a page that scrolls.
fn editor(cx: &mut Cx, Scene { log, at }: &Scene) {
    let (open, (x, y)) = (remember_state(cx, || false), at.get());
    html::div(cx).style("height", "3000px");
    let frame = html::div(cx).placed(x, y, 80, 40).style("position", "absolute");
    frame.style("overflow", "hidden").style("transform", "translateZ(0)").children(|cx| {
        stack(cx).id("anchor").children(|cx| {
            menu_button(cx, &open).id("edit").text("Edit");
            dropdown_menu(cx, &open).element(|menu| menu.id("menu")).children(|cx| {
                for name in ["cut", "copy", "paste", "delete"] {
                    menu_item(cx)
                        .id(name)
                        .disabled(name == "paste")
                        .on_click(log, move |log| log.note(name))
                        .text(name);
                }
            });
        });
    });
    button(cx).id("after").placed(300, 500, 80, 40).text("After");
}

async fn until_shown(tab: &Tab) {
    tab.until("getComputedStyle($('menu')).opacity", "1").await;
}

async fn open_at(tab: &Tab, scene: &Scene, (x, y): (u32, u32)) {
    scene.at.set((x, y));
    tab.until(&format!("[{}, {}]", edge("anchor", "left"), edge("anchor", "top")), [x, y]).await;
    tab.click("edit").await;
    until_shown(tab).await;
}

async fn until_hung(tab: &Tab, side: &str, is_below: bool) {
    until_level(tab, &edge("menu", side), &edge("anchor", side)).await;
    let (menu, anchor) = if is_below { ("top - 4", "bottom") } else { ("bottom + 4", "top") };
    until_level(tab, &edge("menu", menu), &edge("anchor", anchor)).await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn it_stays_in_the_window_at_all_four_edges() {
    for (right_to_left, start) in [(false, "left"), (true, "right")] {
        let scene = Scene::default();
        let (_site, tab) = show(right_to_left, &scene, editor).await;
        resize(&tab, 800, 600).await;
        let right = tab.run("document.documentElement.clientWidth").await.as_u64().unwrap() as u32 - 80;
        let cases = [
            ((400, 0), start, true),
            ((0, 200), "left", true),
            ((right, 200), "right", true),
            ((400, 560), start, false),
            ((right, 560), "right", false),
            // Start-aligned, it would end under the scrollbar.
            ((right - 92, 200), "right", true),
        ];
        for (at, side, is_below) in cases {
            open_at(&tab, &scene, at).await;
            until_hung(&tab, side, is_below).await;
            tab.click("delete").await;
            scene.log.take(&["delete"]).await;
            tab.until(IS_OPEN, false).await;
        }
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn it_follows_scrolling_and_resizing_as_far_as_the_edge() {
    let scene = Scene::default();
    let (_site, tab) = show(false, &scene, editor).await;
    resize(&tab, 800, 600).await;
    open_at(&tab, &scene, (80, 520)).await;
    until_hung(&tab, "left", false).await;
    tab.run("scrollTo(0, 400)").await;
    until_hung(&tab, "left", true).await;
    resize(&tab, 240, 260).await;
    until_level(&tab, &edge("menu", "right + 8"), "document.documentElement.clientWidth").await;
    until_level(&tab, &edge("menu", "bottom"), "252").await;
    tab.run("scrollTo(0, 2000)").await;
    until_level(&tab, &edge("menu", "top"), "8").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_keyboard_moves_in_it_while_the_link_is_stalled() {
    let scene = Scene::default();
    let (site, tab) = show(false, &scene, editor).await;
    tab.press("Tab").await;
    tab.press("Enter").await;
    tab.until(FOCUSED, "cut").await;
    site.link.stall();
    let (down, up) = ("ArrowDown", "ArrowUp");
    let steps = [(down, "copy"), (down, "delete"), (down, "cut"), (up, "delete"), ("Home", "cut"), ("End", "delete")];
    for (key, item) in steps.into_iter().chain([("c", "cut"), ("c", "copy")]) {
        tab.press(key).await;
        tab.check(FOCUSED, item).await;
    }
    tab.press("Enter").await;
    site.link.flow();
    scene.log.take(&["copy"]).await;
    tab.until(FOCUSED, "edit").await;

    for (key, next) in [("Escape", "edit"), ("Tab", "after")] {
        tab.press(down).await;
        tab.until(FOCUSED, "cut").await;
        tab.press(key).await;
        tab.until(&format!("[{IS_OPEN}, {FOCUSED}]"), (false, next)).await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_mouse_or_a_finger_dismisses_it_and_a_finger_chooses() {
    let scene = Scene::default();
    let (_site, tab) = show(false, &scene, editor).await;
    for id in ["edit", "after"] {
        open_at(&tab, &scene, (40, 40)).await;
        tab.click(id).await;
        tab.until(&format!("[{IS_OPEN}, {FOCUSED}]"), (false, id)).await;
    }
    tab.enable_touch().await;
    for id in ["after", "copy"] {
        tap(&tab, tab.centre_of("edit").await).await;
        until_shown(&tab).await;
        tap(&tab, tab.centre_of(id).await).await;
        tab.until(IS_OPEN, false).await;
    }
    scene.log.take(&["copy"]).await;
}

fn years(cx: &mut Cx, scroll: &ScrollState) {
    let open = remember_state(cx, || false);
    html::span(cx).children(|cx| {
        menu_button(cx, &open).id("edit").text("Year");
        dropdown_menu(cx, &open).scroll_state(scroll).element(|menu| menu.id("menu")).children(|cx| {
            launched_effect(cx, scroll, async |scroll| {
                scroll.scroll_to(i32::MAX).await?;
                Ok(())
            });
            (0..60).for_each(|year| menu_item(cx).id(format!("y{year}")).text(year));
        });
    });
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_long_one_fits_the_window_and_is_scrolled_to_its_end_on_each_opening() {
    let scroll = ScrollState::new(0);
    let (_site, tab) = show(false, &scroll, years).await;
    for _ in 0..2 {
        tab.click("edit").await;
        until_shown(&tab).await;
        until_level(&tab, &edge("menu", "top"), "8").await;
        until_level(&tab, &edge("menu", "bottom + 8"), "innerHeight").await;
        until_level(&tab, &edge("y59", "bottom + 6"), &edge("menu", "bottom")).await;
        until("the state is at its end", || Some(scroll.value()) == scroll.max_value()).await;
        tab.press("Home").await;
        until_equal(|| scroll.value(), 0).await;
        tab.press("Escape").await;
        tab.until(IS_OPEN, false).await;
    }
}
