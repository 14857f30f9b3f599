//! Replays cases recorded from Jetpack Compose through the public API. Each test is named after its file in `vectors/`.
//!
//! `COMPOSE_VECTORS=DIR` reads the files from another folder.

mod harness;
mod lifecycle;

#[test]
fn lifecycle() {
    harness::run_topic("lifecycle", lifecycle::run);
}
