#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[cfg(feature = "saved")]
#[doc(inline)]
pub use dacapo_effects::saved;
#[doc(inline)]
pub use dacapo_effects::{
    CancelFlag, MutateError, Mutator, OnDispose, Presenter, Priority, SetUpOutcome, SnapshotFlow, animation,
    await_dispose, collect_as_state, collect_watch_as_state, disposable_effect, gesture, launched_effect, on_dispose,
    produce_state, remember_previous, remember_updated_state, run_blocking, run_parallel, snapshot_flow, with_frame,
};
#[doc(inline)]
pub use dacapo_runtime::*;
#[cfg(feature = "web")]
#[doc(inline)]
pub use dacapo_web as web;

#[cfg(doctest)]
#[doc = include_str!("../docs/motion.md")]
mod motion_page {}

/// What most programs need: `use dacapo::prelude::*;`.
pub mod prelude {
    pub use dacapo_effects::animation::{
        Animatable, Easing, animate_as_state, infinite_repeatable, keyframes, remember_animatable,
        remember_infinite_transition, repeatable, spring, tween, update_transition,
    };
    #[cfg(feature = "saved")]
    pub use dacapo_effects::saved::{
        remember_saveable, remember_saveable_holder, remember_saveable_with, saveable_scope,
    };
    pub use dacapo_effects::{
        CancelFlag, Mutator, Presenter, Priority, await_dispose, collect_as_state, collect_watch_as_state,
        disposable_effect, launched_effect, on_dispose, produce_state, remember_previous, remember_updated_state,
        run_blocking, run_parallel, snapshot_flow, with_frame,
    };
    pub use dacapo_runtime::{
        Callback, Cancelled, Clock, Composition, CompositionLocal, Content, Cx, EffectError, Failure, Job, Policy,
        ReadState, Scope, State, StateList, StateMap, Unkeyed, callback, composable, derived_state, each_frame, emit,
        emit_with_children, error_boundary, key, remember, remember_coroutine_scope, remember_derived, remember_keyed,
        remember_state, side_effect, snapshot, spawn_child, transaction, untracked, with_captures, with_cleanup,
    };
}

#[cfg(all(doctest, feature = "web"))]
#[doc = include_str!("../docs/web.md")]
mod web_page {}

#[cfg(all(doctest, feature = "redis"))]
#[doc = include_str!("../docs/saved-state.md")]
mod saved_state_page {}

#[cfg(all(doctest, feature = "web"))]
#[doc = include_str!("../docs/widgets.md")]
mod widgets_page {}

#[cfg(all(doctest, feature = "redis"))]
#[doc = include_str!("../docs/deployment.md")]
mod deployment_page {}
