//! [`Saver`].

use dacapo_runtime::EffectError;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Turns a `T` into something that serde can write, and back. [`saver`] makes one from two closures.
#[must_use = "a saver does nothing until it is given to `remember_saveable_with`"]
pub trait Saver<T>: Send + Sync + 'static {
    /// What is stored.
    type Saved: Serialize + DeserializeOwned;

    /// What to store for `value`. It is called on any thread, and again when a state that it has read changes. It must
    /// not write a state.
    fn save(&self, value: &T) -> Self::Saved;

    /// The value for what was stored, perhaps by an older build.
    ///
    /// # Errors
    ///
    /// An error is logged as a warning, and the call starts from its initial value.
    fn restore(&self, saved: Self::Saved) -> Result<T, EffectError>;
}

/// A [`Saver`] made of its two functions.
///
/// ```
/// # use dacapo::{prelude::*, saved::saver};
/// #[composable]
/// fn tags(cx: &mut Cx) {
///     let as_vec = saver(StateList::to_vec, |tags: Vec<String>| Ok(tags.into_iter().collect()));
///     let tags = remember_saveable_with(cx, "tags", as_vec, StateList::new);
///     println!("{} tags", tags.len());
/// }
/// ```
pub fn saver<T, S: Serialize + DeserializeOwned>(
    save: impl Fn(&T) -> S + Send + Sync + 'static,
    restore: impl Fn(S) -> Result<T, EffectError> + Send + Sync + 'static,
) -> impl Saver<T, Saved = S> {
    Functions(save, restore)
}

struct Functions<A, B>(A, B);

impl<T, S, A, B> Saver<T> for Functions<A, B>
where
    S: Serialize + DeserializeOwned,
    A: Fn(&T) -> S + Send + Sync + 'static,
    B: Fn(S) -> Result<T, EffectError> + Send + Sync + 'static,
{
    type Saved = S;

    fn save(&self, value: &T) -> S {
        (self.0)(value)
    }

    fn restore(&self, saved: S) -> Result<T, EffectError> {
        (self.1)(saved)
    }
}
