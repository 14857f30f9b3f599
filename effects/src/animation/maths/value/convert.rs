//! Conversion between animated types and vectors.

use super::vector::Vector;

pub(crate) const DEFAULT_THRESHOLD: f32 = 0.01;

/// A type that can be animated, because it converts to a [`Vector`] and back.
///
/// It is provided for floats, integers, arrays of one to four `f32`s, [`Offset`](crate::animation::Offset),
/// [`Size`](crate::animation::Size), [`Rect`](crate::animation::Rect) and [`Color`](crate::animation::Color). On the
/// way, all have the precision of `f32`, and integers are cut towards zero and saturate. The value at the end is
/// exactly the target.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// #[derive(Clone, Debug, PartialEq)]
/// struct Camera {
///     pan: f32,
///     zoom: f32,
/// }
///
/// impl AnimationValue for Camera {
///     fn to_vector(&self) -> Vector {
///         [self.pan, self.zoom].into()
///     }
///
///     fn from_vector(vector: Vector) -> Self {
///         Self { pan: vector[0], zoom: vector[1] }
///     }
///
///     fn visibility_threshold() -> Vector {
///         [0.5, 0.001].into()
///     }
/// }
///
/// let close_up = Camera { pan: 80.0, zoom: 2.0 };
/// let shot = Animation::new(Spec::default(), Camera { pan: 0.0, zoom: 1.0 }, close_up.clone())?;
/// assert_eq!(shot.value_at(Duration::from_secs(1)), close_up);
/// # Ok::<(), SpecError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be animated",
    note = "implement `AnimationValue` to convert it to 1 to 4 numbers and back"
)]
pub trait AnimationValue: Clone + PartialEq + Send + Sync + 'static {
    /// The value as numbers. Every value of the type should give equally many.
    fn to_vector(&self) -> Vector;

    /// The value for those numbers. They are finite, but an overshoot can take them outside the type's range.
    fn from_vector(vector: Vector) -> Self;

    /// The distance from the target that is too small to see, at which the type's [default
    /// spec](crate::animation::Spec::default) ends. It has a number for each dimension, or one for all. The default is
    /// 0.01.
    fn visibility_threshold() -> Vector {
        DEFAULT_THRESHOLD.into()
    }
}

impl AnimationValue for Vector {
    #[inline]
    fn to_vector(&self) -> Vector {
        *self
    }

    #[inline]
    fn from_vector(vector: Vector) -> Self {
        vector
    }
}

impl<const N: usize> AnimationValue for [f32; N] {
    fn to_vector(&self) -> Vector {
        (*self).into()
    }

    fn from_vector(vector: Vector) -> Self {
        std::array::from_fn(|i| vector.get(i).copied().unwrap_or(0.0))
    }
}

macro_rules! numbers {
    ($threshold:expr => $($number:ty),*) => {$(
        impl AnimationValue for $number {
            #[inline]
            fn to_vector(&self) -> Vector {
                (*self as f32).into()
            }

            #[inline]
            fn from_vector(vector: Vector) -> Self {
                vector.to_array()[0] as Self
            }

            fn visibility_threshold() -> Vector {
                $threshold.into()
            }
        }
    )*};
}

numbers!(DEFAULT_THRESHOLD => f32, f64);
numbers!(1.0 => i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

/// `value`, with 0 for a NaN and the furthest `f32` for an infinity.
pub(crate) fn made_finite<T: AnimationValue>(value: T) -> T {
    let vector = value.to_vector();
    if vector.is_finite() {
        return value;
    }
    T::from_vector(vector.map(|number| if number.is_nan() { 0.0 } else { number.clamp(f32::MIN, f32::MAX) }))
}
