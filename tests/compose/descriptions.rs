//! Vectors, easings, specs and decays as the files describe them.

use dacapo::animation::{
    AnimationValue, ArcMode, Decay, Easing, Keyframes, Repeatable, Spec, TimedSpec, Tween, Vector, arc,
    exponential_decay, infinite_repeatable, keyframes, repeatable, snap, spline_decay, spring, tween,
};
use serde::Deserialize;

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Vec<f32>")]
pub(crate) struct Numbers(pub(crate) Vector);

impl TryFrom<Vec<f32>> for Numbers {
    type Error = &'static str;

    fn try_from(numbers: Vec<f32>) -> Result<Self, Self::Error> {
        Vector::from_slice(&numbers).map(Self).ok_or("a vector has 1 to 4 numbers")
    }
}

#[derive(Clone, Deserialize)]
#[serde(try_from = "NameOrPoints")]
pub(crate) struct EasingDescription(pub(crate) Easing);

#[derive(Deserialize)]
#[serde(untagged)]
enum NameOrPoints {
    Name(String),
    Points([f32; 4]),
}

impl TryFrom<NameOrPoints> for EasingDescription {
    type Error = String;

    fn try_from(description: NameOrPoints) -> Result<Self, String> {
        let name = match description {
            NameOrPoints::Points([x1, y1, x2, y2]) => return Ok(Self(Easing::cubic_bezier(x1, y1, x2, y2))),
            NameOrPoints::Name(name) => name,
        };
        Ok(Self(match name.as_str() {
            "Linear" => Easing::LINEAR,
            "FastOutSlowIn" => Easing::FAST_OUT_SLOW_IN,
            "LinearOutSlowIn" => Easing::LINEAR_OUT_SLOW_IN,
            "FastOutLinearIn" => Easing::FAST_OUT_LINEAR_IN,
            "Ease" => Easing::EASE,
            "EaseIn" => Easing::EASE_IN,
            "EaseOut" => Easing::EASE_OUT,
            "EaseInOut" => Easing::EASE_IN_OUT,
            "EaseInSine" => Easing::EASE_IN_SINE,
            "EaseOutSine" => Easing::EASE_OUT_SINE,
            "EaseInOutSine" => Easing::EASE_IN_OUT_SINE,
            "EaseInQuad" => Easing::EASE_IN_QUAD,
            "EaseOutQuad" => Easing::EASE_OUT_QUAD,
            "EaseInOutQuad" => Easing::EASE_IN_OUT_QUAD,
            "EaseInCubic" => Easing::EASE_IN_CUBIC,
            "EaseOutCubic" => Easing::EASE_OUT_CUBIC,
            "EaseInOutCubic" => Easing::EASE_IN_OUT_CUBIC,
            "EaseInQuart" => Easing::EASE_IN_QUART,
            "EaseOutQuart" => Easing::EASE_OUT_QUART,
            "EaseInOutQuart" => Easing::EASE_IN_OUT_QUART,
            "EaseInQuint" => Easing::EASE_IN_QUINT,
            "EaseOutQuint" => Easing::EASE_OUT_QUINT,
            "EaseInOutQuint" => Easing::EASE_IN_OUT_QUINT,
            "EaseInExpo" => Easing::EASE_IN_EXPO,
            "EaseOutExpo" => Easing::EASE_OUT_EXPO,
            "EaseInOutExpo" => Easing::EASE_IN_OUT_EXPO,
            "EaseInCirc" => Easing::EASE_IN_CIRC,
            "EaseOutCirc" => Easing::EASE_OUT_CIRC,
            "EaseInOutCirc" => Easing::EASE_IN_OUT_CIRC,
            "EaseInBack" => Easing::EASE_IN_BACK,
            "EaseOutBack" => Easing::EASE_OUT_BACK,
            "EaseInOutBack" => Easing::EASE_IN_OUT_BACK,
            "EaseInElastic" => Easing::EASE_IN_ELASTIC,
            "EaseOutElastic" => Easing::EASE_OUT_ELASTIC,
            "EaseInOutElastic" => Easing::EASE_IN_OUT_ELASTIC,
            "EaseInBounce" => Easing::EASE_IN_BOUNCE,
            "EaseOutBounce" => Easing::EASE_OUT_BOUNCE,
            "EaseInOutBounce" => Easing::EASE_IN_OUT_BOUNCE,
            _ => return Err(format!("unknown easing {name}")),
        }))
    }
}

