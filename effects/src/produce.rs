//! [`produce_state`].

use dacapo_runtime::{Cx, EffectError, Key, ReadState, State, named_effect, remember_state};

/// A state that starts as `initial` and is written by `producer`, which runs as a
/// [`launched_effect`](crate::launched_effect) does.
///
/// The state outlives changes of the [keys](Key), so the old value shows until the new run writes one.
///
/// ```
/// # use dacapo::prelude::*;
/// # async fn fetch_name(_: u32) -> std::io::Result<String> { Ok(String::new()) }
/// #[composable]
/// fn user_name(cx: &mut Cx, id: u32) -> Option<String> {
///     let name = produce_state(cx, None, id, async |name, id| {
///         name.set(None);
///         name.set(Some(fetch_name(id).await?));
///         Ok(())
///     });
///     name.get()
/// }
/// ```
#[track_caller]
pub fn produce_state<T, K, F, Fut>(cx: &mut Cx, initial: T, keys: K, producer: F) -> ReadState<T>
where
    T: PartialEq + Send + Sync + 'static,
    K: Key,
    F: FnOnce(State<T>, K::Owned) -> Fut + Send + 'static,
    Fut: Future<Output = Result<(), EffectError>> + Send + 'static,
{
    let state = remember_state(cx, || initial);
    named_effect(cx, "produce_state", (&state, keys), |(state, keys)| producer(state, keys));
    state.read_only()
}

/// Waits until the effect is cancelled, and then calls `clean_up`. It ends a producer that listens through a callback.
///
/// It never returns; its type lets it be the effect's last expression.
///
/// ```
/// # use dacapo::prelude::*;
/// # fn add_listener(_: impl Fn(bool) + Send) -> u32 { 0 }
/// # fn remove_listener(_: u32) {}
/// #[composable]
/// fn is_online(cx: &mut Cx) -> bool {
///     let online = produce_state(cx, true, (), async |online, ()| {
///         let listener = add_listener(move |now| online.set(now));
///         await_dispose(move || remove_listener(listener)).await
///     });
///     online.get()
/// }
/// ```
///
/// # Cancel safety
///
/// `clean_up` is called whenever this future is dropped, even if it was never polled.
pub fn await_dispose(clean_up: impl FnOnce()) -> impl Future<Output = Result<(), EffectError>> {
    let guard = scopeguard::guard(clean_up, |clean_up| clean_up());
    async move {
        let _guard = guard;
        std::future::pending().await
    }
}
