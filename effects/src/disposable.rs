//! [`disposable_effect`].

use std::fmt;

use dacapo_runtime::{Cx, EffectError, Key, Lifecycle, remember_lifecycle};

/// Calls `set_up` when this call enters the composition, and the clean-up that it returns when the call leaves. When the
/// [keys](Key) change, it cleans up and sets up again.
///
/// Both halves are synchronous. For anything that waits, use [`launched_effect`](crate::launched_effect). `set_up` ends
/// with [`on_dispose`], or with `Ok(on_dispose(..))` if it can fail.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn presence(cx: &mut Cx, name: &str, online: &StateList<String>) {
///     disposable_effect(cx, (name, online), |(name, online)| {
///         online.push(name.clone());
///         on_dispose(move || online.retain(|other| *other != name))
///     });
/// }
/// ```
#[track_caller]
pub fn disposable_effect<K: Key, R: SetUpOutcome>(
    cx: &mut Cx,
    keys: K,
    set_up: impl FnOnce(K::Owned) -> R + Send + 'static,
) {
    remember_lifecycle(cx, keys, |keys| Disposable {
        set_up: Some(move || set_up(keys).into_result()),
        clean_up: None,
    });
}

/// Makes `clean_up` the clean-up of a [`disposable_effect`].
pub fn on_dispose(clean_up: impl FnOnce() + Send + 'static) -> OnDispose {
    OnDispose(Box::new(clean_up))
}

/// The clean-up of a [`disposable_effect`], made by [`on_dispose`].
#[must_use = "return this from the `disposable_effect`, or the clean-up never runs"]
pub struct OnDispose(Box<dyn FnOnce() + Send>);

impl fmt::Debug for OnDispose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OnDispose").finish_non_exhaustive()
    }
}

/// What a [`disposable_effect`] returns: an [`OnDispose`], or a `Result` of one.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a `disposable_effect` must return its clean-up, not `{Self}`",
    note = "end it with `on_dispose(move || ...)`, without a semicolon",
    note = "if there is nothing to clean up, use `side_effect` or `launched_effect`"
)]
pub trait SetUpOutcome: sealed::Sealed {}

impl SetUpOutcome for OnDispose {}
impl SetUpOutcome for Result<OnDispose, EffectError> {}

mod sealed {
    use super::{EffectError, OnDispose};

    pub trait Sealed {
        fn into_result(self) -> Result<OnDispose, EffectError>;
    }

    impl Sealed for OnDispose {
        fn into_result(self) -> Result<OnDispose, EffectError> {
            Ok(self)
        }
    }

    impl Sealed for Result<OnDispose, EffectError> {
        fn into_result(self) -> Self {
            self
        }
    }
}

struct Disposable<F> {
    set_up: Option<F>,
    clean_up: Option<OnDispose>,
}

impl<F: FnOnce() -> Result<OnDispose, EffectError> + Send + 'static> Lifecycle for Disposable<F> {
    fn enter(&mut self) -> Result<(), EffectError> {
        self.clean_up = self.set_up.take().map(|set_up| set_up()).transpose()?;
        Ok(())
    }

    fn leave(&mut self) {
        if let Some(OnDispose(clean_up)) = self.clean_up.take() {
            clean_up();
        }
    }

    fn name(&self) -> &'static str {
        "disposable_effect"
    }
}
