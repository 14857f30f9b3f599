//! The signals that ask a program to stop.

use std::io;
use std::process::ExitCode;

/// Waits for a signal to stop, and gives the status that a shell would report for it.
#[cfg(unix)]
pub(crate) fn stop_signal() -> io::Result<impl Future<Output = ExitCode>> {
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

#[cfg(windows)]
pub(crate) fn stop_signal() -> io::Result<impl Future<Output = ExitCode>> {
    let mut signals = tokio::signal::windows::ctrl_c()?;
    Ok(async move {
        signals.recv().await;
        ExitCode::from(130)
    })
}
