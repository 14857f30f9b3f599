//! In a terminal: events go in, and screens come out.

use std::error::Error;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;

use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use dacapo::prelude::*;
use futures::StreamExt;

use crate::console::Console;
use crate::screen::{Input, screen};
use crate::view::draw;

pub(crate) async fn run(root: PathBuf) -> Result<ExitCode, Box<dyn Error>> {
    let mut console = Console::open(EnableBracketedPaste, DisableBracketedPaste)?;
    let input = State::new(Input { size: crossterm::terminal::size()?, ..Input::default() });
    // The default clock makes at most one screen every 16 ms, however fast the matches come.
    let content = with_captures(&input, move |cx, input| screen(cx, &root, input.get()));
    let mut screens = Presenter::with_builder(Composition::builder(), content);

    let mut matches = 0;
    let status = loop {
        tokio::select! {
            Some(screen) = screens.next() => {
                let screen = screen?;
                matches = screen.progress.matches;
                console.draw(|frame| draw(frame, &screen))?;
            }
            next = console.next() => match next? {
                ControlFlow::Continue(event) => input.update(|input| input.apply(&event, matches)),
                ControlFlow::Break(status) => break status,
            },
        }
    };
    screens.shutdown().await?;
    Ok(status)
}
