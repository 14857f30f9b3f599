//! Replays cases recorded from Jetpack Compose through the public API. Each test is named after its file in `vectors/`.
//!
//! `COMPOSE_VECTORS=DIR` reads the files from another folder.

mod animatable;
mod color;
mod decay;
mod descriptions;
mod easing;
mod gesture;
mod harness;
mod lifecycle;
mod mutator;
mod spec;
mod stage;
mod tolerance;
mod transition;
mod velocity;

#[test]
fn lifecycle() {
    harness::run_topic("lifecycle", lifecycle::run);
}

#[test]
fn easing() {
    harness::run_topic("easing", easing::run);
}

#[test]
fn spec() {
    harness::run_topic("spec", spec::run);
}

#[test]
fn decay() {
    harness::run_topic("decay", decay::run);
}

#[test]
fn color() {
    harness::run_topic("color", color::run);
}

#[test]
fn velocity() {
    harness::run_topic("velocity", velocity::run);
}

#[test]
fn scroll() {
    harness::run_topic("scroll", gesture::scroll::run);
}

#[test]
fn draggable() {
    harness::run_topic("draggable", gesture::draggable::run);
}

#[test]
fn swipeable() {
    harness::run_topic("swipeable", gesture::swipeable::run);
}

#[test]
fn mutator() {
    harness::run_topic("mutator", mutator::run);
}

#[test]
fn animatable() {
    harness::run_topic("animatable", animatable::run);
}

#[test]
fn transition() {
    harness::run_topic("transition", transition::run);
}
