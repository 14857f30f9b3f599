//! What the states have in common as handles.

use dacapo_runtime::{ReadState, State, derived_state};

/// A part of `model` that seldom changes. Its readers do not run again on every frame, as those of the model would.
pub(super) fn part<M, T>(model: &State<M>, select: impl Fn(&M) -> T + Send + Sync + 'static) -> ReadState<T>
where
    M: Send + Sync + 'static,
    T: PartialEq + Send + Sync + 'static,
{
    let model = model.clone();
    derived_state((), move |()| model.with(&select))
}

/// Runs when a call ends, also if that is by being dropped.
pub(super) struct OnExit<F: FnMut()>(pub(super) F);

impl<F: FnMut()> Drop for OnExit<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}
