//! The runtime and the effects, through the public API.

#[macro_use]
mod support;

mod guarantees;
mod pitfalls;
