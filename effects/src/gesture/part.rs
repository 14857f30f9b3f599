//! Observing one part of a model.

use dacapo_runtime::{ReadState, State, derived_state};

/// A part of `model` that seldom changes. Its readers do not run again on every frame, as those of the model would.
pub(super) fn part<M, T>(model: &State<M>, select: impl Fn(&M) -> T + Send + Sync + 'static) -> ReadState<T>
where
    M: Send + Sync + 'static,
    T: PartialEq + Send + Sync + 'static,
{
    derived_state(model, move |model| model.with(&select))
}
