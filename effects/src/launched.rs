//! [`launched_effect`].

use dacapo_runtime::{Cx, EffectError, Key, named_effect};

/// Runs `effect` as a task while this call is in the composition, and restarts it whenever the [keys](Key) change.
///
/// The keys are also its captures: they are handed to it owned. Anything else that it captures keeps the value it had
/// at the start; see [`remember_updated_state`](crate::remember_updated_state) for a fresh value without a restart.
///
/// When the keys change or the call leaves, the task is never polled again. It is dropped with its children, and its
/// [clean-ups](dacapo_runtime::with_cleanup) end, before the next run's first poll. An error or a panic goes to the
/// nearest boundary.
///
/// To start work from an event instead, use [`remember_coroutine_scope`](dacapo_runtime::remember_coroutine_scope).
///
/// ```
/// # use dacapo::prelude::*;
/// # use std::path::Path;
/// # mod fs { pub async fn read_to_string(_: std::path::PathBuf) -> std::io::Result<String> { Ok(String::new()) } }
/// #[composable]
/// fn preview(cx: &mut Cx, path: &Path, text: &State<String>) {
///     launched_effect(cx, (path, text), async |(path, text)| {
///         text.set(fs::read_to_string(path).await?);
///         Ok(())
///     });
/// }
/// ```
#[track_caller]
pub fn launched_effect<K, F, Fut>(cx: &mut Cx, keys: K, effect: F)
where
    K: Key,
    F: FnOnce(K::Owned) -> Fut + Send + 'static,
    Fut: Future<Output = Result<(), EffectError>> + Send + 'static,
{
    named_effect(cx, "launched_effect", keys, effect);
}
