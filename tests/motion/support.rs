//! Shorthands for the tests.

use std::fmt::Debug;

use dacapo::animation::{Easing, SpecError, Tween, tween};

pub(crate) use crate::time::ms;

pub(crate) fn linear(millis: u64) -> Tween {
    tween(millis).easing(Easing::LINEAR)
}

#[track_caller]
pub(crate) fn assert_near(actual: f32, expected: f32, tolerance: f32) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}

#[track_caller]
pub(crate) fn assert_refused(result: Result<impl Debug, SpecError>, cause: &str) {
    let message = result.expect_err(cause).to_string();
    assert!(message.contains(cause), "{message:?} does not name {cause:?}");
}
