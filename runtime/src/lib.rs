//! State, composition and task scheduling for `dacapo`. Depend on that crate, which re-exports all of this one.

#![forbid(unsafe_code)]
#![cfg_attr(not(test), warn(unused_crate_dependencies))]

mod clock;
mod composition;
mod error;
mod failure;
mod key;
#[cfg(test)]
mod model_checks;
#[cfg(feature = "test-util")]
mod probe;
mod state;
mod stopwatch;
mod sync;
mod task;
#[cfg(feature = "test-util")]
pub mod testing;

pub use clock::Clock;
pub use composition::{
    Applier, Callback, Composition, CompositionBuilder, CompositionLocal, Content, Cx, Invalidator, Lifecycle,
    MemoryTree, NodeId, NodePosition, OpenNode, Retry, TreeNode, callback, emit, emit_with_children, error_boundary,
    key, named_effect, observe_effects, remember, remember_coroutine_scope, remember_derived, remember_keyed,
    remember_lifecycle, remember_state, side_effect, with_captures,
};
pub use dacapo_macros::composable;
pub use error::{Cancelled, EffectError};
pub use failure::{Failure, FailureKind};
pub use key::{Key, Unkeyed};
pub use state::iter;
pub use state::{
    Policy, ReadState, State, StateList, StateMap, StateObserver, TransactionOutcome, derived_state,
    derived_state_with_policy, snapshot, transaction, untracked,
};
pub use task::{Cleanup, EffectInfo, EffectState, Job, JoinError, Scope, each_frame, spawn_child, with_cleanup};
