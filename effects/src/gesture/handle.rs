//! What the states have in common as handles.

use dacapo_runtime::{ReadState, State, derived_state};

/// `Clone`, `Eq` and `Hash` by identity, for a tuple struct around an `Arc`.
macro_rules! handle {
    ($name:ident $(<$value:ident>)?) => {
        impl$(<$value>)? Clone for $name$(<$value>)? {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl$(<$value>)? PartialEq for $name$(<$value>)? {
            fn eq(&self, other: &Self) -> bool {
                std::sync::Arc::ptr_eq(&self.0, &other.0)
            }
        }

        impl$(<$value>)? Eq for $name$(<$value>)? {}

        impl$(<$value>)? std::hash::Hash for $name$(<$value>)? {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                std::sync::Arc::as_ptr(&self.0).cast::<()>().hash(state);
            }
        }
    };
}
pub(super) use handle;

/// A part of `model` that seldom changes. Its readers do not run again on every frame, as those of the model would.
pub(super) fn part<M, T>(model: &State<M>, select: impl Fn(&M) -> T + Send + Sync + 'static) -> ReadState<T>
where
    M: Send + Sync + 'static,
    T: PartialEq + Send + Sync + 'static,
{
    let model = model.clone();
    derived_state(move || model.with(&select))
}

/// Runs when a call ends, also if that is by being dropped.
pub(super) struct OnExit<F: FnMut()>(pub(super) F);

impl<F: FnMut()> Drop for OnExit<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}
