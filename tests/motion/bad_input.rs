//! Bad input to specs and decays gives an error that names it, or a documented result.

use std::time::Duration;

use dacapo::animation::*;

use crate::support::{assert_refused, linear, ms};

const NOT_FINITE: [f32; 3] = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY];
const NOT_POSITIVE: [f32; 5] = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, -1.0, 0.0];

fn start(spec: impl Into<Spec<f32>>) -> Result<Animation<f32>, SpecError> {
    Animation::new(spec, 0.0, 100.0)
}

fn fling(decay: impl Into<Decay>) -> Result<Animation<f32>, SpecError> {
    Animation::decay(decay, 0.0, 1000.0)
}

#[test]
fn a_parameter_out_of_range_is_named() {
    for bad in NOT_POSITIVE {
        assert_refused(start(spring().stiffness(bad)), "stiffness");
        assert_refused(start(spring().threshold(bad)), "threshold");
        assert_refused(fling(exponential_decay().friction(bad)), "friction");
        assert_refused(fling(exponential_decay().threshold(bad)), "threshold");
        assert_refused(fling(spline_decay().density(bad)), "density");
    }
    for bad in [f32::NAN, f32::INFINITY, -0.1] {
        assert_refused(start(spring().damping(bad)), "damping");
    }
}

#[test]
fn a_value_that_is_not_finite_is_named() {
    for bad in NOT_FINITE {
        assert_refused(Animation::new(snap(), bad, 0.0), "start value");
        assert_refused(Animation::new(snap(), 0.0, bad), "target");
        assert_refused(Animation::with_velocity(snap(), 0.0, 1.0, bad), "velocity");
        assert_refused(Animation::decay(spline_decay(), bad, 1.0), "start value");
        assert_refused(Animation::decay(spline_decay(), 0.0, bad), "velocity");
        assert_refused(start(keyframes(100).at(50, bad)), "value of a key");
    }
    assert_refused(Animation::new(snap(), 0.0, f64::MAX), "target");
}

#[test]
fn mismatched_dimensions_are_named() {
    let (two, three) = (Vector::from([1.0; 2]), Vector::from([1.0; 3]));
    assert_refused(Animation::new(spring(), two, three), "target has 3 dimensions, but the start value has 2");
    assert_refused(Animation::with_velocity(spring(), two, two, 1.0), "velocity has 1");
    assert_refused(Animation::decay(spline_decay(), two, three), "velocity has 3");
    assert_refused(Animation::new(spring().threshold(three), two, two), "threshold has 3");
    assert_refused(Animation::new(keyframes(9).at(1, three), two, two), "key has 3");
    assert_eq!((Vector::from_slice(&[]), Vector::from_slice(&[0.0; 5])), (None, None));
}

#[test]
fn a_key_past_the_end_is_refused() {
    assert_refused(start(keyframes(100).at(101, 1.0)), "a key is at 101 ms, past the end at 100 ms");
}

#[test]
fn a_bezier_that_is_no_function_is_refused() {
    for (x1, y1) in [(-0.1, 0.0), (1.1, 0.0), (f32::NAN, 0.0), (0.5, f32::NAN), (0.5, f32::INFINITY)] {
        let easing = Easing::cubic_bezier(x1, y1, 0.5, 1.0);
        assert_eq!(easing.transform(0.25), 0.25);
        assert_refused(start(tween(100).easing(easing.clone())), "easing");
        assert_refused(start(arc(100).easing(easing.clone())), "easing");
        assert_refused(start(repeatable(2, keyframes(100).at(5, 1.0).easing(easing))), "easing");
    }
}

#[test]
fn an_easing_is_linear_where_it_is_not_finite() {
    for bad in NOT_FINITE {
        let animation = start(tween(100).easing(Easing::from_fn(move |_| bad))).unwrap();
        assert_eq!(animation.sample(ms(25)), start(linear(100)).unwrap().sample(ms(25)));
    }
    assert_eq!(Easing::EASE.transform(f32::NAN), 0.0);
}

#[test]
fn an_empty_repeat_is_refused_or_ends_at_once() {
    assert_refused(start(repeatable(0, tween(100))), "0 iterations");
    assert_refused(start(infinite_repeatable(tween(0))), "period of 0");
    for spec in [repeatable(u32::MAX, tween(0)), repeatable(2, tween(100)).reverse().offset(900)] {
        let animation = start(spec).unwrap();
        assert_eq!((animation.duration(), animation.value_at(ms(0))), (Some(Duration::ZERO), 100.0));
    }
}

#[test]
fn nothing_takes_more_than_a_year_without_being_endless() {
    let specs: [Spec<f32>; 10] = [
        tween(u64::MAX).delay(u64::MAX).into(),
        keyframes(u64::MAX).into(),
        arc(1).delay(u64::MAX).into(),
        snap().delay(u64::MAX).into(),
        repeatable(u32::MAX, tween(1000)).into(),
        repeatable(1, tween(1)).offset(i64::MIN).into(),
        infinite_repeatable(tween(1)).offset(i64::MIN).into(),
        spring().damping(1e-20).into(),
        spring().damping(1e20).into(),
        spring().stiffness(1e-20).into(),
    ];
    for spec in specs {
        assert_refused(start(spec), "at most a year");
    }
    assert_refused(fling(exponential_decay().friction(1e-20)), "at most a year");
    assert_refused(Animation::decay(spline_decay(), 0.0, f32::MAX), "at most a year");
}

#[test]
fn a_number_too_large_saturates() {
    let animation = Animation::new(tween(100).easing(Easing::EASE_OUT_BACK), f32::MIN, f32::MAX).unwrap();
    assert_eq!(animation.value_at(ms(70)), f32::MAX);
    assert_eq!(animation.velocity_at(ms(10))[0], f32::MAX);
    assert_eq!(Animation::new(tween(100).easing(Easing::EASE_OUT_BACK), 0, u8::MAX).unwrap().value_at(ms(70)), 255);
}

#[test]
fn time_may_run_backwards() {
    let animation = start(spring().damping(0.3)).unwrap();
    let forwards: Vec<_> = (0..900).map(|millis| animation.sample(ms(millis))).collect();
    assert!((0..900).rev().all(|millis| animation.sample(ms(millis)) == forwards[millis as usize]));
}
