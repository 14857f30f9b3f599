//! The runtime and the effects, through the public API.

#[macro_use]
#[path = "../common/with.rs"]
mod with;

#[path = "../common/log.rs"]
mod log;
#[path = "../common/time.rs"]
mod time;

#[macro_use]
mod support;

mod applier;
mod bad_use;
mod boundaries;
mod captures;
mod clocks;
mod collections;
mod composition;
mod effects;
mod errors;
mod guarantees;
mod inspection;
mod pitfalls;
mod presenter;
mod signatures;
mod state;
mod tasks;
mod test_kit;
mod transactions;
