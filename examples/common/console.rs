//! The terminal in raw mode: frames go out, events come in, and it is put back however that ends.

use std::ops::ControlFlow;
use std::process::ExitCode;
use std::{io, thread};

use crossterm::event::{self, Event, KeyCode, KeyModifiers};
use crossterm::{Command, execute};
use futures::future::BoxFuture;
use ratatui::{DefaultTerminal, Frame};
use tokio::sync::mpsc;

use crate::signal::stop_signal;

pub(crate) struct Console<C: Command> {
    terminal: DefaultTerminal,
    events: mpsc::Receiver<io::Result<Event>>,
    signal: BoxFuture<'static, ExitCode>,
    _restore: Restore<C>,
}

impl<C: Command> Console<C> {
    /// Takes over the terminal. `enable` turns on a further mode, such as mouse reports, and `disable` undoes that.
    pub(crate) fn open(enable: impl Command, disable: C) -> io::Result<Self> {
        // Listen first, so that no signal finds the terminal raw and unguarded.
        let signal = Box::pin(stop_signal()?);
        let restore = Restore(disable);
        let terminal = ratatui::try_init()?;
        // Keys still work where the mode is not supported.
        let _ = execute!(io::stdout(), enable);
        // A read may never return once the terminal has hung up. On its own thread, it cannot keep us from the signal.
        let (sender, events) = mpsc::channel(64);
        thread::spawn(move || while sender.blocking_send(event::read()).is_ok() {});
        Ok(Self { terminal, events, signal, _restore: restore })
    }

    pub(crate) fn draw(&mut self, draw: impl FnOnce(&mut Frame<'_>)) -> io::Result<()> {
        self.terminal.draw(draw).map(drop)
    }

    /// The next event, or the exit status once Esc, Ctrl-C or a signal says to stop. Cancel safe.
    pub(crate) async fn next(&mut self) -> io::Result<ControlFlow<ExitCode, Event>> {
        Ok(tokio::select! {
            event = self.events.recv() => match event.transpose()? {
                Some(event) if !quits(&event) => ControlFlow::Continue(event),
                _ => ControlFlow::Break(ExitCode::SUCCESS),
            },
            status = &mut self.signal => ControlFlow::Break(status),
        })
    }
}

fn quits(event: &Event) -> bool {
    let key = event.as_key_press_event().map(|key| (key.code, key.modifiers));
    matches!(key, Some((KeyCode::Esc, _) | (KeyCode::Char('c'), KeyModifiers::CONTROL)))
}

/// Puts the terminal back on a return, an error or a panic.
struct Restore<C: Command>(C);

impl<C: Command> Drop for Restore<C> {
    fn drop(&mut self) {
        // If these fail, the terminal has gone.
        let _ = execute!(io::stdout(), &self.0);
        let _ = ratatui::try_restore();
    }
}
