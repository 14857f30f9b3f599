//! The positions at which something dragged can rest.

use std::fmt;
use std::sync::Arc;

use super::GestureError;
use super::error::{check_finite, invalid};

/// Values, each with the position at which it rests. It is cheap to clone and compares by content.
///
/// Values may share a position. In a tie, the lower position wins, then a state's current value, and then the
/// value that was listed first.
///
/// ```
/// # use dacapo::gesture::*;
/// let anchors = Anchors::new([("open", 400.0), ("closed", 0.0)])?;
/// assert_eq!(anchors.position_of(&"open"), Some(400.0));
/// assert_eq!(anchors.closest(150.0), Some(&"closed"));
/// # Ok::<(), GestureError>(())
/// ```
#[derive(PartialEq)]
pub struct Anchors<T>(
    /// Sorted by position.
    Arc<[Anchor<T>]>,
);

pub(super) type Anchor<T> = (T, f32);

impl<T: PartialEq> Anchors<T> {
    /// Anchors from pairs of a value and its position, in any order.
    ///
    /// # Errors
    ///
    /// [`Invalid`](GestureError::Invalid) if a position is not finite, or a value is listed twice or differs from
    /// itself, as NaN does.
    pub fn new(anchors: impl IntoIterator<Item = (T, f32)>) -> Result<Self, GestureError> {
        // Adding 0 turns -0 into 0, which `total_cmp` would tell apart.
        let mut anchors: Vec<_> = anchors.into_iter().map(|(value, position)| (value, position + 0.0)).collect();
        for (index, (value, position)) in anchors.iter().enumerate() {
            check_finite("position of an anchor", *position)?;
            let problem = match anchors.iter().position(|(other, _)| other == value) {
                Some(first) if first == index => continue,
                Some(first) => format!("the anchors at index {first} and {index} have the same value; list each once"),
                None => format!("the value of the anchor at index {index} does not equal itself"),
            };
            return Err(invalid(problem));
        }
        anchors.sort_by(|a, b| a.1.total_cmp(&b.1));
        Ok(Self(anchors.into()))
    }

    /// Where `value` rests, if it has an anchor.
    pub fn position_of(&self, value: &T) -> Option<f32> {
        self.find(value).map(|anchor| anchor.1)
    }

    pub(super) fn find(&self, value: &T) -> Option<&Anchor<T>> {
        self.0.iter().find(|anchor| anchor.0 == *value)
    }

    /// `anchor`, or that of `current` if it has the same position.
    pub(super) fn prefer<'a>(&'a self, current: &T, anchor: &'a Anchor<T>) -> &'a Anchor<T> {
        self.find(current).filter(|home| home.1 == anchor.1).unwrap_or(anchor)
    }
}

impl<T> Anchors<T> {
    /// The value nearest to `position`. `None` if there are no anchors, or for NaN.
    pub fn closest(&self, position: f32) -> Option<&T> {
        self.nearest(position).filter(|_| !position.is_nan()).map(|anchor| &anchor.0)
    }

    /// The lowest position.
    pub fn min_position(&self) -> Option<f32> {
        self.0.first().map(|anchor| anchor.1)
    }

    /// The highest position.
    pub fn max_position(&self) -> Option<f32> {
        self.0.last().map(|anchor| anchor.1)
    }

    /// The values and their positions, from the lowest up.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&T, f32)> + ExactSizeIterator {
        self.0.iter().map(|(value, position)| (value, *position))
    }

    /// How many anchors there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn nearest(&self, position: f32) -> Option<&Anchor<T>> {
        let (lower, upper) = self.around(position)?;
        Some(if position - lower.1 <= upper.1 - position { lower } else { upper })
    }

    /// The anchor that `position` is too near to be told from.
    pub(super) fn touching(&self, position: f32) -> Option<&Anchor<T>> {
        self.nearest(position).filter(|anchor| (anchor.1 - position).abs() <= 0.5)
    }

    /// The nearest anchors at or below and at or above `position`. Beyond the range, the end anchor is both.
    pub(super) fn around(&self, position: f32) -> Option<(&Anchor<T>, &Anchor<T>)> {
        let first_from = |position| self.0.partition_point(|anchor| anchor.1 < position);
        let position = self.clamp(position);
        let index = first_from(position);
        let upper = self.0.get(index)?;
        let lower = if upper.1 > position { &self.0[first_from(self.0[index - 1].1)] } else { upper };
        Some((lower, upper))
    }

    pub(super) fn clamp(&self, position: f32) -> f32 {
        self.min_position().zip(self.max_position()).map_or(position, |(min, max)| position.clamp(min, max))
    }
}

/// How much of the way from `from` to `to` lies before `position`, in 0..=1.
pub(super) fn share(position: f32, from: f32, to: f32) -> f32 {
    // The difference of two finite `f32`s can overflow.
    let [position, from, to] = [position, from, to].map(f64::from);
    if from == to { 1.0 } else { ((position - from) / (to - from)).clamp(0.0, 1.0).abs() as f32 }
}

impl<T> Clone for Anchors<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

// Positions are never NaN.
impl<T: Eq> Eq for Anchors<T> {}

impl<T> Default for Anchors<T> {
    /// No anchors.
    fn default() -> Self {
        Self(Arc::new([]))
    }
}

impl<T: fmt::Debug> fmt::Debug for Anchors<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
