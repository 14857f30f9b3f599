//! Setting up a swipeable.

use super::resistance::Resistance;
use super::shared::Settings;
use super::state::SwipeableState;
use crate::animation::Spec;
use crate::gesture::{GestureError, Threshold};

/// The settings of a [`SwipeableState`].
///
/// ```
/// # use dacapo::gesture::*;
/// let card = SwipeableState::builder("middle").threshold(Threshold::fraction(0.3)).resistance(Resistance::RIGID).build()?;
/// # Ok::<(), GestureError>(())
/// ```
#[derive(Debug)]
#[must_use = "a builder does nothing until `build` is called"]
pub struct SwipeableBuilder<T> {
    initial: T,
    settings: Settings<T>,
}

impl<T: Clone + PartialEq + Send + Sync + 'static> SwipeableState<T> {
    /// Sets up a state with other settings than the default ones.
    pub fn builder(initial: T) -> SwipeableBuilder<T> {
        SwipeableBuilder { initial, settings: Settings::default() }
    }
}

impl<T: Clone + PartialEq + Send + Sync + 'static> SwipeableBuilder<T> {
    /// How it animates to an anchor. The default is the default spring.
    pub fn spec(mut self, spec: impl Into<Spec<f32>>) -> Self {
        self.settings.rules.spec = spec.into();
        self
    }

    /// How it gives past its ends. The default is [`Resistance::new`].
    pub fn resistance(mut self, resistance: Resistance) -> Self {
        self.settings.resistance = resistance;
        self
    }

    /// The distance that a slow drag must reach to end on the next anchor. The default is 56.
    pub fn threshold(mut self, threshold: Threshold) -> Self {
        self.settings.rules.threshold = threshold;
        self
    }

    /// The speed from which a fling away from the current value goes on to the next anchor. The default is 125.
    pub fn velocity_threshold(mut self, speed: f32) -> Self {
        self.settings.rules.velocity_threshold = speed;
        self
    }

    /// Asks `confirm` about the value that a fling has picked. False sends it back to the current value instead.
    pub fn confirm_value_change(mut self, confirm: impl Fn(&T) -> bool + Send + Sync + 'static) -> Self {
        self.settings.rules.confirm = Box::new(confirm);
        self
    }

    /// Makes the state, which has no anchors yet.
    ///
    /// # Errors
    ///
    /// If a threshold is negative or NaN, a number of the resistance is negative or not finite, or a parameter of the
    /// spec is out of range.
    pub fn build(self) -> Result<SwipeableState<T>, GestureError> {
        self.settings.rules.check()?;
        self.settings.resistance.check()?;
        Ok(SwipeableState::of(self.initial, self.settings))
    }
}
