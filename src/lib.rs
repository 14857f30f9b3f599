//! Jetpack Compose's effect system on Tokio. You declare which async work should be running for the present state, and
//! dacapo starts, restarts and cancels it. An old run is dropped, and its clean-up has ended, before the next begins.
//!
//! ```
//! use dacapo::prelude::*;
//! use std::time::Duration;
//!
//! #[composable]
//! fn results(cx: &mut Cx, query: &str, shown: &State<String>) {
//!     launched_effect(cx, (query, shown), async |(query, shown)| {
//!         tokio::time::sleep(Duration::from_millis(50)).await; // a new query cancels this
//!         shown.set(format!("results for {query}"));
//!         Ok(())
//!     });
//! }
//!
//! #[tokio::main]
//! async fn main() -> Result<(), Failure> {
//!     let (query, shown) = (State::new("a"), State::new(String::new()));
//!     let root = with_captures((&query, &shown), |cx, (query, shown)| results(cx, query.get(), shown));
//!     let composition = Composition::spawn(root);
//!     query.set("ab");
//!     composition.finished().await?;
//!     assert_eq!(shown.get(), "results for ab");
//!     composition.shutdown().await
//! }
//! ```
//!
//! | For | Start at |
//! |---|---|
//! | state | [`State`], [`StateList`], [`StateMap`], [`derived_state`], [`transaction`] |
//! | composables | [`macro@composable`], [`remember`], [`key`], [`callback`], [`CompositionLocal`], [`error_boundary`] |
//! | effects | [`launched_effect`], [`Key`], [`produce_state`], [`disposable_effect`], [`remember_coroutine_scope`] |
//! | inside an effect | [`snapshot_flow`], [`with_cleanup`], [`spawn_child`], [`run_blocking`], [`run_parallel`] |
//! | running it | [`Composition`], [`Presenter`] |
//! | motion | [`Mutator`], [`animation`], [`gesture`] |
//! | a renderer | [`emit`], [`MemoryTree`], [`Applier`] |
//! | an effect of your own | [`named_effect`], [`remember_lifecycle`] |
//!
//! The guarantees are in the README, and the manual is in the package's `docs/` folder.
//!
//! # Features
//!
//! None is on by default, and each only adds.
//!
//! | Feature | Adds |
//! |---|---|
//! | `test-util` | `testing`, and with `web`, `web::testing`: tests on paused time |
//! | `saved` | `saved`: state that outlives its process, through serde |
//! | `web` | `web`: server-driven pages on axum 0.8. It turns on `saved` |
//! | `redis` | `web::redis`: sessions and shared state for more than one server. It turns on `web` |

#![forbid(unsafe_code)]

#[cfg(doctest)]
mod manual;
pub mod prelude;

#[cfg(feature = "saved")]
#[doc(inline)]
pub use dacapo_effects::saved;
#[doc(inline)]
pub use dacapo_effects::{
    CancelFlag, MutateError, Mutator, OnDispose, Presenter, Priority, ProgressSender, SetUpOutcome, SnapshotFlow,
    animation, await_dispose, collect_as_state, collect_watch_as_state, disposable_effect, gesture, launched_effect,
    on_dispose, produce_state, remember_previous, remember_updated_state, run_blocking, run_blocking_with_progress,
    run_parallel, snapshot_flow, with_frame,
};
#[doc(inline)]
pub use dacapo_runtime::*;
#[cfg(feature = "web")]
#[doc(inline)]
pub use dacapo_web as web;
