//! Setting up a swipeable.

use dacapo_runtime::{Cx, remember};

use super::{Resistance, SwipeableState};
use crate::animation::{Spec, spring};
use crate::gesture::settling::Settling;
use crate::gesture::{GestureError, Threshold};

/// A [`SwipeableState`] with the default settings, kept while this call is in the composition.
///
/// For other settings, [`remember`] the result of a [builder](SwipeableState::builder).
///
/// ```
/// # use dacapo::{gesture::*, prelude::*};
/// #[composable]
/// fn switch(cx: &mut Cx, travel: f32) {
///     let switch = remember_swipeable_state(cx, false);
///     launched_effect(cx, (&switch, travel), async |(switch, travel)| {
///         Ok(switch.update_anchors(Anchors::new([(false, 0.0), (true, travel)])?).await?)
///     });
/// }
/// ```
#[track_caller]
pub fn remember_swipeable_state<T>(cx: &mut Cx, initial: T) -> SwipeableState<T>
where
    T: Clone + PartialEq + Send + Sync + 'static,
{
    remember(cx, || SwipeableState::new(initial))
}

/// The settings of a [`SwipeableState`].
///
/// ```
/// # use dacapo::gesture::*;
/// let card = SwipeableState::builder("middle").threshold(Threshold::fraction(0.3)).resistance(Resistance::RIGID).build()?;
/// # Ok::<(), GestureError>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct SwipeableBuilder<T> {
    pub(super) initial: T,
    pub(super) rules: Settling<T>,
    pub(super) resistance: Resistance,
}

impl<T: Clone + PartialEq + Send + Sync + 'static> SwipeableBuilder<T> {
    pub(super) fn new(initial: T) -> Self {
        Self { initial, rules: Settling::new(spring(), Threshold::fixed(56.0)), resistance: Resistance::new() }
    }

    /// How it animates to an anchor. The default is the default spring.
    pub fn spec(mut self, spec: impl Into<Spec<f32>>) -> Self {
        self.rules.spec = spec.into();
        self
    }

    /// How it gives past its ends. The default is [`Resistance::new`].
    pub fn resistance(mut self, resistance: Resistance) -> Self {
        self.resistance = resistance;
        self
    }

    /// The distance that a slow drag must reach to end on the next anchor. The default is 56.
    pub fn threshold(mut self, threshold: Threshold) -> Self {
        self.rules.threshold = threshold;
        self
    }

    /// The speed from which a fling away from the current value goes on to the next anchor. The default is 125.
    pub fn velocity_threshold(mut self, speed: f32) -> Self {
        self.rules.velocity_threshold = speed;
        self
    }

    /// Asks `confirm` about the value that a fling has picked. False sends it back to the current value instead.
    pub fn confirm_value_change(mut self, confirm: impl Fn(&T) -> bool + Send + Sync + 'static) -> Self {
        self.rules.confirm = Box::new(confirm);
        self
    }

    /// Makes the state, which has no anchors yet.
    ///
    /// # Errors
    ///
    /// If a threshold is negative or NaN, a number of the resistance is negative or not finite, or a parameter of the
    /// spec is out of range.
    pub fn build(self) -> Result<SwipeableState<T>, GestureError> {
        self.rules.check()?;
        self.resistance.check()?;
        Ok(SwipeableState::of(self))
    }
}
