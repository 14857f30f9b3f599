//! Setting up an anchored draggable.

use dacapo_runtime::{Cx, remember};

use super::AnchoredDraggableState;
use crate::animation::{Animation, Decay, Spec, tween};
use crate::gesture::settling::Settling;
use crate::gesture::{GestureError, Threshold};

/// An [`AnchoredDraggableState`] with the default settings, kept while this call is in the composition.
///
/// For other settings, [`remember`] the result of a [builder](AnchoredDraggableState::builder).
///
/// ```
/// # use dacapo::{gesture::*, prelude::*};
/// #[composable]
/// fn drawer(cx: &mut Cx, width: f32) {
///     let drawer = remember_anchored_draggable_state(cx, false);
///     launched_effect(cx, (&drawer, width), async |(drawer, width)| {
///         drawer.update_anchors_to(Anchors::new([(false, -width), (true, 0.0)])?, drawer.target_value());
///         Ok(())
///     });
/// }
/// ```
#[track_caller]
pub fn remember_anchored_draggable_state<T>(cx: &mut Cx, initial: T) -> AnchoredDraggableState<T>
where
    T: Clone + PartialEq + Send + Sync + 'static,
{
    remember(cx, || AnchoredDraggableState::new(initial))
}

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
#[must_use]
pub struct AnchoredDraggableBuilder<T> {
    pub(super) initial: T,
    pub(super) rules: Settling<T>,
    pub(super) decay: Decay,
}

impl<T: Clone + PartialEq + Send + Sync + 'static> AnchoredDraggableBuilder<T> {
    pub(super) fn new(initial: T) -> Self {
        Self { initial, rules: Settling::new(tween(300), Threshold::fraction(0.5)), decay: Decay::default() }
    }

    /// How it animates to an anchor. The default is a tween of 300 ms.
    pub fn spec(mut self, spec: impl Into<Spec<f32>>) -> Self {
        self.rules.spec = spec.into();
        self
    }

    /// How it coasts, when a release is fast enough to reach the anchor. The default is the exponential decay.
    pub fn decay(mut self, decay: impl Into<Decay>) -> Self {
        self.decay = decay.into();
        self
    }

    /// The distance that a slow drag must exceed to settle on the next anchor. The default is half the gap.
    pub fn threshold(mut self, threshold: Threshold) -> Self {
        self.rules.threshold = threshold;
        self
    }

    /// The speed from which a release goes on to the next anchor, however short the drag. The default is 125.
    pub fn velocity_threshold(mut self, speed: f32) -> Self {
        self.rules.velocity_threshold = speed;
        self
    }

    /// Asks `confirm` before a move or a release makes a value current; false vetoes it. Calls that name their value
    /// are not vetoed.
    ///
    /// It may be asked many times in one gesture. It may read the state, but changing it from there panics.
    pub fn confirm_value_change(mut self, confirm: impl Fn(&T) -> bool + Send + Sync + 'static) -> Self {
        self.rules.confirm = Box::new(confirm);
        self
    }

    /// Makes the state, which has no anchors yet.
    ///
    /// # Errors
    ///
    /// If a threshold is negative or NaN, or a parameter of the spec or the decay is out of range.
    pub fn build(self) -> Result<AnchoredDraggableState<T>, GestureError> {
        self.rules.check()?;
        Animation::decay(&self.decay, 0.0, 1.0)?;
        Ok(AnchoredDraggableState::of(self))
    }
}
