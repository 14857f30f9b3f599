//! The interface as data: events change the [`Input`], and a composable turns that into a [`Screen`].

use std::path::{Path, PathBuf};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use dacapo::prelude::*;

use crate::search::{Progress, Tally, search};
use crate::walk::{Hit, Limits};

/// About 20 MB of matches, and 64 MiB for the line being read.
pub(crate) const LIMITS: Limits = Limits { kept: 10_000, context: 1_000, line: Some(64 << 20) };

/// What the user has asked for.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Input {
    pub(crate) query: String,
    /// The index of the first match shown.
    pub(crate) top: usize,
    /// The terminal's columns and rows.
    pub(crate) size: (u16, u16),
}

/// All that one frame shows.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Screen {
    pub(crate) root: PathBuf,
    pub(crate) input: Input,
    pub(crate) rows: Vec<Hit>,
    pub(crate) progress: Progress,
    pub(crate) problem: Option<String>,
}

#[composable]
pub(crate) fn screen(cx: &mut Cx, root: &Path, input: Input) -> Screen {
    let tally = remember_state(cx, Tally::default);
    let results = search(cx, root, input.query.as_bytes(), LIMITS, &tally);
    let rows = results.hits.range(input.top..input.top.saturating_add(input.page())).collect();
    Screen { root: root.into(), input, rows, progress: results.progress.get(), problem: results.problems.last() }
}

impl Input {
    /// Applies `event`, given how many matches there are to scroll through.
    pub(crate) fn apply(&mut self, event: &Event, matches: usize) {
        let query = self.query.clone();
        match event {
            Event::Key(key) if !key.is_release() => self.press(key),
            // A match never spans lines.
            Event::Paste(text) => self.query.extend(text.split(['\r', '\n']).find(|line| !line.is_empty())),
            &Event::Resize(columns, rows) => self.size = (columns, rows),
            _ => {}
        }
        let last = matches.min(LIMITS.kept).saturating_sub(self.page());
        self.top = if self.query == query { self.top.min(last) } else { 0 };
    }

    fn press(&mut self, key: &KeyEvent) {
        let [control, alt] = [KeyModifiers::CONTROL, KeyModifiers::ALT].map(|held| key.modifiers.contains(held));
        match key.code {
            // Both together are AltGr.
            KeyCode::Char(c) if control == alt => self.query.push(c),
            KeyCode::Char('u') if control => self.query.clear(),
            KeyCode::Char('h') if control => _ = self.query.pop(),
            KeyCode::Backspace => _ = self.query.pop(),
            KeyCode::Tab => self.query.push('\t'),
            KeyCode::Up => self.top = self.top.saturating_sub(1),
            KeyCode::Down => self.top += 1,
            KeyCode::PageUp => self.top = self.top.saturating_sub(self.page()),
            KeyCode::PageDown => self.top += self.page(),
            KeyCode::Home => self.top = 0,
            KeyCode::End => self.top = usize::MAX,
            _ => {}
        }
    }

    /// The rows left for matches by the prompt, the status and the footer.
    fn page(&self) -> usize {
        self.size.1.saturating_sub(3).into()
    }
}
