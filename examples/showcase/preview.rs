//! The sheet that shows a match among its neighbouring lines.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use dacapo::gesture::{AnchoredDraggableState, Axis, ScrollState, remember_anchored_draggable_state};
use dacapo::named_effect;
use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::widgets::*;
use encoding_rs_io::DecodeReaderBytes;
use futures::StreamExt;

use crate::board::Board;
use crate::finder::place;
use crate::walk::Hit;

const LINES_BEFORE: u64 = 4;
const LINES: usize = 36;
const LINE_LENGTH: usize = 200;

#[derive(Clone, Copy, PartialEq)]
enum Height {
    Closed,
    Half,
    Full,
}

type Sheet = AnchoredDraggableState<Height>;

#[composable]
pub(crate) fn preview_sheet(cx: &mut Cx, root: &Path, opened: &State<Option<Hit>>, board: &Board) {
    let Some(hit) = opened.get() else { return };
    let sheet = remember_anchored_draggable_state(cx, Height::Closed);
    named_effect(cx, "sheet", (&sheet, opened, &hit), async |(sheet, opened, _)| {
        snapshot_flow(|| sheet.offset().is_some()).any(async |is_measured| is_measured).await;
        // If a finger catches it on the way up, that decides instead.
        let _caught = sheet.animate_to(Height::Half).await;
        let is_away = || sheet.settled_value() == Height::Closed && !sheet.is_dragging() && !sheet.is_animating();
        snapshot_flow(is_away).any(async |is_away| is_away).await;
        opened.set(None);
        Ok(())
    });

    let scope = remember_coroutine_scope(cx);
    let close = callback(cx, (&scope, &sheet), |(scope, sheet): (Scope, Sheet), ()| {
        scope.launch(async move { Ok(sheet.animate_to(Height::Closed).await?) });
    });
    html::section(cx)
        .class("sheet")
        .anchored_draggable(&sheet, DragOptions::new(Axis::Vertical).label("Preview"), |size| {
            [(Height::Full, 0.0), (Height::Half, (size.height * 0.45).round()), (Height::Closed, size.height)]
        })
        .on(events::key_down().keys(["Escape"]), &close, |close, _| close.call(()))
        .children(|cx| {
            heading(cx, &place(root, &hit), &hit, board, &close);
            excerpt(cx, &hit);
        });
}

#[composable]
fn heading(cx: &mut Cx, place: &str, hit: &Hit, board: &Board, close: &Callback) {
    let outcome = remember_keyed(cx, hit, |_| State::new(None));
    let is_adding = remember_state(cx, || false);
    html::header(cx).children(|cx| {
        let name = hit.path.file_name().unwrap_or_default().display();
        html::h2(cx).class("place").title(place).text(format!("{name}:{}", hit.line));
        button(cx)
            .disabled(outcome.get() == Some(Ok(())))
            .on_click((board, hit, place, &outcome, &is_adding), |(board, hit, place, outcome, is_adding)| {
                if is_adding.update(|is_adding| std::mem::replace(is_adding, true)) {
                    return;
                }
                let text: String = hit.text.trim().chars().take(120).collect();
                board.add(&text, Some(place), move |added| {
                    outcome.set(Some(added));
                    is_adding.set(false);
                });
            })
            .text(if outcome.get() == Some(Ok(())) { "Added" } else { "Add as task" });
        text_button(cx)
            .with_ref(hit, |button, _| {
                button.focus();
                on_dispose(|| {})
            })
            .listen(events::named("click"), close)
            .text("Close");
    });
    if let Some(Err(problem)) = outcome.get() {
        html::p(cx).class("hint").role("alert").text(problem);
    }
}

#[composable]
fn excerpt(cx: &mut Cx, hit: &Hit) {
    let lines = produce_state(cx, Ok(Vec::new()), hit, async |lines, hit| {
        let read = run_blocking(move |flag| read_around(&hit, flag)).await;
        lines.set(read.map_err(|error| error.to_string()));
        Ok(())
    });
    let scroll = remember_keyed(cx, hit, |_| ScrollState::new(0));
    match lines.get() {
        Err(problem) => html::p(cx).class("hint").role("alert").text(format!("The file cannot be read: {problem}")),
        Ok(lines) => scroll_area(cx, &scroll).label("Lines").element(|area| area.class("excerpt")).children(|cx| {
            for (number, line) in lines {
                html::code(cx).attr("data-line", number).class_if("match", number == hit.line).text(line);
            }
        }),
    }
}

fn read_around(hit: &Hit, flag: &CancelFlag) -> io::Result<Vec<(u64, String)>> {
    let lines = BufReader::new(DecodeReaderBytes::new(File::open(&hit.path)?)).split(b'\n');
    let numbered = (1..).zip(lines).take_while(|_| !flag.is_cancelled());
    let shorten = |line: Vec<u8>| String::from_utf8_lossy(&line).trim_end().chars().take(LINE_LENGTH).collect();
    let wanted = numbered.filter(|(number, line)| number + LINES_BEFORE >= hit.line || line.is_err());
    wanted.take(LINES).map(|(number, line)| Ok((number, shorten(line?)))).collect()
}
