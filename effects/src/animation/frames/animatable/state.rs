//! The handle of an animated value.

use std::fmt;
use std::sync::Arc;

use dacapo_runtime::{snapshot, transaction, untracked};

use super::bounds::Bounds;
use super::request::{AnimateDecay, AnimateTo};
use super::result::AnimationResult;
use super::run::Shared;
use crate::animation::frames::error::AnimationError;
use crate::animation::maths::{AnimationValue, Spec, SpecError, Vector, check_vector, made_finite};
use crate::handle::handle;

/// A value that can be animated from any task. The newest call wins, and carries on from the value and the velocity
/// that it finds.
///
/// It is a handle: clones share the value, and compare equal to each other and to nothing else, so it can be a key. It
/// works in any number of compositions, on the frames of the one that awaits the call, or in a plain Tokio task.
///
/// Its [value](Self::value), [velocity](Self::velocity), [target](Self::target) and [running flag](Self::is_running)
/// are observable state. They change together: a pass, a flow or a [`snapshot`] never sees a mixture of two moments.
///
/// To follow a value that a composable works out, [`animate_as_state`](crate::animation::animate_as_state) is the
/// better choice. An effect that is restarted drops its animation, so the next one would start from rest.
///
/// ```
/// # use dacapo::prelude::*;
/// # #[tokio::main(flavor = "current_thread", start_paused = true)]
/// # async fn main() -> Result<(), EffectError> {
/// let volume = Animatable::new(0.0);
/// volume.animate_to(1.0).with(tween(300)).await?;
/// assert_eq!(volume.value(), 1.0);
/// # Ok(())
/// # }
/// ```
pub struct Animatable<T>(Arc<Shared<T>>);

handle!(Animatable<T>);

impl<T: AnimationValue> Animatable<T> {
    /// A value at rest, with no bounds. In `value`, a NaN counts as 0 and an infinity as the furthest `f32`.
    #[track_caller]
    pub fn new(value: T) -> Self {
        Self(Arc::new(Shared::new(made_finite(value))))
    }

    /// The value as of the latest frame.
    pub fn value(&self) -> T {
        self.0.motion.with(|motion| motion.value.clone())
    }

    /// The change of the value's [vector](AnimationValue::to_vector) per second. It is 0 at rest.
    pub fn velocity(&self) -> Vector {
        self.0.motion.with(|motion| motion.velocity)
    }

    /// Where the latest call was heading, whether or not it got there. Its readers do not run again on each frame.
    pub fn target(&self) -> T {
        self.0.status.with(|status| status.target.clone())
    }

    /// Whether an animation is under way. It stays true when one takes over from another, and its readers do not run
    /// again on each frame.
    pub fn is_running(&self) -> bool {
        self.0.status.with(|status| status.is_running)
    }

    /// Animates to `target` when awaited: by default with the type's [default spring](crate::animation::Spec::default),
    /// and from the present velocity.
    ///
    /// From rest, the next frame shows the start and the one after it moves. An animation that takes over from another
    /// moves in the very next frame, so a target that changes on every frame is still followed.
    ///
    /// # Errors
    ///
    /// [`Interrupted`](AnimationError::Interrupted) if a later call takes over. [`Invalid`](AnimationError::Invalid) if
    /// the [animation cannot be made](crate::animation::Animation::with_velocity); one that is running then carries on.
    ///
    /// # Panics
    ///
    /// Outside a composition, awaiting it panics unless it is in a Tokio runtime with time enabled.
    ///
    /// # Cancel safety
    ///
    /// Dropping the future leaves the value at rest where it is.
    pub fn animate_to(&self, target: T) -> AnimateTo<T> {
        AnimateTo::new(self.0.clone(), target)
    }

