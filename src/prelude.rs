//! What most programs need: `use dacapo::prelude::*;`.

pub use crate::animation::{
    Animatable, Easing, animate_as_state, infinite_repeatable, keyframes, remember_animatable,
    remember_infinite_transition, repeatable, spring, tween, update_transition,
};
#[cfg(feature = "saved")]
pub use crate::saved::{remember_saveable, remember_saveable_holder, remember_saveable_with, saveable_scope};
pub use crate::{
    Callback, CancelFlag, Cancelled, Clock, Composition, CompositionLocal, Content, Cx, EffectError, Failure, Job,
    MemoryTree, Mutator, Policy, Presenter, Priority, ReadState, Scope, State, StateList, StateMap, Unkeyed,
    await_dispose, callback, collect_as_state, collect_watch_as_state, composable, derived_state, disposable_effect,
    each_frame, emit, emit_with_children, error_boundary, key, launched_effect, on_dispose, produce_state, remember,
    remember_coroutine_scope, remember_derived, remember_keyed, remember_previous, remember_state,
    remember_updated_state, run_blocking, run_blocking_with_progress, run_parallel, side_effect, snapshot,
    snapshot_flow, spawn_child, transaction, untracked, with_captures, with_cleanup, with_frame,
};
