//! [`remember_infinite_transition`].

use std::fmt;
use std::sync::Arc;

use dacapo_runtime::{Cx, ReadState, remember, remember_keyed};

use super::ensemble::{Ensemble, Origin};
use crate::animation::maths::{Animation, AnimationValue, Spec};
use crate::handle::handle;

/// Remembers a clock for values that keep moving for as long as they are in the composition.
///
/// It asks for frames only while it has such values. When [motion is off](crate::animation::DURATION_SCALE), they rest
/// on their targets.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn pulse(cx: &mut Cx) {
///     let forever = remember_infinite_transition(cx);
///     let alpha = forever.animate(cx, 0.3, 1.0, infinite_repeatable(tween(800)).reverse());
///     println!("{}", alpha.get());
/// }
/// ```
#[track_caller]
pub fn remember_infinite_transition(cx: &mut Cx) -> InfiniteTransition {
    let ensemble = remember(cx, Ensemble::new);
    ensemble.drive(cx, "infinite_transition", |_| {});
    InfiniteTransition(ensemble)
}

/// The clock made by [`remember_infinite_transition`]. It is a handle: clones are equal.
pub struct InfiniteTransition(Arc<Ensemble>);

handle!(InfiniteTransition);

impl InfiniteTransition {
    /// A value that plays `spec` between `from` and `to`, for as long as this call is in the composition.
    ///
    /// A new `from` or `to` starts it afresh in the next frame, and only then is a new `spec` taken up. That is usually
    /// an [`infinite_repeatable`](crate::animation::infinite_repeatable); with one that ends, the value stays on `to`.
    ///
    /// A value that is not finite, or a spec that is out of range, fails the nearest boundary with a
    /// [`SpecError`](crate::animation::SpecError).
    #[track_caller]
    pub fn animate<T: AnimationValue>(&self, cx: &mut Cx, from: T, to: T, spec: impl Into<Spec<T>>) -> ReadState<T> {
        let member = remember_keyed(cx, self, |_| self.0.join(from.clone()));
        let start = |(_, from, to)| {
            Animation::new(spec, from, to).map(|animation| member.start(&self.0, animation, Origin::NextFrame))
        };
        if let Err(error) = remember_keyed(cx, (self, &from, &to), start) {
            cx.fail(error);
        }
        member.state()
    }
}

impl fmt::Debug for InfiniteTransition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InfiniteTransition").finish_non_exhaustive()
    }
}
