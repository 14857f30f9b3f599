//! [`Presenter`].

use std::fmt;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use dacapo_runtime::{Clock, Composition, CompositionBuilder, Cx, Failure, ReadState, State, side_effect};
use futures::stream::{Stream, StreamExt};

use crate::flow::snapshot_flow;

/// A composable that returns a value, run as a stream of those values: the logic of a screen, with no UI.
///
/// Each item is the latest value, and differs from the item before. The composition runs whether or not the stream is
/// polled, so there is no backlog, and any value that is soon replaced can be skipped: the very first one too. If the
/// composition fails, the stream gives that failure and ends. Dropping it disposes of the composition.
///
/// ```
/// # use dacapo::prelude::*;
/// use futures::StreamExt;
///
/// #[composable]
/// fn label(cx: &mut Cx, unread: &State<u32>) -> String {
///     format!("{} unread", unread.get())
/// }
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), Failure> {
/// let unread = State::new(2);
/// let mut labels = Presenter::spawn(with_captures(&unread, label));
/// assert_eq!(labels.next().await, Some(Ok("2 unread".into())));
/// unread.set(3);
/// assert_eq!(labels.next().await, Some(Ok("3 unread".into())));
/// labels.shutdown().await
/// # }
/// ```
#[must_use = "dropping a presenter disposes of its composition"]
pub struct Presenter<T> {
    /// Shares the composition, to wait for its failure.
    items: Pin<Box<dyn Stream<Item = Result<T, Failure>> + Send + Sync>>,
    composition: Arc<Composition>,
    latest: ReadState<Option<T>>,
}

impl<T: Clone + PartialEq + Send + Sync + 'static> Presenter<T> {
    /// Starts `content` on the [immediate clock](Clock::immediate).
    ///
    /// # Panics
    ///
    /// Outside a Tokio runtime.
    #[track_caller]
    pub fn spawn(content: impl FnMut(&mut Cx) -> T + Send + 'static) -> Self {
        Self::with_builder(Composition::builder().clock(Clock::immediate()), content)
    }

    /// Starts `content` with the builder's clock and limits.
    ///
    /// # Panics
    ///
    /// As for [`CompositionBuilder::spawn`].
    #[track_caller]
    pub fn with_builder(builder: CompositionBuilder, mut content: impl FnMut(&mut Cx) -> T + Send + 'static) -> Self {
        let output = State::new(None);
        let latest = output.read_only();
        let composition = Arc::new(builder.spawn(move |cx| {
            let value = content(cx);
            // Not before the apply: the value of a pass that fails is never seen.
            side_effect(cx, &output, |output| output.set(Some(value)));
        }));

        let shown = latest.clone();
        let mut values = snapshot_flow(move || shown.get()).filter_map(std::future::ready);
        let watched = composition.clone();
        let mut failure = Some(Box::pin(async move { watched.failed().await }));
        let items = futures::stream::poll_fn(move |context| {
            let Some(pending) = &mut failure else { return Poll::Ready(None) };
            if let Poll::Ready(value) = values.poll_next_unpin(context) {
                return Poll::Ready(value.map(Ok));
            }
            let error = std::task::ready!(pending.as_mut().poll(context));
            failure = None;
            Poll::Ready(Some(Err(error)))
        });
        Self { items: Box::pin(items), composition, latest }
    }
}

impl<T> Presenter<T> {
    /// The latest value, as a state that any number of readers can share. It is `None` until the first pass, and keeps
    /// its last value when the composition has ended.
    pub fn state(&self) -> ReadState<Option<T>> {
        self.latest.clone()
    }

    /// The composition, to list its effects or step its clock.
    pub fn composition(&self) -> &Composition {
        &self.composition
    }

    /// As [`Composition::shutdown`].
    ///
    /// # Errors
    ///
    /// The first failure that no boundary took.
    ///
    /// # Cancel safety
    ///
    /// If this future is dropped, the shutdown goes on in the background.
    pub async fn shutdown(self) -> Result<(), Failure> {
        drop(self.items);
        Arc::into_inner(self.composition).expect("only the stream shared it").shutdown().await
    }
}

impl<T> Stream for Presenter<T> {
    type Item = Result<T, Failure>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.items.poll_next_unpin(context)
    }
}

impl<T> fmt::Debug for Presenter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Presenter").field(&self.composition).finish()
    }
}
