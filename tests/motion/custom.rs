//! Users' own specs and decays.

use std::time::Duration;

use dacapo::animation::*;

use crate::support::{assert_refused, ms};

/// Moves by 1 a millisecond, and can be told to misbehave.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Ramp {
    duration: Duration,
    endless: bool,
    refuses: bool,
    bad_value: Option<(Duration, Vector)>,
}

fn ramp() -> Ramp {
    Ramp { duration: ms(100), ..Ramp::default() }
}

impl Curve for Ramp {
    fn duration(&self) -> Duration {
        self.duration
    }

    fn sample(&self, play_time: Duration) -> Sample {
        match self.bad_value {
            Some((time, value)) if time == play_time => Sample::new(value, 1000.0),
            _ => Sample::new(play_time.as_millis() as f32, 1000.0),
        }
    }
}

impl CustomSpec for Ramp {
    type Curve = Self;

    fn start(&self, from: Vector, _to: Vector, velocity: Vector) -> Result<Self, SpecError> {
        CustomDecay::start(self, from, velocity)
    }

    fn is_endless(&self) -> bool {
        self.endless
    }
}

impl CustomDecay for Ramp {
    type Curve = Self;

    fn start(&self, _from: Vector, _velocity: Vector) -> Result<Self, SpecError> {
        if self.refuses { Err(SpecError::new("the ramp is closed")) } else { Ok(*self) }
    }
}

#[test]
fn a_spec_ends_on_the_target_and_a_decay_where_its_curve_does() {
    let animation = Animation::new(ramp(), 0.0, 500.0).unwrap();
    assert_eq!(animation.sample(ms(40)), Sample::new(40.0, 1000.0));
    assert_eq!(animation.sample(ms(100)), Sample::new(500.0, 1000.0));
    let fling = Animation::decay(ramp(), 0.0, 1.0).unwrap();
    assert_eq!((fling.value_at(ms(40)), *fling.target(), fling.duration()), (40.0, 100.0, Some(ms(100))));
}

#[test]
fn a_spec_is_endless_only_if_it_says_so() {
    let for_ever = Ramp { duration: Duration::MAX, ..ramp() };
    assert_refused(Animation::new(for_ever, 0.0, 1.0), "at most a year");
    assert_refused(Animation::decay(for_ever, 0.0, 1.0), "at most a year");
    let spec = Spec::from(Ramp { endless: true, ..for_ever });
    assert!(spec.is_endless());
    assert_eq!(Animation::new(spec, 0.0, 1.0).unwrap().duration(), None);
}

#[test]
fn its_error_reaches_the_caller() {
    assert_refused(Animation::new(Ramp { refuses: true, ..ramp() }, 0.0, 1.0), "the ramp is closed");
    assert_refused(Animation::decay(Ramp { refuses: true, ..ramp() }, 0.0, 1.0), "the ramp is closed");
}

#[test]
fn a_bad_sample_never_gets_out() {
    for value in [Vector::from(f32::NAN), Vector::from([1.0, 2.0])] {
        let bad_at = |millis| Ramp { bad_value: Some((ms(millis), value)), ..ramp() };
        for end in [0, 100] {
            assert_refused(Animation::new(bad_at(end), 0.0, 1.0), "custom curve's value");
            assert_refused(Animation::decay(bad_at(end), 0.0, 1.0), "custom curve's value");
        }
        assert_eq!(Animation::new(bad_at(50), 0.0, 7.0).unwrap().sample(ms(50)), Sample::new(7.0, 0.0));
        assert_eq!(Animation::decay(bad_at(50), 0.0, 7.0).unwrap().sample(ms(50)), Sample::new(100.0, 0.0));
    }
}

#[test]
fn they_compare_by_value() {
    assert_eq!(Spec::<f32>::from(ramp()), ramp().into());
    assert_ne!(Spec::<f32>::from(ramp()), Ramp::default().into());
    assert_eq!(Decay::from(ramp()), ramp().into());
    assert_ne!(Decay::from(ramp()), Ramp::default().into());
}