#[derive(Clone, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum SpecDescription {
    Spring { damping: f32, stiffness: f32, threshold: Option<Numbers> },
    Tween(TweenDescription),
    Snap { delay: u64 },
    Keyframes(KeyframesDescription),
    Arc { arc: Side, duration: u64, delay: u64, easing: EasingDescription },
    Repeat { spec: Round, iterations: Option<u32>, reverse: bool, offset: i64 },
}

impl SpecDescription {
    /// `typed` makes a value from the numbers of a key or a threshold.
    pub(crate) fn build<T: AnimationValue>(&self, typed: impl Fn(Vector) -> T) -> Spec<T> {
        match self {
            Self::Spring { damping, stiffness, threshold } => {
                let spring = spring().damping(*damping).stiffness(*stiffness);
                threshold.map_or(spring.into(), |threshold| spring.threshold(typed(threshold.0)))
            }
            Self::Tween(tween) => tween.build().into(),
            Self::Snap { delay } => snap().delay(*delay).into(),
            Self::Keyframes(keyframes) => keyframes.build(typed).into(),
            Self::Arc { arc: side, duration, delay, easing } => {
                arc(*duration).mode(side.mode()).delay(*delay).easing(easing.0.clone()).into()
            }
            Self::Repeat { spec, iterations, reverse, offset } => match spec {
                Round::Tween(tween) => repeat(tween.build(), *iterations, *reverse).offset(*offset).into(),
                Round::Keyframes(keys) => repeat(keys.build(typed), *iterations, *reverse).offset(*offset).into(),
            },
        }
    }
}

fn repeat<S: TimedSpec>(spec: S, iterations: Option<u32>, reverse: bool) -> Repeatable<S> {
    let repeated = match iterations {
        Some(iterations) => repeatable(iterations, spec),
        None => infinite_repeatable(spec),
    };
    if reverse { repeated.reverse() } else { repeated }
}

#[derive(Clone, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub(crate) enum Round {
    Tween(TweenDescription),
    Keyframes(KeyframesDescription),
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct TweenDescription {
    duration: u64,
    delay: u64,
    easing: EasingDescription,
}

impl TweenDescription {
    fn build(&self) -> Tween {
        tween(self.duration).delay(self.delay).easing(self.easing.0.clone())
    }
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct KeyframesDescription {
    duration: u64,
    delay: u64,
    keys: Vec<Key>,
}

impl KeyframesDescription {
    fn build<T: AnimationValue>(&self, typed: impl Fn(Vector) -> T) -> Keyframes<T> {
        self.keys.iter().fold(keyframes(self.duration).delay(self.delay), |spec, key| {
            spec.at(key.at, typed(key.value.0)).easing(key.easing.0.clone()).arc(key.arc.mode())
        })
    }
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
struct Key {
    at: u64,
    value: Numbers,
    easing: EasingDescription,
    arc: Side,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Side {
    Linear,
    Above,
    Below,
}

impl Side {
    fn mode(self) -> ArcMode {
        match self {
            Self::Linear => ArcMode::Linear,
            Self::Above => ArcMode::Above,
            Self::Below => ArcMode::Below,
        }
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum DecayDescription {
    Exponential { friction: f32, threshold: f32 },
    Spline { density: f32 },
}

impl DecayDescription {
    pub(crate) fn build(self) -> Decay {
        match self {
            Self::Exponential { friction, threshold } => {
                exponential_decay().friction(friction).threshold(threshold).into()
            }
            Self::Spline { density } => spline_decay().density(density).into(),
        }
    }
}
