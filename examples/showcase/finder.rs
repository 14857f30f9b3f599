//! Search as you type. One search runs for the present query, and none for any other.

use std::path::Path;
use std::time::Duration;

use dacapo::gesture::remember_scroll_state;
use dacapo::named_effect;
use dacapo::prelude::*;
use dacapo::web::{prelude::*, widgets::*};
use tokio::sync::mpsc;

use crate::icons::{self, icon};
use crate::walk::{Found, Hit, Limits, walk};

const LIMITS: Limits = Limits { kept: 10_000, context: 120, line: Some(16 << 20) };
const PAUSE: Duration = Duration::from_millis(200);
const ROW_HEIGHT: u32 = 56;

#[derive(Clone, Default, PartialEq)]
struct Progress {
    files: usize,
    unreadable: usize,
    last_problem: Option<String>,
    done: bool,
}

#[composable]
pub(crate) fn finder(cx: &mut Cx, root: &Path, query: &State<String>, opened: &State<Option<Hit>>) {
    let (hits, progress) = (remember(cx, StateList::new), remember_state(cx, Progress::default));
    let words = query.get().replace(['\r', '\n'], "");
    named_effect(cx, "search", (root, &words, &hits, &progress), async |(root, words, hits, progress)| {
        progress.set(Progress::default());
        if words.is_empty() {
            hits.clear();
            return Ok(());
        }
        tokio::time::sleep(PAUSE).await; // the next key cancels this, or later the walk itself
        hits.clear();
        let (sender, mut receiver) = mpsc::channel(256);
        let walking = run_blocking(move |flag| walk(&root, words.as_bytes(), LIMITS, flag, &sender));
        let collecting = async {
            while hits.len() < LIMITS.kept {
                match receiver.recv().await {
                    Some(Found::Hit(hit)) => hits.push(hit),
                    Some(Found::File) => progress.update(|progress| progress.files += 1),
                    Some(Found::Problem(problem)) => progress.update(|progress| {
                        (progress.unreadable, progress.last_problem) = (progress.unreadable + 1, Some(problem));
                    }),
                    None => break,
                }
            }
            progress.update(|progress| progress.done = true);
            drop(receiver); // which stops a walk that has found enough
        };
        tokio::join!(walking, collecting).0
    });

    html::div(cx).class("toolbar").children(|cx| {
        let folder = root.file_name().unwrap_or(root.as_os_str()).display();
        text_field(cx, format!("Search the files in {folder}"))
            .input(|input| input.r#type("search").id("query").attr("autocomplete", "off").bind(query));
        summary(cx, &hits, &progress, words.is_empty());
    });
    results(cx, root, &hits, progress.with(|progress| progress.done) || words.is_empty(), opened);
}

#[composable]
fn summary(cx: &mut Cx, hits: &StateList<Hit>, progress: &State<Progress>, is_idle: bool) {
    let Progress { files, unreadable, last_problem, done } = progress.get();
    let count = |number, one, many| format!("{number} {}", if number == 1 { one } else { many });
    let found = format!("{} in {}", count(hits.len(), "match", "matches"), count(files, "file", "files"));
    let problems = last_problem.map(|last| format!(". {unreadable} unreadable, such as {last}")).unwrap_or_default();
    html::p(cx).class("hint").role("status").aria("busy", !done && !is_idle).text(match () {
        () if is_idle => "Literal and case-sensitive. Hidden and ignored files are left out.".into(),
        () if hits.len() == LIMITS.kept => format!("The first {found}{problems}"),
        () if done => format!("{found}{problems}"),
        () if files == 0 => "Searching…".into(),
        () => format!("Searching… {found}"),
    });
}

#[composable]
fn results(cx: &mut Cx, root: &Path, hits: &StateList<Hit>, is_final: bool, opened: &State<Option<Hit>>) {
    if hits.is_empty() {
        return html::div(cx).class("empty").hidden(!is_final).children(|cx| {
            icon(cx, icons::SEARCH);
            html::p(cx).text("Nothing to show. Try a word from one of the files.");
        });
    }
    let scroll = remember_scroll_state(cx, 0);
    let list = lazy_column(cx, &scroll, hits.len(), ROW_HEIGHT).label("Matches");
    list.element(|list| list.class("list")).rows(|cx, index| {
        if let Some(hit) = hits.get(index) {
            result(cx, root, &hit, opened);
        }
    });
}

#[composable]
fn result(cx: &mut Cx, root: &Path, hit: &Hit, opened: &State<Option<Hit>>) {
    let open = opened.get();
    let was_closed = remember_previous(cx, open.clone()).flatten().as_ref() == Some(hit) && open.is_none();
    html::button(cx).class("hit").on_click((opened, hit), |(opened, hit)| opened.set(Some(hit))).children(|cx| {
        if was_closed {
            dom_side_effect_keyed(cx, (), |button, ()| button.focus());
        }
        html::span(cx).class("place").text(place(root, hit));
        html::code(cx).children(|cx| {
            // Enough of what comes before is cut off to keep the match in view on a phone.
            let before = hit.text[..hit.first.start].trim_start();
            let kept = &before[before.ceil_char_boundary(before.len().saturating_sub(24))..];
            text(cx, format!("{}{kept}", if kept.len() < before.len() { "…" } else { "" }));
            html::mark(cx).text(&hit.text[hit.first.clone()]);
            text(cx, &hit.text[hit.first.end..]);
        });
    });
}

pub(crate) fn place(root: &Path, hit: &Hit) -> String {
    format!("{}:{}", hit.path.strip_prefix(root).unwrap_or(&hit.path).display(), hit.line)
}