    /// Coasts from `velocity`, in units per second, when awaited: by default with
    /// [`exponential_decay`](crate::animation::exponential_decay).
    ///
    /// ```
    /// # use dacapo::{animation::*, EffectError};
    /// # #[tokio::main(flavor = "current_thread", start_paused = true)]
    /// # async fn main() -> Result<(), EffectError> {
    /// let puck = Animatable::new(0.0);
    /// puck.set_bounds(Some(0.0), Some(100.0))?;
    /// let hit = puck.animate_decay(600.0).await?;
    /// assert_eq!((hit.reason, hit.value), (EndReason::BoundReached, 100.0));
    ///
    /// let rebound = puck.animate_decay(hit.velocity.map(|speed| -speed)).await?;
    /// assert_eq!(rebound.reason, EndReason::Finished);
    /// # Ok(())
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`animate_to`](Self::animate_to).
    ///
    /// # Panics
    ///
    /// Outside a composition, awaiting it panics unless it is in a Tokio runtime with time enabled.
    ///
    /// # Cancel safety
    ///
    /// Dropping the future leaves the value at rest where it is.
    pub fn animate_decay(&self, velocity: impl Into<Vector>) -> AnimateDecay<T> {
        AnimateDecay::new(self.0.clone(), velocity.into())
    }

    /// Interrupts any animation, and sets the value and the target to `value`, kept within the bounds. It takes no
    /// frame.
    ///
    /// # Errors
    ///
    /// [`Invalid`](AnimationError::Invalid) if `value` is not finite or has other dimensions, and then nothing changes.
    /// [`Interrupted`](AnimationError::Interrupted) if a later call comes before the running animation has let go.
    ///
    /// # Cancel safety
    ///
    /// Dropped while it waits, it has stopped the animation and not set the value.
    pub async fn snap_to(&self, value: T) -> Result<(), AnimationError> {
        check_vector("value", value.to_vector(), self.0.shape())?;
        self.0.exclusively(|_| async { self.0.snap(&value) }).await
    }

    /// Interrupts any animation, and leaves the value at rest where it is. The target stays.
    ///
    /// # Errors
    ///
    /// [`Interrupted`](AnimationError::Interrupted) if a later call comes before the running animation has let go.
    ///
    /// # Cancel safety
    ///
    /// Once it has been polled, the animation stops even if this future is dropped.
    pub async fn stop(&self) -> Result<(), AnimationError> {
        self.0.exclusively(|_| async { self.0.rest() }).await
    }

    /// The lower and the upper bound.
    pub fn bounds(&self) -> (Option<T>, Option<T>) {
        self.0.motion.with(|motion| motion.bounds.as_deref().map_or((None, None), Bounds::ends))
    }

    /// Keeps each dimension of the value between those of `lower` and `upper`. `None`, or an infinity in one dimension,
    /// leaves that side open.
    ///
    /// A value at rest is moved inside now. An animation ends with
    /// [`BoundReached`](crate::animation::EndReason::BoundReached) in the first frame that would be outside. The target
    /// is never changed.
    ///
    /// # Errors
    ///
    /// If a bound has a NaN or other dimensions than the value, or no finite value lies between the two. The old bounds
    /// then stay.
    pub fn set_bounds(&self, lower: Option<T>, upper: Option<T>) -> Result<(), SpecError> {
        let bounds = Bounds::new(lower, upper, self.0.shape())?.map(Arc::new);
        transaction(|| {
            let is_running = untracked(|| self.is_running());
            self.0.motion.update(|motion| {
                motion.bounds.clone_from(&bounds);
                if !is_running && let Some(clamped) = motion.clamp(motion.value.to_vector()) {
                    motion.value = clamped;
                }
            });
        });
        Ok(())
    }

    /// For an owner that drops this future only to call it again, or to leave: the value then stays in motion.
    pub(in crate::animation) fn follow(
        &self,
        target: T,
        spec: Spec<T>,
        on_end: impl FnMut(AnimationResult<T>) + Send + 'static,
    ) -> impl Future<Output = Result<(), AnimationError>> {
        self.0.follow(target, spec, on_end)
    }
}

impl<T: AnimationValue + Default> Default for Animatable<T> {
    #[track_caller]
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: AnimationValue + fmt::Debug> fmt::Debug for Animatable<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, velocity, target, is_running) =
            untracked(|| snapshot(|| (self.value(), self.velocity(), self.target(), self.is_running())));
        f.debug_struct("Animatable")
            .field("value", &value)
            .field("velocity", &velocity)
            .field("target", &target)
            .field("is_running", &is_running)
            .finish()
    }
}
