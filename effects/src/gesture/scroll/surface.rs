//! The thing that a controller moves.

use std::cmp::Ordering;

use dacapo_runtime::State;

use super::ScrollIndicator;
use crate::gesture::number::finite_or_zero;

/// Deltas are `f64`, as `f32` cannot name every pixel of a long list. They are always finite.
pub(super) trait Surface: Send + Sync {
    /// Returns what was consumed. The sign of that becomes the [`last`](Self::last) direction, unless it is `raw`.
    fn consume(&self, delta: f64, raw: bool) -> f64;

    fn last(&self) -> Ordering;

    fn can_scroll(&self, _forward: bool) -> bool {
        true
    }

    fn indicator(&self) -> Option<ScrollIndicator> {
        None
    }
}

pub(super) fn direction(consumed: f64) -> Ordering {
    consumed.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
}

pub(super) struct Custom<F> {
    consume: F,
    last: State<Ordering>,
}

impl<F> Custom<F> {
    pub(super) fn new(consume: F) -> Self {
        Self { consume, last: State::new(Ordering::Equal) }
    }
}

impl<F: Fn(f32) -> f32 + Send + Sync> Surface for Custom<F> {
    fn consume(&self, delta: f64, raw: bool) -> f64 {
        let consumed = finite_or_zero((self.consume)(finite_or_zero(delta as f32))).into();
        if !raw {
            self.last.set(direction(consumed));
        }
        consumed
    }

    fn last(&self) -> Ordering {
        self.last.get()
    }
}
