//! What dragging an element needs of a state with anchors.

use dacapo_effects::gesture::{AnchoredDraggableState, Anchors, DragGesture, GestureCall, Resistance, SwipeableState};
use dacapo_runtime::Scope;

/// What a state with anchors can rest on.
pub(super) trait Value: Clone + PartialEq + Send + Sync + 'static {}

impl<T: Clone + PartialEq + Send + Sync + 'static> Value for T {}

pub(super) trait Movable: Value {
    type Value: Value;

    fn offset(&self) -> Option<f32>;
    fn anchors(&self) -> Anchors<Self::Value>;
    fn target(&self) -> Self::Value;
    fn is_moving(&self) -> bool;
    fn allows(&self, value: &Self::Value) -> bool;
    fn resistance(&self) -> Resistance;
    fn gesture(&self) -> DragGesture;

    /// The offset before resistance.
    fn pull(&self) -> Option<f32>;

    /// Moves at once, as far as the ends allow.
    fn nudge(&self, delta: f32);

    fn animate_to(&self, value: Self::Value, scope: &Scope);
    fn snap_to(&self, value: Self::Value, scope: &Scope);

    /// Keeps the value through the change, if it still has an anchor.
    fn set_anchors(&self, anchors: Anchors<Self::Value>, scope: &Scope);
}

#[track_caller]
pub(super) fn launch<S: Send + 'static>(scope: &Scope, call: GestureCall<'static, (), S>) {
    scope.launch(async { Ok(call.await?) });
}

/// The methods that both states have under their own names.
macro_rules! forwarded {
    () => {
        fn offset(&self) -> Option<f32> {
            self.offset()
        }

        fn anchors(&self) -> Anchors<T> {
            self.anchors()
        }

        fn target(&self) -> T {
            self.target_value()
        }

        fn is_moving(&self) -> bool {
            self.is_animating() || self.is_dragging()
        }

        fn allows(&self, value: &T) -> bool {
            self.allows(value)
        }

        fn gesture(&self) -> DragGesture {
            self.gesture()
        }

        fn animate_to(&self, value: T, scope: &Scope) {
            launch(scope, self.animate_to(value));
        }

        fn snap_to(&self, value: T, scope: &Scope) {
            launch(scope, self.snap_to(value));
        }
    };
}

impl<T: Value> Movable for AnchoredDraggableState<T> {
    type Value = T;

    forwarded!();

    fn resistance(&self) -> Resistance {
        Resistance::RIGID
    }

    fn pull(&self) -> Option<f32> {
        self.offset()
    }

    fn nudge(&self, delta: f32) {
        self.dispatch_raw_delta(delta);
    }

    fn set_anchors(&self, anchors: Anchors<T>, _: &Scope) {
        let target = self.target_value();
        match anchors.position_of(&target) {
            Some(_) => self.update_anchors_to(anchors, target),
            None => self.update_anchors(anchors),
        }
    }
}

impl<T: Value> Movable for SwipeableState<T> {
    type Value = T;

    forwarded!();

    fn resistance(&self) -> Resistance {
        self.resistance()
    }

    fn pull(&self) -> Option<f32> {
        Some(within(&self.anchors(), self.offset()?) + self.overflow())
    }

    fn nudge(&self, delta: f32) {
        self.perform_drag(delta);
    }

    fn set_anchors(&self, anchors: Anchors<T>, scope: &Scope) {
        launch(scope, self.animate_to_anchors(anchors));
    }
}

pub(super) fn ends<T>(anchors: &Anchors<T>) -> Option<(f32, f32)> {
    anchors.min_position().zip(anchors.max_position())
}

pub(super) fn within<T>(anchors: &Anchors<T>, position: f32) -> f32 {
    ends(anchors).map_or(position, |(min, max)| position.clamp(min, max))
}
