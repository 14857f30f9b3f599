//! Draws a [`Scene`].

use ratatui::prelude::*;
use ratatui::widgets::canvas::{self, Canvas};
use ratatui::widgets::{Block, BorderType, Borders, Clear, Paragraph};

use crate::stage::{HISTORY, LANES, Scene, Stop};

const COLORS: [Color; 2] = [Color::Cyan, Color::Magenta];

pub(crate) fn draw(scene: &Scene, area: Rect, buffer: &mut Buffer) {
    let [header, body, _] = area.layout(&Layout::vertical([Constraint::Length(1), Constraint::Fill(1), 3.into()]));
    let keys = "   space flips · ← → 0-9 retarget · ↑ ↓ sheet · esc quits".dim();
    Line::from_iter([format!(" target {:>3}", scene.target).bold(), keys]).render(header, buffer);
    plots(scene, body, buffer);
    let [_, bottom] = area.layout(&Layout::vertical([Constraint::Fill(1), scene.sheet_rows.into()]));
    sheet(scene, bottom.inner(Margin::new(area.width / 6, 0)), buffer);
}

pub(crate) fn plots(scene: &Scene, area: Rect, buffer: &mut Buffer) {
    let columns: [Rect; 3] = area.layout(&Layout::horizontal([Constraint::Fill(1); 3]));
    for (index, (title, area)) in [" Springs ", " Tweens ", " Decays "].into_iter().zip(columns).enumerate() {
        let lanes = [2 * index, 2 * index + 1].into_iter().zip(COLORS);
        let now = scene.history.back().copied().unwrap_or_default();
        let legend =
            lanes.clone().map(|(lane, color)| format!(" {} {:>3} ", LANES[lane], now[lane].round() as i32).fg(color));
        let block = Block::bordered().border_type(BorderType::Rounded).title(title.bold());
        let (end, target) = (HISTORY as f64, scene.target.into());
        Canvas::default()
            .block(block.title_bottom(Line::from_iter(legend).centered()))
            .x_bounds([0.0, end])
            .y_bounds([-40.0, 140.0])
            .paint(|canvas| {
                canvas.draw(&canvas::Line::new(0.0, target, end, target, Color::DarkGray));
                for (lane, color) in lanes.clone() {
                    let values = scene.history.iter().map(|values| f64::from(values[lane]));
                    for (x, (from, to)) in (0..).map(f64::from).zip(values.clone().zip(values.skip(1))) {
                        canvas.draw(&canvas::Line::new(x, from, x + 1.0, to, color));
                    }
                }
            })
            .render(area, buffer);
    }
}

fn sheet(scene: &Scene, area: Rect, buffer: &mut Buffer) {
    let block = Block::new()
        .borders(Borders::TOP | Borders::LEFT | Borders::RIGHT)
        .border_type(BorderType::Rounded)
        .border_style(if scene.sheet_held { Color::Yellow } else { Color::Blue })
        .title(Line::from(" ━━━━━━ ").centered());
    let stops = [Stop::Peek, Stop::Half, Stop::Full].map(|stop| {
        let name = Span::from(format!(" {stop:?} "));
        if stop == scene.sheet_stop { name.reversed() } else { name.dim() }
    });
    Clear.render(area, buffer);
    Paragraph::new(vec![Line::from("Drag or fling this sheet"), Line::from_iter(stops)])
        .centered()
        .block(block)
        .render(area, buffer);
}
