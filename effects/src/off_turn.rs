//! Work that leaves the composition's turn, and stops with its effect.

use std::panic;

use dacapo_runtime::with_cleanup;
use tokio::task::{JoinError, JoinHandle};
use tracing::{Instrument, Span};

use crate::cancel_flag::CancelFlag;

/// Runs `work` on Tokio's blocking threads, and returns its result.
///
/// A thread cannot be stopped from outside. So when the effect is cancelled, `work` gets a [flag](CancelFlag) to check,
/// its result is discarded, and the effect's successor does not wait for it. A write from `work` could land after the
/// successor's: write state from the effect, with [`run_blocking_with_progress`](crate::run_blocking_with_progress)
/// if it must be on the way.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn sum_of_squares(cx: &mut Cx, up_to: u64) -> u64 {
///     let sum = produce_state(cx, 0, up_to, async |sum, up_to| {
///         let work = move |flag: &CancelFlag| (1..=up_to).try_fold(0, |sum, n| flag.check().map(|()| sum + n * n));
///         sum.set(run_blocking(work).await?);
///         Ok(())
///     });
///     sum.get()
/// }
/// ```
///
/// # Panics
///
/// A panic in `work` is resumed here.
///
/// # Cancel safety
///
/// Dropping this future sets the flag. If `work` has not begun by then, it never does.
pub async fn run_blocking<R: Send + 'static>(work: impl FnOnce(&CancelFlag) -> R + Send + 'static) -> R {
    let (flag, span) = (CancelFlag::new(), Span::current());
    let _set = scopeguard::guard(flag.clone(), |flag| flag.set());
    let running = tokio::task::spawn_blocking(move || span.in_scope(|| work(&flag)));
    let _abort = scopeguard::guard(running.abort_handle(), |task| task.abort());
    output(running.await).await
}

/// Runs `work` as an ordinary Tokio task, in parallel with the composition, and returns its result.
///
/// When the effect is cancelled, the task is aborted, and the effect's successor waits until it has been dropped. It is
/// off the turn: let it return or send its results, and write state from the effect, where a stale write cannot happen.
///
/// ```
/// # use dacapo::prelude::*;
/// # async fn render(_: u32) -> Vec<u8> { Vec::new() }
/// #[composable]
/// fn spread(cx: &mut Cx, page: u32, images: &State<(Vec<u8>, Vec<u8>)>) {
///     launched_effect(cx, (page, images), async |(page, images)| {
///         images.set(tokio::join!(run_parallel(render(page)), run_parallel(render(page + 1))));
///         Ok(())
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
/// Dropping this future aborts the task.
#[track_caller]
pub fn run_parallel<R: Send + 'static>(
    work: impl Future<Output = R> + Send + 'static,
) -> impl Future<Output = R> + Send {
    // Made here, so that a missed deadline names the caller's line.
    let task = with_cleanup(None, async |task: Option<JoinHandle<R>>| {
        if let Some(task) = task {
            let _discarded = task.await;
        }
        Ok(())
    });
    async move {
        let mut task = task;
        let running = task.insert(tokio::spawn(work.in_current_span()));
        // The clean-up may have to queue behind others, but the abort must not.
        let _abort = scopeguard::guard(running.abort_handle(), |task| task.abort());
        let joined = running.await;
        task.disarm();
        output(joined).await
    }
}

async fn output<R>(joined: Result<R, JoinError>) -> R {
    match joined.map_err(JoinError::try_into_panic) {
        Ok(output) => output,
        Err(Ok(payload)) => panic::resume_unwind(payload),
        // The runtime is shutting down, and is about to drop this future too.
        Err(Err(_)) => std::future::pending().await,
    }
}
