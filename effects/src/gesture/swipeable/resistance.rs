//! How far a swipeable gives past its ends.

use std::f32::consts::FRAC_PI_2;

use crate::gesture::GestureError;
use crate::gesture::error::{check_finite, check_not_negative};

/// How a [`SwipeableState`](super::SwipeableState) gives when it is pulled past an end.
///
/// It follows less and less, and stops at basis / factor once it has been pulled by the basis.
///
/// ```
/// # use dacapo::gesture::Resistance;
/// let only_at_the_far_end = Resistance::new().basis(200.0).factor_at_min(0.0).factor_at_max(5.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Resistance {
    basis: Option<f32>,
    at_min: f32,
    at_max: f32,
}

impl Resistance {
    /// It does not give at all.
    pub const RIGID: Self = Self { basis: None, at_min: 0.0, at_max: 0.0 };

    /// It gives by up to a tenth of the anchors' range.
    pub const fn new() -> Self {
        Self { basis: None, at_min: 10.0, at_max: 10.0 }
    }

    /// The pull beyond which it gives no more. The default is the anchors' range.
    pub const fn basis(self, basis: f32) -> Self {
        Self { basis: Some(basis), ..self }
    }

    /// The stiffness below the lowest anchor, where 0 means rigid. The default is 10.
    pub const fn factor_at_min(self, factor: f32) -> Self {
        Self { at_min: factor, ..self }
    }

    /// The stiffness above the highest anchor, where 0 means rigid. The default is 10.
    pub const fn factor_at_max(self, factor: f32) -> Self {
        Self { at_max: factor, ..self }
    }

    pub(super) fn check(self) -> Result<(), GestureError> {
        let basis = ("basis of the resistance", self.basis.unwrap_or(0.0));
        [basis, ("resistance at the minimum", self.at_min), ("resistance at the maximum", self.at_max)]
            .into_iter()
            .try_for_each(|(name, number)| check_finite(name, number).and(check_not_negative(name, number)))
    }

    /// The [basis](Self::basis), where the outer anchors are `range` apart.
    pub fn basis_for(self, range: f32) -> f32 {
        self.basis.unwrap_or(range)
    }

    /// How far it gives when it is pulled `overflow` past an end, where the outer anchors are `range` apart. Both that
    /// and the answer are negative below the lowest anchor. The curve is a quarter of a sine wave.
    pub fn give(self, overflow: f32, range: f32) -> f32 {
        let basis = self.basis_for(range);
        let factor = if overflow < 0.0 { self.at_min } else { self.at_max };
        if basis == 0.0 || factor == 0.0 {
            return 0.0;
        }
        basis * ((overflow / basis).clamp(-1.0, 1.0) * FRAC_PI_2).sin() / factor
    }
}

impl Default for Resistance {
    fn default() -> Self {
        Self::new()
    }
}
