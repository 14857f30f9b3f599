//! Springs, tweens and decays side by side, and a sheet to fling: `cargo run --example motion`.
//!
//! Start with `stage.rs`, which is the dacapo part. `controls.rs` takes the keys and the mouse, and `view.rs` draws.

mod controls;
mod stage;
mod view;

#[path = "../common/console.rs"]
mod console;
#[path = "../common/exit.rs"]
mod exit;
#[path = "../common/signal.rs"]
mod signal;
#[path = "../common/text.rs"]
mod text;

use std::error::Error;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::process::ExitCode;

use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
use dacapo::prelude::*;
use futures::StreamExt;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::console::Console;
use crate::controls::Controls;
use crate::stage::{Scene, Stage, scene};

const HELP: &str = "\
Usage: motion

Plots springs, tweens and decays as they chase one target. Space, Left, Right and 0 to 9 move
the target, also in mid-flight. Drag or fling the sheet with the mouse, or move it with Up and
Down. Esc or Ctrl-C quits.

If stdin or stdout is not a terminal, it plays one move and prints the curves as text.
";

#[tokio::main]
async fn main() -> ExitCode {
    exit::status("motion", run().await)
}

async fn run() -> Result<ExitCode, Box<dyn Error>> {
    match std::env::args_os().nth(1) {
        None => {}
        Some(flag) if flag == "--help" || flag == "-h" => {
            io::stdout().write_all(HELP.as_bytes())?;
            return Ok(ExitCode::SUCCESS);
        }
        Some(_) => return Err("expected no arguments; see --help".into()),
    }
    let mut scenes = Presenter::with_builder(Composition::builder(), scene);
    let stage = scenes.next().await.ok_or("there is no first scene")??.stage;
    stage.retarget(100.0);
    let status = if io::stdin().is_terminal() && io::stdout().is_terminal() {
        interact(stage, &mut scenes).await?
    } else {
        print(&mut scenes).await?
    };
    scenes.shutdown().await?;
    Ok(status)
}

async fn interact(stage: Stage, scenes: &mut Presenter<Scene>) -> Result<ExitCode, Box<dyn Error>> {
    let mut console = Console::open(EnableMouseCapture, DisableMouseCapture)?;
    let mut controls = Controls::new(stage, crossterm::terminal::size()?);
    loop {
        tokio::select! {
            Some(scene) = scenes.next() => {
                let scene = scene?;
                console.draw(|frame| view::draw(&scene, frame.area(), frame.buffer_mut()))?;
            }
            next = console.next() => match next? {
                ControlFlow::Continue(event) => controls.apply(&event),
                ControlFlow::Break(status) => return Ok(status),
            },
        }
    }
}

async fn print(scenes: &mut Presenter<Scene>) -> Result<ExitCode, Box<dyn Error>> {
    scenes.composition().finished().await?;
    let scene = scenes.next().await.ok_or("nothing moved")??;
    let mut page = Buffer::empty(Rect::new(0, 0, 78, 18));
    view::plots(&scene, page.area, &mut page);
    for row in page.content.chunks(page.area.width.into()) {
        writeln!(io::stdout(), "{}", row.iter().map(|cell| cell.symbol()).collect::<String>())?;
    }
    Ok(ExitCode::SUCCESS)
}
