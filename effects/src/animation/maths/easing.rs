//! Curves from elapsed time to progress.

use std::any::Any;
use std::f64::consts::TAU;
use std::fmt;
use std::sync::Arc;

use super::bezier::Bezier;
use super::error::SpecError;

/// Turns the elapsed share of a duration into the share of the way covered.
///
/// ```
/// # use dacapo::animation::Easing;
/// assert!(Easing::EASE_IN.transform(0.5) < 0.5);
/// assert!(Easing::EASE_OUT_BACK.transform(0.7) > 1.0);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Easing(Shape);

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Linear,
    Bezier(Bezier),
    ElasticIn,
    ElasticOut,
    ElasticInOut,
    BounceIn,
    BounceOut,
    BounceInOut,
    Function(Function),
}

impl Easing {
    /// Constant speed.
    pub const LINEAR: Self = Self(Shape::Linear);
    /// Speeds up quickly and slows down gradually. The default.
    pub const FAST_OUT_SLOW_IN: Self = Self::cubic_bezier(0.4, 0.0, 0.2, 1.0);
    /// Starts at full speed and slows down, for things that enter.
    pub const LINEAR_OUT_SLOW_IN: Self = Self::cubic_bezier(0.0, 0.0, 0.2, 1.0);
    /// Speeds up and ends at full speed, for things that leave.
    pub const FAST_OUT_LINEAR_IN: Self = Self::cubic_bezier(0.4, 0.0, 1.0, 1.0);
    /// CSS's `ease`.
    pub const EASE: Self = Self::cubic_bezier(0.25, 0.1, 0.25, 1.0);
    /// CSS's `ease-in`.
    pub const EASE_IN: Self = Self::cubic_bezier(0.42, 0.0, 1.0, 1.0);
    /// CSS's `ease-out`.
    pub const EASE_OUT: Self = Self::cubic_bezier(0.0, 0.0, 0.58, 1.0);
    /// CSS's `ease-in-out`.
    pub const EASE_IN_OUT: Self = Self::cubic_bezier(0.42, 0.0, 0.58, 1.0);
    /// Speeds up like a sine wave.
    pub const EASE_IN_SINE: Self = Self::cubic_bezier(0.12, 0.0, 0.39, 0.0);
    /// Slows down like a sine wave.
    pub const EASE_OUT_SINE: Self = Self::cubic_bezier(0.61, 1.0, 0.88, 1.0);
    /// Speeds up and slows down like a sine wave.
    pub const EASE_IN_OUT_SINE: Self = Self::cubic_bezier(0.37, 0.0, 0.63, 1.0);
    /// Speeds up like a square.
    pub const EASE_IN_QUAD: Self = Self::cubic_bezier(0.11, 0.0, 0.5, 0.0);
    /// Slows down like a square.
    pub const EASE_OUT_QUAD: Self = Self::cubic_bezier(0.5, 1.0, 0.89, 1.0);
    /// Speeds up and slows down like a square.
    pub const EASE_IN_OUT_QUAD: Self = Self::cubic_bezier(0.45, 0.0, 0.55, 1.0);
    /// Speeds up like a cube.
    pub const EASE_IN_CUBIC: Self = Self::cubic_bezier(0.32, 0.0, 0.67, 0.0);
    /// Slows down like a cube.
    pub const EASE_OUT_CUBIC: Self = Self::cubic_bezier(0.33, 1.0, 0.68, 1.0);
    /// Speeds up and slows down like a cube.
    pub const EASE_IN_OUT_CUBIC: Self = Self::cubic_bezier(0.65, 0.0, 0.35, 1.0);
    /// Speeds up like a fourth power.
    pub const EASE_IN_QUART: Self = Self::cubic_bezier(0.5, 0.0, 0.75, 0.0);
    /// Slows down like a fourth power.
    pub const EASE_OUT_QUART: Self = Self::cubic_bezier(0.25, 1.0, 0.5, 1.0);
    /// Speeds up and slows down like a fourth power.
    pub const EASE_IN_OUT_QUART: Self = Self::cubic_bezier(0.76, 0.0, 0.24, 1.0);
    /// Speeds up like a fifth power.
    pub const EASE_IN_QUINT: Self = Self::cubic_bezier(0.64, 0.0, 0.78, 0.0);
    /// Slows down like a fifth power.
    pub const EASE_OUT_QUINT: Self = Self::cubic_bezier(0.22, 1.0, 0.36, 1.0);
    /// Speeds up and slows down like a fifth power.
    pub const EASE_IN_OUT_QUINT: Self = Self::cubic_bezier(0.83, 0.0, 0.17, 1.0);
    /// Speeds up like an exponential.
    pub const EASE_IN_EXPO: Self = Self::cubic_bezier(0.7, 0.0, 0.84, 0.0);
    /// Slows down like an exponential.
    pub const EASE_OUT_EXPO: Self = Self::cubic_bezier(0.16, 1.0, 0.3, 1.0);
    /// Speeds up and slows down like an exponential.
    pub const EASE_IN_OUT_EXPO: Self = Self::cubic_bezier(0.87, 0.0, 0.13, 1.0);
    /// Speeds up like a circle.
    pub const EASE_IN_CIRC: Self = Self::cubic_bezier(0.55, 0.0, 1.0, 0.45);
    /// Slows down like a circle.
    pub const EASE_OUT_CIRC: Self = Self::cubic_bezier(0.0, 0.55, 0.45, 1.0);
    /// Speeds up and slows down like a circle.
    pub const EASE_IN_OUT_CIRC: Self = Self::cubic_bezier(0.85, 0.0, 0.15, 1.0);
    /// Pulls back before it sets off.
    pub const EASE_IN_BACK: Self = Self::cubic_bezier(0.36, 0.0, 0.66, -0.56);
    /// Overshoots and returns.
    pub const EASE_OUT_BACK: Self = Self::cubic_bezier(0.34, 1.56, 0.64, 1.0);
    /// Pulls back at the start and overshoots at the end.
    pub const EASE_IN_OUT_BACK: Self = Self::cubic_bezier(0.68, -0.6, 0.32, 1.6);
    /// Swings at the start.
    pub const EASE_IN_ELASTIC: Self = Self(Shape::ElasticIn);
    /// Swings at the end.
    pub const EASE_OUT_ELASTIC: Self = Self(Shape::ElasticOut);
    /// Swings at both ends.
    pub const EASE_IN_OUT_ELASTIC: Self = Self(Shape::ElasticInOut);
    /// Bounces at the start.
    pub const EASE_IN_BOUNCE: Self = Self(Shape::BounceIn);
    /// Bounces at the end.
    pub const EASE_OUT_BOUNCE: Self = Self(Shape::BounceOut);
    /// Bounces at both ends.
    pub const EASE_IN_OUT_BOUNCE: Self = Self(Shape::BounceInOut);

