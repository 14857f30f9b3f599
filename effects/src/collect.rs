//! Streams and channels as state.

use std::pin::pin;

use dacapo_runtime::{Cx, Key, ReadState, State, named_effect, remember_keyed, remember_state};
use futures::{Stream, StreamExt};
use tokio::sync::watch;
use tokio::task::coop;

/// A state that starts as `initial` and then holds the latest item of the stream that `open` returns.
///
/// The stream is dropped and opened again whenever the [keys](Key) change. The state keeps its value through that, and
/// after the stream has ended.
///
/// ```
/// # use dacapo::prelude::*;
/// # fn quotes(_: String) -> impl futures::Stream<Item = u32> { futures::stream::empty() }
/// #[composable]
/// fn ticker(cx: &mut Cx, symbol: &str) {
///     let price = collect_as_state(cx, 0, symbol, quotes);
///     println!("{symbol}: {}", price.get());
/// }
/// ```
#[track_caller]
pub fn collect_as_state<K, S>(
    cx: &mut Cx,
    initial: S::Item,
    keys: K,
    open: impl FnOnce(K::Owned) -> S + Send + 'static,
) -> ReadState<S::Item>
where
    K: Key,
    S: Stream<Item: PartialEq + Send + Sync + 'static> + Send + 'static,
{
    let state = remember_state(cx, || initial);
    named_effect(cx, "collect_as_state", (&state, keys), async |(state, keys)| {
        let mut items = pin!(open(keys));
        while let Some(item) = items.next().await {
            state.set(item);
            // A stream that is always ready must not keep the turn.
            coop::consume_budget().await;
        }
        Ok(())
    });
    state.read_only()
}

/// A state that follows a `watch` channel. It has the channel's value from the first pass on, and keeps the last one
/// after the sender has gone.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn volume(cx: &mut Cx, level: &tokio::sync::watch::Receiver<u8>) {
///     println!("volume {}", collect_watch_as_state(cx, level).get());
/// }
/// ```
#[track_caller]
pub fn collect_watch_as_state<T>(cx: &mut Cx, receiver: &watch::Receiver<T>) -> ReadState<T>
where
    T: Clone + PartialEq + Send + Sync + 'static,
{
    let channel = Channel(receiver.clone());
    let state = remember_keyed(cx, &channel, |Channel(receiver)| State::new(receiver.borrow().clone()));
    named_effect(cx, "collect_watch_as_state", (&state, &channel), async |(state, Channel(mut receiver))| {
        loop {
            let value = receiver.borrow_and_update().clone();
            state.set(value);
            if receiver.changed().await.is_err() {
                return Ok(());
            }
        }
    });
    state.read_only()
}

/// A receiver that can be a key.
#[derive(Clone)]
struct Channel<T>(watch::Receiver<T>);

impl<T> PartialEq for Channel<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.same_channel(&other.0)
    }
}
