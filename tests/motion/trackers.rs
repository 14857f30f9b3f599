//! Bad input to the velocity trackers.

use std::time::Duration;

use dacapo::animation::Offset;
use dacapo::gesture::{VelocityTracker, VelocityTracker1D};

use crate::support::{assert_near, ms};

fn moving_at_100() -> VelocityTracker1D {
    let mut tracker = VelocityTracker1D::impulse();
    tracker.add(ms(100), 0.0);
    tracker.add(ms(110), 1.0);
    tracker
}

#[test]
fn a_sample_that_is_not_finite_is_ignored() {
    let mut line = moving_at_100();
    line.add(ms(120), f32::NAN);
    line.add(ms(900), f32::INFINITY);
    assert_near(line.velocity(), 100.0, 0.001);

    let mut plane = VelocityTracker::new();
    (0..3).for_each(|step| plane.add(ms(10 * step), Offset::new(step as f32, 0.0)));
    plane.add(ms(30), Offset::new(500.0, f32::NAN));
    assert_near(plane.velocity().x, 100.0, 0.001);
}

#[test]
fn time_running_backwards_starts_anew() {
    let mut tracker = moving_at_100();
    tracker.add(ms(105), 50.0);
    assert_eq!(tracker.velocity(), 0.0);
    tracker.add(ms(115), 48.0);
    assert_near(tracker.velocity(), -200.0, 0.001);
}

#[test]
fn a_negative_maximum_is_zero_and_nan_is_no_limit() {
    let tracker = moving_at_100();
    assert_eq!([-5.0, 0.0, f32::NAN, f32::INFINITY].map(|max| tracker.velocity_within(max)), [0.0, 0.0, 100.0, 100.0]);
}

#[test]
fn extreme_samples_give_a_finite_velocity() {
    let mut random = fastrand::Rng::with_seed(1);
    for mut tracker in
        [VelocityTracker1D::impulse(), VelocityTracker1D::differential(), VelocityTracker1D::least_squares()]
    {
        let mut time = Duration::MAX - Duration::from_secs(30);
        for _ in 0..5000 {
            time = time.saturating_add(Duration::from_nanos(random.choice([0, 0, 1, 1000, 40_000_000]).unwrap()));
            tracker.add(time, random.choice([f32::MIN, f32::MAX, 0.0, 1e-40, 1.0]).unwrap());
            assert!(tracker.velocity().is_finite(), "{tracker:?}");
        }
    }
}