    /// The cubic Bézier curve from (0, 0) to (1, 1) with these two control points, as in CSS.
    ///
    /// `x1` and `x2` must be in 0 to 1, and `y1` and `y2` finite. Otherwise an animation refuses to start with it, and
    /// [`transform`](Self::transform) is linear.
    pub const fn cubic_bezier(x1: f32, y1: f32, x2: f32, y2: f32) -> Self {
        Self(Shape::Bezier(Bezier { x1, y1, x2, y2 }))
    }

    /// An easing of your own. `function` is asked only between 0 and 1. Where it answers NaN or infinity, the easing is
    /// linear.
    ///
    /// The result equals its clones. If `function` captures nothing, it also equals any other made from that function.
    ///
    /// ```
    /// # use dacapo::animation::Easing;
    /// let four_steps = Easing::from_fn(|fraction| (fraction * 4.0).floor() / 4.0);
    /// assert_eq!(four_steps.transform(0.6), 0.5);
    /// ```
    pub fn from_fn(function: impl Fn(f32) -> f32 + Send + Sync + 'static) -> Self {
        Self(Shape::Function(Function(Arc::new(function))))
    }

    /// The progress at `fraction` of the time. It may leave 0 to 1 on the way.
    ///
    /// A fraction that is at most 0 or at least 1 comes back unchanged, and NaN counts as 0.
    pub fn transform(&self, fraction: f32) -> f32 {
        if fraction.is_nan() { 0.0 } else { self.progress(fraction.into()) as f32 }
    }

    pub(super) fn progress(&self, x: f64) -> f64 {
        if x <= 0.0 || x >= 1.0 {
            return x;
        }
        match &self.0 {
            Shape::Bezier(bezier) if bezier.is_valid() => bezier.y_at(x),
            Shape::Linear | Shape::Bezier(_) => x,
            Shape::ElasticIn => 1.0 - elastic(1.0 - x),
            Shape::ElasticOut => elastic(x),
            Shape::ElasticInOut => {
                let swing = ((20.0 * x - 11.125) * TAU / 4.5).sin() / 2.0;
                if x <= 0.5 { -(20.0 * x - 10.0).exp2() * swing } else { 1.0 + (10.0 - 20.0 * x).exp2() * swing }
            }
            Shape::BounceIn => 1.0 - bounce(1.0 - x),
            Shape::BounceOut => bounce(x),
            Shape::BounceInOut if x < 0.5 => (1.0 - bounce(1.0 - 2.0 * x)) / 2.0,
            Shape::BounceInOut => (1.0 + bounce(2.0 * x - 1.0)) / 2.0,
            Shape::Function(Function(function)) => {
                Some(function(x as f32)).filter(|y| y.is_finite()).map_or(x, f64::from)
            }
        }
    }

    pub(super) fn check(&self) -> Result<(), SpecError> {
        match &self.0 {
            Shape::Bezier(bezier) if !bezier.is_valid() => Err(SpecError::new(format!(
                "the easing is {bezier:?}; x1 and x2 must be in 0 to 1, and y1 and y2 finite"
            ))),
            _ => Ok(()),
        }
    }
}

impl Default for Easing {
    /// [`Easing::FAST_OUT_SLOW_IN`].
    fn default() -> Self {
        Self::FAST_OUT_SLOW_IN
    }
}

fn elastic(x: f64) -> f64 {
    1.0 + (-10.0 * x).exp2() * ((10.0 * x - 0.75) * TAU / 3.0).sin()
}

fn bounce(x: f64) -> f64 {
    let x = 2.75 * x;
    let (centre, height) = match x {
        ..1.0 => (0.0, 0.0),
        ..2.0 => (1.5, 0.75),
        ..2.5 => (2.25, 0.9375),
        _ => (2.625, 0.984375),
    };
    (x - centre).powi(2) + height
}

trait EasingFn: Fn(f32) -> f32 + Any + Send + Sync {}

impl<F: Fn(f32) -> f32 + Any + Send + Sync> EasingFn for F {}

#[derive(Clone)]
struct Function(Arc<dyn EasingFn>);

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        // A pass makes its closures anew. Without captures, the type alone says what one does.
        let (ours, theirs): (&dyn Any, &dyn Any) = (&*self.0, &*other.0);
        Arc::ptr_eq(&self.0, &other.0) || (size_of_val(ours) == 0 && ours.type_id() == theirs.type_id())
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
