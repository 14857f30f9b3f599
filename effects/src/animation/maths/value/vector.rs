//! The numbers that animations work on.

use std::ops::{Deref, DerefMut};
use std::{array, fmt};

/// A vector's numbers, padded with zeros. No sum or product of a few `f32`s overflows in them.
pub(crate) type Lanes = [f64; 4];

/// One to four numbers: a value or a velocity, as an animation sees it. It dereferences to a slice.
///
/// ```
/// # use dacapo::animation::Vector;
/// let mut velocity = Vector::from([3.0, -4.0]);
/// velocity[0] = 5.0;
/// assert_eq!(*velocity.map(f32::abs), [5.0, 4.0]);
/// ```
///
/// An array of any other length does not compile:
///
/// ```compile_fail
/// dacapo::animation::Vector::from([0.0; 5]);
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Vector {
    /// Zero from `len` on.
    numbers: [f32; 4],
    len: u8,
}

impl Vector {
    /// Copies `numbers`, or returns `None` unless there are one to four.
    pub fn from_slice(numbers: &[f32]) -> Option<Self> {
        (1..=4).contains(&numbers.len()).then(|| Self::padded(numbers))
    }

    /// The numbers, padded with zeros.
    #[inline]
    pub fn to_array(self) -> [f32; 4] {
        self.numbers
    }

    /// As many zeros as this vector has dimensions.
    #[inline]
    #[must_use]
    pub fn zeroed(self) -> Self {
        Self { numbers: [0.0; 4], len: self.len }
    }

    /// Applies `change` to each number.
    #[must_use]
    pub fn map(mut self, mut change: impl FnMut(f32) -> f32) -> Self {
        self.iter_mut().for_each(|number| *number = change(*number));
        self
    }

    /// Whether no number is NaN or infinite.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.numbers.iter().all(|number| number.is_finite())
    }

    #[inline]
    fn padded(numbers: &[f32]) -> Self {
        Self { numbers: array::from_fn(|i| numbers.get(i).copied().unwrap_or(0.0)), len: numbers.len() as u8 }
    }

    #[inline]
    pub(crate) fn lanes(self) -> Lanes {
        self.numbers.map(f64::from)
    }

    /// A vector with the same dimensions. A number too large for `f32` saturates, so the result stays finite.
    #[inline]
    pub(crate) fn with(self, number: impl Fn(usize) -> f64) -> Self {
        let narrow = |i| if i < usize::from(self.len) { (number(i) as f32).clamp(f32::MIN, f32::MAX) } else { 0.0 };
        Self { numbers: array::from_fn(narrow), len: self.len }
    }
}

impl From<f32> for Vector {
    #[inline]
    fn from(number: f32) -> Self {
        Self::padded(&[number])
    }
}

impl<const N: usize> From<[f32; N]> for Vector {
    fn from(numbers: [f32; N]) -> Self {
        const { assert!(N >= 1 && N <= 4, "a vector has 1 to 4 dimensions; animate a larger value in parts") };
        Self::padded(&numbers)
    }
}

impl Deref for Vector {
    type Target = [f32];

    #[inline]
    fn deref(&self) -> &[f32] {
        &self.numbers[..usize::from(self.len)]
    }
}

impl DerefMut for Vector {
    #[inline]
    fn deref_mut(&mut self) -> &mut [f32] {
        &mut self.numbers[..usize::from(self.len)]
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
