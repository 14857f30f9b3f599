//! The frame of the app: its header, its tabs, and what all browsers share.

use std::net::IpAddr;
use std::path::{Path, PathBuf};

use axum::http::{StatusCode, header::HOST, uri::Authority};
use dacapo::animation::{Color, Offset};
use dacapo::prelude::*;
use dacapo::web::shared::{SharedError, SharedState, SharedStates};
use dacapo::web::{Identity, LiveBuilder, PageRequest, prelude::*, widgets::*};

use crate::activity::activity_panel;
use crate::board::{Board, List, remember_board};
use crate::finder::finder;
use crate::icons::{self, icon};
use crate::preview::preview_sheet;
use crate::tasks::{task_list, trouble};

const TABS: [(&str, &str, Color); 2] =
    [("Search", "/", Color::rgb(109, 99, 240)), ("Tasks", "/tasks", Color::rgb(16, 163, 127))];

/// `shared` and the store of `builder` decide where things are kept. Nothing else knows whether there is a Redis.
pub(crate) fn live(root: &Path, shared: &SharedStates, builder: LiveBuilder) -> Result<Live, SharedError> {
    // Each server counts its own visitors: a shared count would stay too high after a crash.
    let (root, list, online) = (PathBuf::from(root), List::open(shared)?, State::new(0));
    Ok(builder
        .stylesheet(STYLESHEET)
        .stylesheet(include_str!("showcase.css"))
        .dangerous_head_html(r#"<link rel="icon" href="data:,">"#)
        .admit(async |request| admit(&request))
        .build(move |cx| workbench(cx, &root, &list, &online)))
}

/// The page shows local files, so another site must not reach it by pointing a name of its own at this machine.
fn admit(request: &PageRequest) -> Result<Identity, (StatusCode, &'static str)> {
    let host = request.headers().get(HOST).and_then(|host| Authority::try_from(host.as_bytes()).ok());
    let is_address = |host: &str| host == "localhost" || host.trim_matches(['[', ']']).parse::<IpAddr>().is_ok();
    if host.is_none_or(|host| is_address(host.host())) {
        return Ok(Identity::default());
    }
    Err((StatusCode::FORBIDDEN, "open this page as localhost, or by its IP address"))
}

#[composable]
fn workbench(cx: &mut Cx, root: &Path, list: &SharedState<List>, online: &State<u32>) {
    let board = &remember_board(cx, list);
    disposable_effect(cx, online, |online| {
        online.update(|count| *count += 1);
        on_dispose(move || online.update(|count| *count -= 1))
    });
    // These live above the tabs, so that they are still there when you come back.
    let query = remember_saveable(cx, "query", || String::from("TODO"));
    let (opened, mirrored) = (remember_state(cx, || None), remember_saveable(cx, "mirrored", || false));
    let path = page(cx).url();
    let selected = TABS.iter().position(|tab| tab.1 == path.path()).unwrap_or(0);
    title(cx, format!("{} · Workbench", TABS[selected].0));

    text_direction(cx, mirrored.get(), |cx| {
        html::div(cx).class("app").children(|cx| {
            header(cx, board, online, &mirrored);
            html::main(cx).class("card").children(|cx| {
                tabs(cx, selected, board);
                trouble(cx, board);
                crossfade(cx, selected).with(tween(160)).element(|pages| pages.class("pages")).show(|cx, &tab| {
                    tab_panel(cx, TABS[tab].0).class("page").children(|cx| match tab {
                        0 => finder(cx, root, &query, &opened),
                        _ => task_list(cx, board),
                    });
                });
                preview_sheet(cx, root, &opened, board);
            });
            activity_panel(cx);
        });
    });
}

#[composable]
fn header(cx: &mut Cx, board: &Board, online: &State<u32>, mirrored: &State<bool>) {
    let open = remember_state(cx, || false);
    html::header(cx).children(|cx| {
        icon(cx, icons::LOGO).class("logo");
        html::h1(cx).text("Workbench");
        spacer(cx);
        html::span(cx).class("online").text(format!("{} online", online.get().max(1)));
        html::span(cx).class("offline").role("status").text("Reconnecting…");
        html::span(cx).children(|cx| {
            menu_button(cx, &open).class("icon-button").aria("label", "Menu").children(|cx| {
                icon(cx, icons::MORE);
            });
            dropdown_menu(cx, &open).label("Menu").offset(Offset::new(0.0, 6.0)).children(|cx| {
                menu_item(cx).on_click(board, |board| board.clear_done()).text("Clear finished tasks");
                menu_item(cx).on_click(board, |board| board.add_samples()).text("Add sample tasks");
                menu_divider(cx);
                menu_item(cx)
                    .on_click(mirrored, |mirrored| mirrored.update(|mirrored| *mirrored = !*mirrored))
                    .text(if mirrored.get() { "Left to right" } else { "Right to left" });
            });
        });
    });
}

#[composable]
fn tabs(cx: &mut Cx, selected: usize, board: &Board) {
    let page = page(cx);
    tab_row(cx, selected)
        .label("Sections")
        .indicator(|cx, tabs| elastic_tab_indicator(cx, tabs, TABS[tabs.selected_index()].2))
        .children(|cx| {
            for (index, (name, path, _)) in TABS.into_iter().enumerate() {
                tab(cx, index).on_click(&page, move |page| page.navigate(path)).children(|cx| {
                    text(cx, name);
                    if path == "/tasks" {
                        html::span(cx).class("count").text(board.unfinished());
                    }
                });
            }
        });
}
