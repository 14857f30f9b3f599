//! Blocking work that reports as it goes.

use std::fmt;

use dacapo_runtime::Cancelled;
use futures::future::join;
use tokio::sync::mpsc;

use crate::cancel_flag::CancelFlag;
use crate::off_turn::run_blocking;

/// How far the work may run ahead of its effect.
const BACKLOG: usize = 1024;

/// Like [`run_blocking`], and calls `on_progress` with each item that `work` sends, in order, before it returns.
///
/// `on_progress` is part of the effect. It runs on the turn and never after a cancellation, so its writes are not stale.
///
/// ```
/// # use dacapo::prelude::*;
/// # use std::path::PathBuf;
/// #[composable]
/// fn count_bytes(cx: &mut Cx, files: &[PathBuf], total: &State<usize>) {
///     launched_effect(cx, (files, total), async |(files, total)| {
///         total.set(0);
///         run_blocking_with_progress(
///             move |_, sizes| files.iter().try_for_each(|file| Ok(sizes.send(std::fs::read(file)?.len())?)),
///             |size| total.update(|total| *total += size),
///         )
///         .await
///     });
/// }
/// ```
///
/// # Panics
///
/// A panic in `work` is resumed here.
///
/// # Cancel safety
///
/// As for [`run_blocking`]. Items that have not been delivered are dropped.
pub async fn run_blocking_with_progress<T: Send + 'static, R: Send + 'static>(
    work: impl FnOnce(&CancelFlag, &ProgressSender<T>) -> R + Send + 'static,
    mut on_progress: impl FnMut(T),
) -> R {
    let (sender, mut receiver) = mpsc::channel(BACKLOG);
    let working = run_blocking(move |flag| work(flag, &ProgressSender(sender)));
    let delivering = async {
        while let Some(item) = receiver.recv().await {
            on_progress(item);
        }
    };
    join(working, delivering).await.0
}

/// Takes items from [blocking work](run_blocking_with_progress) to its effect.
pub struct ProgressSender<T>(mpsc::Sender<T>);

impl<T> ProgressSender<T> {
    /// Sends `item`. It blocks while 1,024 items are waiting for the effect.
    ///
    /// # Errors
    ///
    /// If the work should stop.
    ///
    /// # Panics
    ///
    /// In async code, such as a `block_on` inside the work.
    pub fn send(&self, item: T) -> Result<(), Cancelled> {
        self.0.blocking_send(item).map_err(|_| Cancelled)
    }
}

impl<T> fmt::Debug for ProgressSender<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ProgressSender").finish_non_exhaustive()
    }
}
