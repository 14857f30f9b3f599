//! Setting up an anchored draggable.

use super::shared::Settings;
use super::state::AnchoredDraggableState;
use crate::animation::{Animation, Decay, Spec};
use crate::gesture::{GestureError, Threshold};

/// The settings of an [`AnchoredDraggableState`].
///
/// ```
/// # use dacapo::{animation::*, gesture::*};
/// let row = AnchoredDraggableState::builder("shown")
///     .spec(spring())
///     .threshold(Threshold::fixed(80.0))
///     .confirm_value_change(|&value| value != "deleted")
///     .build()?;
/// # Ok::<(), GestureError>(())
/// ```
#[derive(Debug)]
#[must_use = "a builder does nothing until `build` is called"]
pub struct AnchoredDraggableBuilder<T> {
    initial: T,
    settings: Settings<T>,
}

impl<T: Clone + PartialEq + Send + Sync + 'static> AnchoredDraggableState<T> {
    /// Sets up a state with other settings than the default ones.
    pub fn builder(initial: T) -> AnchoredDraggableBuilder<T> {
        AnchoredDraggableBuilder { initial, settings: Settings::default() }
    }
}

impl<T: Clone + PartialEq + Send + Sync + 'static> AnchoredDraggableBuilder<T> {
    /// How it animates to an anchor. The default is a tween of 300 ms.
    pub fn spec(mut self, spec: impl Into<Spec<f32>>) -> Self {
        self.settings.rules.spec = spec.into();
        self
    }

    /// How it coasts, when a release is fast enough to reach the anchor. The default is the exponential decay.
    pub fn decay(mut self, decay: impl Into<Decay>) -> Self {
        self.settings.decay = decay.into();
        self
    }

    /// The distance that a slow drag must exceed to settle on the next anchor. The default is half the gap.
    pub fn threshold(mut self, threshold: Threshold) -> Self {
        self.settings.rules.threshold = threshold;
        self
    }

    /// The speed from which a release goes on to the next anchor, however short the drag. The default is 125.
    pub fn velocity_threshold(mut self, speed: f32) -> Self {
        self.settings.rules.velocity_threshold = speed;
        self
    }

    /// Asks `confirm` before a move or a release makes a value current; false vetoes it. Calls that name their value
    /// are not vetoed.
    ///
    /// It may be asked many times in one gesture. It may read the state.
    ///
    /// # Panics
    ///
    /// Changing the state from inside `confirm` panics.
    pub fn confirm_value_change(mut self, confirm: impl Fn(&T) -> bool + Send + Sync + 'static) -> Self {
        self.settings.rules.confirm = Box::new(confirm);
        self
    }

    /// Makes the state, which has no anchors yet.
    ///
    /// # Errors
    ///
    /// If a threshold is negative or NaN, or a parameter of the spec or the decay is out of range.
    pub fn build(self) -> Result<AnchoredDraggableState<T>, GestureError> {
        self.settings.rules.check()?;
        Animation::decay(&self.settings.decay, 0.0, 1.0)?;
        Ok(AnchoredDraggableState::of(self.initial, self.settings))
    }
}
