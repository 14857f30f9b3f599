//! What specs and values promise, where no recorded case shows it.

use std::time::Duration;

use dacapo::animation::*;

use crate::support::{assert_near, ms};

#[test]
fn specs_can_be_stored_shared_and_compared() {
    fn stored<T: Clone + PartialEq + Send + Sync + 'static>(value: T) -> T {
        value
    }
    let all = || -> [Spec<i32>; 8] {
        [
            Spec::default(),
            spring().into(),
            tween(1).into(),
            snap().into(),
            arc(1).into(),
            keyframes(9).at(1, 2).into(),
            keyframes(9).at(1, 3).into(),
            infinite_repeatable(tween(1)).into(),
        ]
    };
    for (i, first) in stored(all()).iter().enumerate() {
        assert_eq!((first.is_spring(), first.is_endless()), (i < 2, i == 7));
        assert!(all().iter().enumerate().all(|(j, second)| (first == second) == (i == j)));
    }
    assert_ne!(stored(Decay::default()), spline_decay().into());
}

#[test]
fn an_easing_function_equals_its_remake_only_without_captures() {
    let square = || Easing::from_fn(|x| x * x);
    let power = |exponent| Easing::from_fn(move |x| x.powi(exponent));
    assert_eq!(square(), square());
    assert_ne!(square(), Easing::from_fn(f32::sqrt));
    assert_ne!(power(2), power(3));
    let cube = power(3);
    assert_eq!(cube, cube.clone());
}

#[test]
fn the_default_spec_has_the_threshold_of_its_type() {
    assert_eq!(Spec::default(), spring().threshold(0.01_f32));
    assert_eq!(Spec::default(), spring().threshold(1_u16));
    let duration = |spec: Spec<Size>| Animation::new(spec, Size::ZERO, Size::new(1.0, 90.0)).unwrap().duration();
    assert_eq!(duration(Spec::default()), duration(spring().threshold(Size::new(0.5, 0.5))));
    assert!(duration(Spec::default()) < duration(spring().into()));
}

#[test]
fn the_end_is_exactly_the_target() {
    assert_eq!(Animation::new(spring(), 0, u64::MAX - 1).unwrap().value_at(Duration::MAX), u64::MAX - 1);
    assert_eq!(Animation::new(tween(5), 0.0, 0.1_f64).unwrap().value_at(ms(5)), 0.1);
    assert_eq!(*Animation::decay(spline_decay(), 0.1_f64, 0.0).unwrap().target(), 0.1);
}

#[test]
fn values_come_back_from_their_vectors() {
    fn check<T: AnimationValue + std::fmt::Debug>(value: T, numbers: &[f32]) {
        assert_eq!(*value.to_vector(), *numbers);
        assert_eq!(T::from_vector(value.to_vector()), value);
    }
    check(-3_i8, &[-3.0]);
    check([1.0, 2.0, 3.0], &[1.0, 2.0, 3.0]);
    check(Offset::new(1.0, 2.0), &[1.0, 2.0]);
    check(Size::new(1.0, 2.0), &[1.0, 2.0]);
    check(Rect::new(1.0, 2.0, 3.0, 4.0), &[1.0, 2.0, 3.0, 4.0]);
    assert_eq!(i32::from_vector((-1.9).into()), -1);
}

#[test]
fn keys_come_in_any_order_and_the_later_of_two_counts() {
    let spec = keyframes(100).at(80, 8.0).at(20, 1.0).at(20, 2.0).at(0, -1.0);
    let animation = Animation::new(spec, 0.0, 10.0).unwrap();
    assert_eq!([0, 20, 50, 80, 90].map(|millis| animation.value_at(ms(millis))), [-1.0, 2.0, 5.0, 8.0, 9.0]);
}

#[test]
fn an_easing_before_any_key_applies_from_the_start() {
    let animation = Animation::new(keyframes(100).easing(Easing::EASE_IN).at(50, 1.0), 0.0, 2.0).unwrap();
    assert_near(animation.value_at(ms(25)), Easing::EASE_IN.transform(0.5), 1e-6);
    assert_near(animation.value_at(ms(75)), 1.5, 1e-6);
}
