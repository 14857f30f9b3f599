//! The effects of `dacapo`. Depend on that crate, which re-exports all of this one.
//!
//! Everything here is written against the public API of `dacapo-runtime`, as an effect of your own would be.

#![forbid(unsafe_code)]
#![cfg_attr(not(test), warn(unused_crate_dependencies))]

pub mod animation;
pub mod gesture;
#[cfg(feature = "saved")]
pub mod saved;

mod cancel_flag;
mod collect;
mod disposable;
mod flow;
mod frame;
mod handle;
mod launched;
mod mutator;
mod off_turn;
mod presenter;
mod produce;
mod progress;
mod updated;

pub use cancel_flag::CancelFlag;
pub use collect::{collect_as_state, collect_watch_as_state};
pub use disposable::{OnDispose, SetUpOutcome, disposable_effect, on_dispose};
pub use flow::{SnapshotFlow, snapshot_flow};
pub use frame::with_frame;
pub use launched::launched_effect;
pub use mutator::{MutateError, Mutator, Priority};
pub use off_turn::{run_blocking, run_parallel};
pub use presenter::Presenter;
pub use produce::{await_dispose, produce_state};
pub use progress::{ProgressSender, run_blocking_with_progress};
pub use updated::{remember_previous, remember_updated_state};

/// For `dacapo-web` alone, which depends on this exact version.
#[cfg(feature = "saved")]
#[doc(hidden)]
pub mod __private {
    pub use crate::saved::host::{HOST, Host, HostRef};
}
