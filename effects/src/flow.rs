//! [`snapshot_flow`].

use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use dacapo_runtime::{Policy, StateObserver};
use futures::stream::{FusedStream, Stream};
use tokio::task::coop;

/// A stream of the values of `block`: the current one first, and then each that differs from the last.
///
/// `block` runs again when a state that it read has changed, and sees all of a transaction or none of it. It runs only
/// when the stream is polled, so a slow consumer gets the latest value and no backlog. That makes it a stream of
/// *states*: for events that must not be missed, use a channel. It needs no composition, and never ends.
///
/// ```
/// # use dacapo::prelude::*;
/// use futures::StreamExt;
///
/// #[composable]
/// fn log_pages(cx: &mut Cx, offset: &State<u32>) {
///     launched_effect(cx, offset, async |offset| {
///         let mut pages = snapshot_flow(|| offset.get() / 100);
///         while let Some(page) = pages.next().await {
///             println!("page {page}");
///         }
///         Ok(())
///     });
/// }
/// ```
///
/// # Panics
///
/// Polling it panics if `block` writes a state.
pub fn snapshot_flow<T, F>(block: F) -> SnapshotFlow<T, F>
where
    T: Clone + PartialEq + 'static,
    F: FnMut() -> T,
{
    SnapshotFlow { block, observer: StateObserver::new(), last: None }
}

/// The stream that [`snapshot_flow`] returns.
#[must_use = "streams do nothing unless polled"]
pub struct SnapshotFlow<T, F> {
    block: F,
    observer: StateObserver,
    last: Option<T>,
}

// Nothing in it is ever pinned.
impl<T, F> Unpin for SnapshotFlow<T, F> {}

impl<T: Clone + PartialEq + 'static, F: FnMut() -> T> Stream for SnapshotFlow<T, F> {
    type Item = T;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<T>> {
        let Self { block, observer, last } = &mut *self;
        loop {
            // Without this, a consumer that writes what it observes would never give up the turn.
            let budget = ready!(coop::poll_proceed(context));
            let value = ready!(observer.poll_observe(context, &mut *block));
            budget.made_progress();
            if !last.as_ref().is_some_and(|last| Policy::default().equal(last, &value)) {
                *last = Some(value.clone());
                return Poll::Ready(Some(value));
            }
        }
    }
}

impl<T: Clone + PartialEq + 'static, F: FnMut() -> T> FusedStream for SnapshotFlow<T, F> {
    fn is_terminated(&self) -> bool {
        false
    }
}

impl<T: fmt::Debug, F> fmt::Debug for SnapshotFlow<T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SnapshotFlow").field("last", &self.last).finish_non_exhaustive()
    }
}
