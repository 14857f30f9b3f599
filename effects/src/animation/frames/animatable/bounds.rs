//! The range that an animated value may not leave.

use crate::animation::maths::{AnimationValue, SpecError, Vector};

#[derive(PartialEq)]
pub(super) struct Bounds<T> {
    lower: Option<T>,
    upper: Option<T>,
    /// Infinite where a side is open.
    least: Vector,
    most: Vector,
}

impl<T: AnimationValue> Bounds<T> {
    /// `None` if both sides are open. `shape` has the dimensions of the value.
    pub(super) fn new(lower: Option<T>, upper: Option<T>, shape: Vector) -> Result<Option<Self>, SpecError> {
        let vector = |bound: &Option<T>, open: f32| bound.as_ref().map_or(shape.map(|_| open), T::to_vector);
        let (least, most) = (vector(&lower, f32::NEG_INFINITY), vector(&upper, f32::INFINITY));
        let refuse = |rule: &str| Err(SpecError::new(format!("the bounds are {least:?} and {most:?}; {rule}")));
        if least.len() != shape.len() || most.len() != shape.len() {
            return refuse("they must have the dimensions of the value");
        }
        if !least.iter().zip(&*most).all(|(&least, &most)| least <= most && least <= f32::MAX && most >= f32::MIN) {
            return refuse("a finite value must lie from the first up to the second");
        }
        Ok((lower.is_some() || upper.is_some()).then_some(Self { lower, upper, least, most }))
    }

    pub(super) fn ends(&self) -> (Option<T>, Option<T>) {
        (self.lower.clone(), self.upper.clone())
    }

    /// The nearest value inside, if `vector` is outside.
    pub(super) fn clamp(&self, vector: Vector) -> Option<T> {
        let mut clamped = vector;
        for ((number, &least), &most) in clamped.iter_mut().zip(&*self.least).zip(&*self.most) {
            *number = number.clamp(least, most);
        }
        // The way back from a vector could round a bound to a value beyond it.
        let exact = || match (&self.lower, &self.upper) {
            (Some(lower), _) if clamped == self.least => lower.clone(),
            (_, Some(upper)) if clamped == self.most => upper.clone(),
            _ => T::from_vector(clamped),
        };
        (clamped != vector).then(exact)
    }
}
