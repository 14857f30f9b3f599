//! Keyframes.

use std::marker::PhantomData;
use std::sync::Arc;
use std::time::Duration;

use super::ellipse::{ArcMode, QuarterEllipse};
use crate::animation::maths::easing::Easing;
use crate::animation::maths::error::{SpecError, check_millis, check_vector};
use crate::animation::maths::sample::Sample;
use crate::animation::maths::value::{AnimationValue, Lanes, Vector};

/// Goes to the target in `millis` milliseconds, through given values at given times.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// let shake = keyframes(300).at(100, -8.0).easing(Easing::EASE_IN_OUT).at(200, 8.0);
/// let animation = Animation::new(shake, 0.0, 0.0)?;
/// assert_eq!(animation.value_at(Duration::from_millis(50)), -4.0);
/// assert_eq!(animation.value_at(Duration::from_millis(200)), 8.0);
/// # Ok::<(), SpecError>(())
/// ```
pub fn keyframes<T: AnimationValue>(millis: u64) -> Keyframes<T> {
    Keyframes { timeline: Timeline::new(millis, 0, Easing::LINEAR, ArcMode::Linear), value: PhantomData }
}

/// The spec made by [`keyframes`].
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Keyframes<T> {
    timeline: Timeline,
    value: PhantomData<fn() -> T>,
}

impl<T: AnimationValue> Keyframes<T> {
    /// Adds a key: `value` at `millis` milliseconds after the delay, which must be within the duration.
    ///
    /// Keys may come in any order, and of two at one time the later counts. A key at 0 replaces the start value. One at
    /// the very end is approached in place of the target, to which the value then jumps.
    pub fn at(mut self, millis: u64, value: T) -> Self {
        let key = Key { at: millis, value: Some(value.to_vector()), easing: Easing::LINEAR, arc: ArcMode::Linear };
        Arc::make_mut(&mut self.timeline.keys).push(key);
        self
    }

    /// Sets the easing onwards from the key added last, or from the start if there is none yet. The default is linear.
    pub fn easing(self, easing: Easing) -> Self {
        self.change_last_key(|key| key.easing = easing)
    }

    /// Sets the path onwards from the key added last, or from the start if there is none yet. The default is straight.
    pub fn arc(self, mode: ArcMode) -> Self {
        self.change_last_key(|key| key.arc = mode)
    }

    /// Waits `millis` milliseconds first. The default is 0.
    pub fn delay(mut self, millis: u64) -> Self {
        self.timeline.delay = millis;
        self
    }

    fn change_last_key(mut self, change: impl FnOnce(&mut Key)) -> Self {
        Arc::make_mut(&mut self.timeline.keys).last_mut().map(change);
        self
    }
}

impl<T> Keyframes<T> {
    pub(super) fn into_timeline(self) -> Timeline {
        self.timeline
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Timeline {
    duration: u64,
    delay: u64,
    /// In the order given. The first stands for the start value.
    keys: Arc<Vec<Key>>,
}

#[derive(Clone, Debug, PartialEq)]
struct Key {
    at: u64,
    /// `None` for the start value.
    value: Option<Vector>,
    easing: Easing,
    arc: ArcMode,
}

impl Timeline {
    pub(super) fn new(duration: u64, delay: u64, easing: Easing, arc: ArcMode) -> Self {
        Self { duration, delay, keys: Arc::new(vec![Key { at: 0, value: None, easing, arc }]) }
    }

    pub(super) fn start(&self, from: Vector, to: Vector) -> Result<(KeyframesCurve, Duration), SpecError> {
        let total = check_millis("animation's length", self.delay as f64 + self.duration as f64)?;
        for key in self.keys.iter() {
            if key.at > self.duration {
                return Err(SpecError::new(format!("a key is at {} ms, past the end at {} ms", key.at, self.duration)));
            }
            check_vector("value of a key", key.value.unwrap_or(from), from)?;
            key.easing.check()?;
        }

        // Latest first, since `dedup` keeps the first of equals. Any given key outranks the target.
        let target = Key { at: self.duration, value: Some(to), easing: Easing::LINEAR, arc: ArcMode::Linear };
        let mut keys: Vec<&Key> = self.keys[1..].iter().rev().chain([&target, &self.keys[0]]).collect();
        keys.sort_by_key(|key| key.at);
        keys.dedup_by_key(|key| key.at);

        let value = |key: &Key| key.value.unwrap_or(from);
        let segments = keys.array_windows().map(|[key, next]| {
            let (from, to) = (value(key).lanes(), value(next).lanes());
            let arcs = [0, 2].map(|x| QuarterEllipse::new(key.arc, [to[x] - from[x], to[x + 1] - from[x + 1]]));
            Segment { start: key.at, end: next.at, from, to, easing: key.easing.clone(), arcs }
        });
        let (delay, duration) = (Duration::from_millis(self.delay), Duration::from_millis(self.duration));
        let curve = KeyframesCurve { delay, duration, first: value(keys[0]), segments: segments.collect() };
        Ok((curve, total))
    }
}

#[derive(Clone, Debug)]
pub(super) struct KeyframesCurve {
    delay: Duration,
    duration: Duration,
    first: Vector,
    /// They cover the duration without a gap, and none is empty.
    segments: Vec<Segment>,
}

#[derive(Clone, Debug)]
struct Segment {
    start: u64,
    end: u64,
    from: Lanes,
    to: Lanes,
    easing: Easing,
    /// One for each pair of dimensions that does not go straight.
    arcs: [Option<QuarterEllipse>; 2],
}

impl KeyframesCurve {
    pub(super) fn sample(&self, play_time: Duration, initial_velocity: Vector) -> Sample {
        let millis = play_time.saturating_sub(self.delay).min(self.duration).as_millis() as u64;
        if millis == 0 {
            return Sample::new(self.first, initial_velocity);
        }
        // A key belongs to the segment that it ends, because velocity looks backwards.
        let Segment { start, end, from, to, easing, arcs } =
            &self.segments[self.segments.partition_point(|segment| segment.end < millis)];
        let progress_at = |millis: u64| easing.progress((millis - start) as f64 / (end - start) as f64);
        let progress = progress_at(millis);
        let rate = 1000.0 * (progress - progress_at(millis - 1));

        let mut slope: Lanes = std::array::from_fn(|i| to[i] - from[i]);
        let mut moved = slope.map(|distance| distance * progress);
        for (x, arc) in [0, 2].into_iter().zip(arcs) {
            if let Some(arc) = arc {
                ([moved[x], moved[x + 1]], [slope[x], slope[x + 1]]) = arc.at(progress);
            }
        }
        let value = self.first.with(|i| if millis == *end { to[i] } else { from[i] + moved[i] });
        Sample::new(value, self.first.with(|i| slope[i] * rate))
    }
}
