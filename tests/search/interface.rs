//! The interface, on ratatui's test backend.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use dacapo::prelude::*;
use futures::{FutureExt, StreamExt};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Cell;
use ratatui::style::Color;
use ratatui::text::Span;
use tempfile::TempDir;

use crate::screen::{Input, Screen, screen};
use crate::tree;
use crate::view::draw;

struct Ui {
    root: TempDir,
    input: State<Input>,
    screens: Presenter<Screen>,
    screen: Screen,
}

impl Ui {
    /// Sixty columns, and room for three matches.
    fn new(files: &[(&str, &[u8])]) -> Self {
        let (root, input) = (tree(files), State::new(Input { size: (60, 6), ..Input::default() }));
        let screens = Presenter::spawn({
            let (root, input) = (root.path().to_owned(), input.clone());
            move |cx| screen(cx, &root, input.get())
        });
        Self { root, input, screens, screen: Screen::default() }
    }

    /// The rows once the search that `event` starts has ended.
    async fn send(&mut self, event: Event) -> Vec<String> {
        self.input.update(|input| input.apply(&event, self.screen.progress.matches));
        self.screens.composition().finished().await.unwrap();
        if let Some(screen) = self.screens.next().now_or_never() {
            self.screen = screen.unwrap().unwrap();
        }
        self.rows(|_| true)
    }

    async fn press(&mut self, key: KeyCode) -> Vec<String> {
        self.send(Event::Key(key.into())).await
    }

    async fn paste(&mut self, text: &str) -> Vec<String> {
        self.send(Event::Paste(text.into())).await
    }

    fn highlighted(&self) -> String {
        self.rows(|cell| cell.bg == Color::Yellow).concat()
    }

    fn rows(&self, wanted: fn(&Cell) -> bool) -> Vec<String> {
        let (width, height) = self.screen.input.size;
        let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
        let buffer = terminal.draw(|frame| draw(frame, &self.screen)).unwrap().buffer;
        let row = |y| {
            let (mut x, mut text) = (0, String::new());
            while let Some(cell) = buffer.cell((x, y)) {
                text.extend(wanted(cell).then(|| cell.symbol()));
                x += Span::raw(cell.symbol()).width().max(1) as u16;
            }
            text.trim_end().to_owned()
        };
        (0..height).map(row).collect()
    }
}

#[tokio::test]
async fn matches_follow_the_query() {
    let mut ui = Ui::new(&[("f", b"a\n  ab, ab\n"), ("g", b"b")]);
    assert_eq!(
        ui.press(KeyCode::Char('a')).await[..4],
        ["> a", "done · files: 2 · matches: 2", "f:1: a", "f:2: ab, ab"]
    );
    assert_eq!(ui.press(KeyCode::Char('b')).await[2..4], ["f:2: ab, ab", ""]);
    assert_eq!(ui.highlighted(), "abab");
    assert_eq!(ui.press(KeyCode::Backspace).await[2], "f:1: a");

    let rows = ui.send(Event::Key(KeyEvent::new(KeyCode::Char('u'), KeyModifiers::CONTROL))).await;
    assert!(rows[1].starts_with("type to search"), "{rows:?}");
    assert_eq!([&rows[0], &rows[2]], [">", ""]);
}

#[tokio::test]
async fn scrolling_stays_within_the_matches() {
    let mut ui = Ui::new(&[("f", "xy\n".repeat(10).as_bytes())]);
    ui.paste("x").await;
    use KeyCode::{Char, Down, End, Home, PageDown, PageUp, Up};
    for (key, line) in [(Up, 1), (Down, 2), (PageDown, 5), (End, 8), (Down, 8), (PageUp, 5), (Home, 1), (End, 8)] {
        assert_eq!(ui.press(key).await[2], format!("f:{line}: xy"), "{key}");
    }
    assert_eq!(ui.send(Event::Resize(60, 8)).await[2], "f:6: xy");
    assert_eq!(ui.press(Char('y')).await[2], "f:1: xy");
}

#[tokio::test]
async fn the_match_stays_in_view_on_a_long_line_of_wide_characters() {
    let line = format!("{0}needle{0}", "日本語".repeat(5_000));
    let mut ui = Ui::new(&[(&"名".repeat(40), line.as_bytes())]);
    ui.paste("needle").await;
    assert!(ui.screen.rows[0].text.len() < 2_010);
    for width in 0..100 {
        ui.send(Event::Resize(width, width % 5)).await;
        ui.send(Event::Resize(width, 6)).await;
        assert!(width < 17 || ui.highlighted() == "needle", "{width} columns");
    }
}

#[tokio::test]
async fn a_paste_gives_its_first_line_and_no_control_character_is_drawn() {
    let mut ui = Ui::new(&[("f", "a\t\x1b[31m\u{202e}b".as_bytes())]);
    let rows = ui.paste("\n\x1b[31m\rmore").await;
    assert_eq!([&rows[0], &rows[2]], ["> ␛[31m", "f:1: a    ␛[31m�b"]);
}

#[tokio::test]
async fn says_when_it_keeps_only_the_first_matches() {
    let mut ui = Ui::new(&[("f", format!("{}x", "xy\n".repeat(10_000)).as_bytes())]);
    assert_eq!(ui.paste("x").await[1], "done · files: 1 · matches: 10001 (first 10000 kept)");
    assert_eq!(ui.press(KeyCode::End).await[4], "f:10000: xy");
    assert_eq!(ui.paste("y").await[1], "done · files: 1 · matches: 10000");
}

#[tokio::test]
async fn shows_what_it_could_not_read() {
    let mut ui = Ui::new(&[]);
    std::fs::remove_dir(ui.root.path()).unwrap();
    ui.send(Event::Resize(400, 6)).await;
    let rows = ui.paste("x").await;
    assert_eq!(rows[1], "done · files: 0 · matches: 0 · unreadable: 1");
    assert!(rows[5].contains(ui.root.path().to_str().unwrap()), "{rows:?}");
}
