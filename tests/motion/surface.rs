//! The traits that the public types promise.

use dacapo::animation::*;
use dacapo::gesture::*;
use dacapo::prelude::*;
use dacapo::saved::{FormatError, SaveRegistry, SaveableHolder, SavedState};
use dacapo::testing::TestComposition;

#[test]
fn the_types_can_be_shared_between_threads() {
    fn shared<T: Send + Sync>() {}
    shared::<(Mutator, Animatable<f32>, AnimateTo<f32>, AnimateDecay<f32>, AnimationResult<f32>, AnimationError)>();
    shared::<(Animation<f32>, Spec<f32>, Decay, Easing, Repeatable<Keyframes<f32>>, ArcSpec, Tween)>();
    shared::<(Transition<bool>, InfiniteTransition, Visibility)>();
    shared::<(GestureCall<'static, f32, Decay>, DragGesture, Drag, DragScope, NestedScroll, GestureError)>();
    shared::<(AnchoredDraggableState<u8>, AnchoredDraggableBuilder<u8>, SwipeableState<u8>, SwipeableBuilder<u8>)>();
    shared::<(ScrollState, ScrollController, Anchors<u8>, Threshold, VelocityTracker)>();
    shared::<(SaveRegistry, SaveableHolder, SavedState, FormatError)>();
}

#[test]
fn thresholds_compare_by_value_and_functions_by_identity() {
    let all = || [Threshold::fixed(0.5), Threshold::fixed(1.0), Threshold::fraction(0.5), Threshold::by(|_, _| 0.5)];
    for (i, first) in all().iter().enumerate() {
        assert_eq!(*first, first.clone());
        assert!(all().iter().enumerate().all(|(j, second)| (first == second) == (i == j && i < 3)));
    }
}

#[tokio::test(start_paused = true)]
async fn a_remembered_animatable_keeps_its_first_value() {
    let initial = State::new(1);
    let app = TestComposition::new(with_captures(&initial, |cx, initial| {
        let x = remember_animatable(cx, initial.get());
        emit(cx, (initial.get(), x.value()));
    }));
    app.settle().await;
    initial.set(2);
    app.frame().await;
    assert_eq!(app.tree().await.trim(), "(2, 1)");
}
