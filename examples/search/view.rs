//! Draws a [`Screen`].

use ratatui::prelude::*;
use unicode_truncate::UnicodeTruncateStr;

use crate::screen::{LIMITS, Screen};
use crate::search::Progress;
use crate::text::printable;
use crate::walk::Hit;

pub(crate) fn draw(frame: &mut Frame, screen: &Screen) {
    let (one, width) = (Constraint::Length(1), usize::from(frame.area().width));
    let [top, second, list, bottom] = Layout::vertical([one, one, Constraint::Fill(1), one]).areas(frame.area());

    let prompt = Line::from(vec!["> ".cyan(), tail(&shown(&screen.input.query), width.saturating_sub(3)).into()]);
    frame.set_cursor_position((prompt.width() as u16, top.y));
    frame.render_widget(prompt, top);
    frame.render_widget(status(screen), second);
    frame.render_widget(Text::from_iter(screen.rows.iter().map(|hit| row(hit, screen, width))), list);
    frame.render_widget(footer(screen), bottom);
}

fn status(screen: &Screen) -> Line<'static> {
    if screen.input.query.is_empty() {
        return format!("type to search {}", shown(&screen.root.to_string_lossy())).dim().into();
    }
    let Progress { files, matches, unreadable, done } = screen.progress;
    let phase = if done { "done" } else { "searching" };
    let mut line = Line::from(format!("{phase} · files: {files} · matches: {matches}").dim());
    if matches > LIMITS.kept {
        line.push_span(format!(" (first {} kept)", LIMITS.kept).yellow());
    }
    if unreadable > 0 {
        line.push_span(format!(" · unreadable: {unreadable}").red());
    }
    line
}

fn footer(screen: &Screen) -> Line<'static> {
    let (top, rows) = (screen.input.top, screen.rows.len());
    let place = if rows > 0 { format!("{}-{} · ", top + 1, top + rows) } else { String::new() };
    let note = match &screen.problem {
        Some(problem) => shown(problem).red(),
        None => "↑ ↓ PgUp PgDn scroll · Ctrl-U clears · Esc quits".dim(),
    };
    place.dim() + note
}

/// `path:line: text`, with the path and the text cut on the left so that the first match is in view.
fn row(hit: &Hit, screen: &Screen, width: usize) -> Line<'static> {
    let path = hit.path.strip_prefix(&screen.root).unwrap_or(&hit.path);
    let mut line = tail(&shown(&path.to_string_lossy()), width * 2 / 5).magenta() + format!(":{}: ", hit.line).green();

    let highlight = |text| shown(text).black().on_yellow();
    let first = highlight(&hit.text[hit.first.clone()]);
    let (before, after) = (shown(hit.text[..hit.first.start].trim_start()), &hit.text[hit.first.end..]);
    let room = width.saturating_sub(line.width() + first.width());
    let reserved = Span::raw(shown(after)).width().min(room / 3);
    line.extend([tail(&before, room - reserved).into(), first]);
    for (index, between) in after.split(&screen.input.query).enumerate() {
        line.extend((index > 0).then(|| highlight(&screen.input.query)));
        line.push_span(shown(between));
    }
    line
}

/// As much of the end of `text` as fits in `width` columns.
fn tail(text: &str, width: usize) -> String {
    match width {
        0 => String::new(),
        _ if Span::raw(text).width() <= width => text.into(),
        _ => format!("…{}", text.unicode_truncate_start(width - 1).0),
    }
}

fn shown(text: &str) -> String {
    printable(text).replace('\t', "    ")
}
