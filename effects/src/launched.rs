//! [`launched_effect`].

use dacapo_runtime::{Cx, EffectError, Job, Key, Lifecycle, Place, remember_lifecycle};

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
    launch_named(cx, "launched_effect", keys, effect);
}

#[track_caller]
pub(crate) fn launch_named<K, F, Fut>(cx: &mut Cx, name: &'static str, keys: K, effect: F)
where
    K: Key,
    F: FnOnce(K::Owned) -> Fut + Send + 'static,
    Fut: Future<Output = Result<(), EffectError>> + Send + 'static,
{
    remember_lifecycle(cx, keys, |keys| Launched { name, start: Some(move || effect(keys)), job: None });
}

struct Launched<F> {
    name: &'static str,
    start: Option<F>,
    /// Until it has entered, its predecessor's.
    job: Option<Job>,
}

impl<F, Fut> Lifecycle for Launched<F>
where
    F: FnOnce() -> Fut + Send + 'static,
    Fut: Future<Output = Result<(), EffectError>> + Send + 'static,
{
    fn enter(&mut self, place: &Place<'_>) -> Result<(), EffectError> {
        if let Some(start) = self.start.take() {
            // Called inside the task, so that code before an `async` block waits for its turn too.
            self.job = Some(place.launch(self.job.as_ref(), async move { start().await }));
        }
        Ok(())
    }

    fn leave(&mut self) {
        self.job.iter().for_each(Job::cancel);
    }

    fn succeed(&mut self, previous: &Self) {
        self.job.clone_from(&previous.job);
    }

    fn name(&self) -> &'static str {
        self.name
    }
}
