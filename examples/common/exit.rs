//! From a program's outcome to its exit status.

use std::error::Error;
use std::io::{self, ErrorKind};
use std::process::ExitCode;

use crate::text::report;

pub(crate) const TROUBLE: u8 = 2;

/// Reports an error under the name of the `program`.
pub(crate) fn status(program: &str, outcome: Result<ExitCode, Box<dyn Error>>) -> ExitCode {
    match outcome {
        Ok(status) => status,
        // The reader has seen enough, as with `| head`.
        Err(error) if error.downcast_ref().map(io::Error::kind) == Some(ErrorKind::BrokenPipe) => ExitCode::SUCCESS,
        Err(error) => {
            report(&format!("{program}: {error}"));
            TROUBLE.into()
        }
    }
}
