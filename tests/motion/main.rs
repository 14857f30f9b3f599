//! Motion beyond the recorded cases: where we differ from Compose on purpose, and bad input.

#[path = "../common/time.rs"]
mod time;

mod animatable;
mod bad_input;
mod custom;
mod declared;
mod differences;
mod duration_scale;
mod gesture;
mod locking;
mod properties;
mod specs;
mod support;
mod surface;
mod trackers;
