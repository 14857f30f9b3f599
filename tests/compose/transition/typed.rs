//! The types that the cases animate, and the numbers that stand for their values.

use dacapo::animation::{AnimationValue, Color, Offset, Rect, Vector};
use serde::Deserialize;

use crate::tolerance::{Tolerance, VALUE, WHOLE};

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Type {
    Float,
    Dp,
    Int,
    Offset,
    Rect,
    Color,
}

impl Type {
    pub(super) fn tolerance(self) -> Tolerance {
        if matches!(self, Self::Int | Self::Color) { WHOLE } else { VALUE }
    }
}

/// Calls a generic function with the Rust type for a [`Type`].
macro_rules! for_type {
    ($type:expr, $function:ident($($argument:expr),*)) => {
        match $type {
            Type::Float => $function::<f32>($($argument),*),
            Type::Dp => $function::<typed::Dp>($($argument),*),
            Type::Int => $function::<i32>($($argument),*),
            Type::Offset => $function::<dacapo::animation::Offset>($($argument),*),
            Type::Rect => $function::<dacapo::animation::Rect>($($argument),*),
            Type::Color => $function::<dacapo::animation::Color>($($argument),*),
        }
    };
}
pub(super) use for_type;

pub(super) trait Typed: AnimationValue {
    fn read(numbers: Vector) -> Self {
        Self::from_vector(numbers)
    }

    fn write(&self) -> Vector {
        self.to_vector()
    }
}

impl Typed for f32 {}
impl Typed for Dp {}
impl Typed for i32 {}
impl Typed for Offset {}
impl Typed for Rect {}

impl Typed for Color {
    fn read(numbers: Vector) -> Self {
        let [red, green, blue, alpha] = numbers.to_array().map(|channel| channel as u8);
        Self::rgba(red, green, blue, alpha)
    }

    fn write(&self) -> Vector {
        self.to_rgba().map(f32::from).into()
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Dp(f32);

impl AnimationValue for Dp {
    fn to_vector(&self) -> Vector {
        self.0.into()
    }

    fn from_vector(vector: Vector) -> Self {
        Self(vector[0])
    }

    fn visibility_threshold() -> Vector {
        0.1.into()
    }
}
