//! The settings that decide on which anchor a gesture ends, and how it gets there.

use std::fmt;
use std::sync::Arc;

use super::GestureError;
use super::call::check_spec;
use super::error::check_not_negative;
use super::number::finite_or_zero;
use crate::animation::Spec;

/// How far a slow drag must go from one anchor for it to end on the next.
///
/// It compares by value, so it can be a key. One made [`by`](Self::by) a function equals only its clones.
#[derive(Clone)]
#[must_use]
pub struct Threshold(Kind);

#[derive(Clone)]
enum Kind {
    Fixed(f32),
    Fraction(f32),
    Custom(Arc<dyn Fn(f32, f32) -> f32 + Send + Sync>),
}

impl Threshold {
    /// A set distance.
    pub const fn fixed(distance: f32) -> Self {
        Self(Kind::Fixed(distance))
    }

    /// A share of the gap between the two anchors.
    pub const fn fraction(fraction: f32) -> Self {
        Self(Kind::Fraction(fraction))
    }

    /// The distance that `distance` gives for the positions being left and approached. If that is not finite, 0.
    ///
    /// ```
    /// # use dacapo::gesture::Threshold;
    /// let easier_to_open = Threshold::by(|from, to| if to > from { 20.0 } else { 120.0 });
    /// ```
    pub fn by(distance: impl Fn(f32, f32) -> f32 + Send + Sync + 'static) -> Self {
        Self(Kind::Custom(Arc::new(distance)))
    }

    pub(super) fn between(&self, from: f32, to: f32) -> f32 {
        match &self.0 {
            Kind::Fixed(distance) => *distance,
            Kind::Fraction(fraction) => fraction * (to - from).abs(),
            Kind::Custom(distance) => finite_or_zero(distance(from, to)),
        }
    }
}

impl PartialEq for Threshold {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Kind::Fixed(a), Kind::Fixed(b)) | (Kind::Fraction(a), Kind::Fraction(b)) => a == b,
            (Kind::Custom(a), Kind::Custom(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl fmt::Debug for Threshold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Fixed(distance) => write!(f, "Threshold::fixed({distance})"),
            Kind::Fraction(fraction) => write!(f, "Threshold::fraction({fraction})"),
            Kind::Custom(_) => f.write_str("Threshold::by(..)"),
        }
    }
}

pub(super) struct Settling<T> {
    pub(super) spec: Spec<f32>,
    pub(super) threshold: Threshold,
    pub(super) velocity_threshold: f32,
    pub(super) confirm: Box<dyn Fn(&T) -> bool + Send + Sync>,
}

impl<T> Settling<T> {
    pub(super) fn new(spec: impl Into<Spec<f32>>, threshold: Threshold) -> Self {
        Self { spec: spec.into(), threshold, velocity_threshold: 125.0, confirm: Box::new(|_| true) }
    }

    pub(super) fn check(&self) -> Result<(), GestureError> {
        if let Kind::Fixed(amount) | Kind::Fraction(amount) = self.threshold.0 {
            check_not_negative("threshold", amount)?;
        }
        check_not_negative("velocity threshold", self.velocity_threshold)?;
        check_spec(&self.spec)
    }
}

impl<T> fmt::Debug for Settling<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settling")
            .field("spec", &self.spec)
            .field("threshold", &self.threshold)
            .field("velocity_threshold", &self.velocity_threshold)
            .finish_non_exhaustive()
    }
}
