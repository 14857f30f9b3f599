//! What holds for all specs, tried on seeded random ones.

use std::time::Duration;

use dacapo::animation::*;
use fastrand::Rng;

use crate::support::ms;

const CASES: u64 = 20_000;

/// Mostly ordinary, often extreme, and now and then invalid.
fn parameter(random: &mut Rng) -> f32 {
    match random.u8(..20) {
        0 => f32::from_bits(random.u32(..)),
        1..4 => f32::from_bits(random.u32(..) >> 1),
        4..8 => random.choice([0.0, 1e-45, 1.0f32.next_down(), 1.0, 1.0f32.next_up(), f32::MAX, f32::NAN]).unwrap(),
        _ => 10.0_f32.powf(random.f32() * 5.0 - 2.0),
    }
}

fn vector(random: &mut Rng, shape: Vector) -> Vector {
    shape.map(|_| if random.bool() { parameter(random) } else { -parameter(random) })
}

fn millis(random: &mut Rng) -> u64 {
    let (ordinary, any) = (random.u64(..500), random.u64(..) >> random.u8(..64));
    random.choice([0, 1, ordinary, ordinary, ordinary, any]).unwrap()
}

fn easing(random: &mut Rng) -> Easing {
    let (x1, x2, y) = (random.f32().round(), random.f32(), parameter(random));
    match random.u8(..4) {
        0 => Easing::cubic_bezier(x1, y, x2, -y),
        1 => Easing::from_fn(move |x| y / (x - 0.5)),
        2 => Easing::EASE_IN_OUT_ELASTIC,
        _ => Easing::EASE_IN_OUT_BOUNCE,
    }
}

fn maybe_repeated(random: &mut Rng, spec: impl TimedSpec + Into<Spec<Vector>>) -> Spec<Vector> {
    let repeated = match random.u8(..3) {
        0 => return spec.into(),
        1 => repeatable(millis(random) as u32, spec),
        _ => infinite_repeatable(spec),
    };
    let offset = (millis(random) as i64).wrapping_sub(millis(random) as i64);
    if random.bool() { repeated.reverse() } else { repeated }.offset(offset).into()
}

fn animation(random: &mut Rng) -> Result<Animation<Vector>, SpecError> {
    let shape = Vector::from_slice(&[0.0; 4][random.usize(..4)..]).unwrap();
    let [from, to, velocity, key] = [(); 4].map(|()| vector(random, shape));
    let [first, second, third] = [(); 3].map(|()| parameter(random));
    let (duration, delay, easing) = (millis(random), millis(random), easing(random));
    let spec = match random.u8(..8) {
        0 => return Animation::decay(exponential_decay().friction(first).threshold(second), from, velocity),
        1 => return Animation::decay(spline_decay().density(first), from, velocity),
        2 | 3 => spring().damping(first).stiffness(second).threshold(third.into()),
        4 => maybe_repeated(random, tween(duration).delay(delay).easing(easing)),
        5 => maybe_repeated(random, arc(duration).delay(delay).easing(easing)),
        6 => maybe_repeated(random, snap().delay(delay)),
        _ => {
            let spec = keyframes(duration).at(random.u64(..=duration), key).easing(easing).arc(ArcMode::Above);
            maybe_repeated(random, spec.delay(delay))
        }
    };
    Animation::with_velocity(spec, from, to, velocity)
}

#[test]
fn whatever_starts_stays_finite_and_ends_on_its_target() {
    let mut started = 0;
    for seed in 0..CASES {
        let random = &mut Rng::with_seed(seed);
        let Ok(animation) = animation(random) else { continue };
        started += 1;
        let span = animation.duration().unwrap_or(ms(5000));
        let inside = [(); 4].map(|()| span.mul_f64(random.f64()));
        for time in [ms(0), ms(1), span.saturating_sub(ms(1)), span, Duration::MAX].into_iter().chain(inside) {
            let sample = animation.sample(time);
            assert!(sample.value.is_finite() && sample.velocity.is_finite(), "seed {seed}, {time:?}: {sample:?}");
        }
        if let Some(duration) = animation.duration() {
            assert_eq!(animation.sample(duration).value, *animation.target(), "seed {seed}");
        }
    }
    assert!(started > CASES / 3, "only {started} animations started");
}

#[test]
fn a_spring_that_does_not_swing_ends_near_its_target() {
    for seed in 0..CASES {
        let random = &mut Rng::with_seed(seed);
        let damping = if random.bool() { 1.0 } else { 1.0 + 4.0 * random.f32() };
        let spec = spring().damping(damping).stiffness(20.0 + 1500.0 * random.f32());
        let [from, velocity] = [2.0, 4.0].map(|digits| (random.f32() - 0.5) * 10.0_f32.powf(digits * random.f32()));
        let duration = Animation::with_velocity(spec.threshold(1.0), from, 0.0, velocity).unwrap().duration().unwrap();

        let uncut = Animation::with_velocity(spec.threshold(1e-9), from, 0.0_f32, velocity).unwrap();
        for later in [2, 10, 30, 100, 300] {
            let left = uncut.value_at(duration + ms(later));
            assert!(
                left.abs() < 1.1,
                "seed {seed}: {spec:?} from {from} at {velocity} ends at {duration:?}, {left} off"
            );
        }
    }
}
