//! In a terminal: events go in, screens come out, and the terminal is put back however that ends.

use std::error::Error;
use std::path::PathBuf;
use std::pin::pin;
use std::process::ExitCode;
use std::{io, thread};

use crossterm::event::{self, DisableBracketedPaste, EnableBracketedPaste, Event, KeyCode, KeyModifiers};
use crossterm::execute;
use dacapo::prelude::*;
use futures::StreamExt;
use tokio::sync::mpsc;

use crate::screen::{Input, screen};
use crate::view::draw;

pub(crate) async fn run(root: PathBuf) -> Result<ExitCode, Box<dyn Error>> {
    // Listen first, so that no signal finds the terminal raw and unguarded.
    let mut signal = pin!(signal()?);
    let _restore = Restore;
    let mut terminal = ratatui::try_init()?;
    // Where this is not supported, a paste arrives as keys.
    let _ = execute!(io::stdout(), EnableBracketedPaste);

    let input = State::new(Input { size: crossterm::terminal::size()?, ..Input::default() });
    // The default clock makes at most one screen every 16 ms, however fast the matches come.
    let mut screens = Presenter::with_builder(Composition::builder(), {
        let input = input.clone();
        move |cx| screen(cx, &root, input.get())
    });
    // A read may never return once the terminal has hung up. On its own thread, it cannot keep us from the signal.
    let (sender, mut events) = mpsc::channel(64);
    thread::spawn(move || while sender.blocking_send(event::read()).is_ok() {});

    let mut matches = 0;
    let status = loop {
        tokio::select! {
            Some(screen) = screens.next() => {
                let screen = screen?;
                matches = screen.progress.matches;
                terminal.draw(|frame| draw(frame, &screen))?;
            }
            event = events.recv() => match event.transpose()? {
                Some(event) if !quits(&event) => input.update(|input| input.apply(&event, matches)),
                _ => break ExitCode::SUCCESS,
            },
            status = &mut signal => break status,
        }
    };
    screens.shutdown().await?;
    Ok(status)
}

fn quits(event: &Event) -> bool {
    let key = event.as_key_press_event().map(|key| (key.code, key.modifiers));
    matches!(key, Some((KeyCode::Esc, _) | (KeyCode::Char('c'), KeyModifiers::CONTROL)))
}

/// Puts the terminal back on a return, an error or a panic.
struct Restore;

impl Drop for Restore {
    fn drop(&mut self) {
        // If these fail, the terminal has gone.
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = ratatui::try_restore();
    }
}

/// Waits for a signal to stop, and gives the status that a shell would report for it.
#[cfg(unix)]
fn signal() -> io::Result<impl Future<Output = ExitCode>> {
    use tokio::signal::unix::{SignalKind, signal};

    let mut waits = Vec::new();
    for kind in [SignalKind::hangup(), SignalKind::interrupt(), SignalKind::quit(), SignalKind::terminate()] {
        let mut signals = signal(kind)?;
        waits.push(Box::pin(async move {
            signals.recv().await;
            ExitCode::from(128 + kind.as_raw_value() as u8)
        }));
    }
    Ok(async { futures::future::select_all(waits).await.0 })
}

#[cfg(not(unix))]
fn signal() -> io::Result<impl Future<Output = ExitCode>> {
    Ok(std::future::pending())
}
