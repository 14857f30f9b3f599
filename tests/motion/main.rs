//! Motion beyond the recorded cases: where we differ from Compose on purpose, and bad input.

mod bad_input;
mod custom;
mod differences;
mod gesture;
mod properties;
mod specs;
mod support;
mod trackers;
