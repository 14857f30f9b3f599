//! Where we differ from Compose on purpose.

use std::time::Duration;

use dacapo::animation::*;
use dacapo::gesture::VelocityTracker1D;

use crate::support::{assert_near, linear, ms};

#[test]
fn keyframe_velocity_is_the_change_over_the_last_millisecond() {
    let spec = keyframes(300).delay(20).at(100, 50.0).easing(Easing::EASE_IN).at(200, -50.0);
    let animation = Animation::new(spec, 0.0_f32, 10.0).unwrap();
    for millis in 1..=320 {
        let change = animation.value_at(ms(millis)) - animation.value_at(ms(millis - 1));
        assert_near(animation.velocity_at(ms(millis))[0], 1000.0 * change, 0.05);
    }
    assert_near(animation.velocity_at(ms(120))[0], 500.0, 0.01);
}

#[test]
fn velocity_on_an_arc_follows_the_easing() {
    let animation = Animation::new(arc(1000).easing(Easing::EASE_IN), [0.0, 0.0], [300.0, 200.0]).unwrap();
    for millis in [100, 500, 900] {
        let (before, after) = (animation.value_at(ms(millis - 5)), animation.value_at(ms(millis + 5)));
        for axis in 0..2 {
            assert_near(animation.velocity_at(ms(millis))[axis], 100.0 * (after[axis] - before[axis]), 5.0);
        }
    }
}

#[test]
fn a_delay_only_shifts_the_velocity_of_a_tween() {
    let prompt = Animation::new(tween(300), 0.0, 100.0).unwrap();
    let delayed = Animation::new(tween(300).delay(100), 0.0, 100.0).unwrap();
    for millis in [1, 50, 150, 300] {
        assert!(prompt.velocity_at(ms(millis))[0] > 0.0);
        assert_eq!(delayed.velocity_at(ms(100 + millis)), prompt.velocity_at(ms(millis)));
    }
}

#[test]
fn a_reversed_round_has_a_negated_velocity() {
    let animation = Animation::new(infinite_repeatable(linear(100)).reverse(), 0.0, 10.0).unwrap();
    for (millis, expected) in [(50, 100.0), (150, -100.0), (250, 100.0)] {
        assert_near(animation.velocity_at(ms(millis))[0], expected, 0.01);
    }
}

#[test]
fn later_rounds_start_at_rest() {
    for spec in [repeatable(3, linear(100)), repeatable(3, linear(100)).reverse()] {
        let animation = Animation::with_velocity(spec, 0.0, 10.0, 77.0).unwrap();
        assert_eq!([0, 100, 200].map(|millis| animation.velocity_at(ms(millis))[0]), [77.0, 0.0, 0.0]);
    }
}

#[test]
fn a_spring_that_never_leaves_its_threshold_takes_no_time() {
    for damping in [1.0, 1.01, 3.0] {
        for (from, velocity) in [(0.5, 0.0), (1.0, 0.0), (0.0, 5.0), (-0.9, 20.0), (0.2, -0.001)] {
            let animation = Animation::with_velocity(spring().damping(damping).threshold(1.0), from, 0.0, velocity);
            assert_eq!(animation.unwrap().duration(), Some(Duration::ZERO), "{damping}, {from}, {velocity}");
        }
    }
}

#[test]
fn a_spring_kicked_out_of_its_threshold_runs_until_it_is_back() {
    for damping in [1.0, 1.01, 3.0] {
        for (from, velocity) in [(0.0_f32, 3000.0), (0.5, -3000.0), (0.5, 3000.0)] {
            let spec = spring().damping(damping).threshold(1.0);
            let animation = Animation::with_velocity(spec, from, 0.0, velocity).unwrap();
            assert_near(animation.value_at(animation.duration().unwrap() - ms(1)).abs(), 1.05, 0.05);
        }
    }
}

#[test]
fn a_spring_without_damping_never_ends() {
    let spec: Spec<f32> = spring().damping(0.0).stiffness(std::f32::consts::TAU.powi(2)).into();
    assert!(spec.is_endless());
    let animation = Animation::new(spec, 0.0, 1.0).unwrap();
    assert_eq!(animation.duration(), None);
    assert!(!animation.is_finished_at(Duration::MAX));
    assert_near(animation.value_at(ms(3_600_500)), 2.0, 0.001);
}

#[test]
fn velocity_does_not_pass_through_the_value_type() {
    let count = Animation::new(linear(4000), 0_u8, 1).unwrap();
    assert_near(count.velocity_at(ms(100))[0], 0.25, 1e-4);
    let dusk = Animation::new(linear(500), Color::rgb(255, 255, 255), Color::rgb(0, 0, 0)).unwrap();
    assert_near(dusk.velocity_at(ms(100))[1], -2.0, 0.01);
}

#[test]
fn a_still_dimension_of_a_spline_decay_has_no_velocity() {
    let animation = Animation::decay(spline_decay(), [7.0, 0.0], [0.0, 2000.0]).unwrap();
    for millis in [0, 100] {
        let sample = animation.sample(ms(millis));
        assert_eq!((sample.value[0], sample.velocity[0]), (7.0, 0.0));
        assert!(sample.velocity[1] > 0.0);
    }
}

#[test]
fn least_squares_needs_three_distinct_times() {
    let mut tracker = VelocityTracker1D::least_squares();
    for (millis, position) in [(0, 0.0), (0, 1.0), (10, 5.0), (10, 6.0)] {
        tracker.add(ms(millis), position);
        assert_eq!(tracker.velocity(), 0.0);
    }
    tracker.add(ms(20), 10.5);
    assert_near(tracker.velocity(), 500.0, 0.01);
}
