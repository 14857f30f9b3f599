//! The browser client, in headless Chromium: `cargo test --test browser -- --ignored`.
//!
//! The browser is the one that `CHROMIUM` names, or else the one on `PATH`.

#![cfg(unix)]

#[path = "../common/time.rs"]
mod time;

mod basics;
mod controls;
mod elements;
mod events;
#[path = "../common/example.rs"]
mod example;
mod examples;
mod first_load;
mod gestures;
mod harness;
mod navigation;
mod pointers;
mod random_edits;
mod reconnection;
mod safety;
mod saved_state;
mod size;
mod surroundings;
mod typing;
