//! Draws the plots of `docs/motion.md`: `cargo run --example plot_curves -- docs/plots`.
//!
//! `figures.rs` samples the animations, and `svg.rs` draws them.

mod figures;
mod svg;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [folder] if !folder.as_encoded_bytes().starts_with(b"-") => match write_plots(Path::new(folder)) {
            Ok(()) => return ExitCode::SUCCESS,
            Err(error) => eprintln!("plot_curves: {}: {error}", folder.display()),
        },
        _ => eprintln!("Usage: plot_curves FOLDER\n\nWrites plots of the animation curves into FOLDER, as SVG files."),
    }
    ExitCode::from(2)
}

fn write_plots(folder: &Path) -> Result<(), Box<dyn Error>> {
    fs::create_dir_all(folder)?;
    for (name, panels) in figures::all()? {
        fs::write(folder.join(name), svg::draw(&panels))?;
    }
    Ok(())
}
