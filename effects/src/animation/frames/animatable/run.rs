//! What the calls of an `Animatable` do under its lock.
//!
//! A call that is interrupted leaves the value in motion, so that its successor carries on with no gap. Whichever call
//! is the last to go brings it to rest.

use std::ops::ControlFlow;
use std::sync::Arc;

use dacapo_runtime::{State, transaction, untracked};
use parking_lot::Mutex;
use tokio::time::Instant;

use super::motion::Motion;
use super::result::{AnimationResult, EndReason};
use crate::animation::frames::error::AnimationError;
use crate::animation::frames::play::{Frame, play};
use crate::animation::maths::{Animation, AnimationValue, Spec, SpecError, Vector};
use crate::mutator::{Mutator, Permit, Priority};

/// A frame writes only `motion`. Whatever writes both states does so in a transaction.
pub(super) struct Shared<T> {
    pub(super) motion: State<Motion<T>>,
    pub(super) status: State<Status<T>>,
    lock: Mutator,
    /// The latest frame of an animation that was cut short, for the one that takes over.
    handed_over: Mutex<Option<Instant>>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Status<T> {
    pub(super) target: T,
    pub(super) is_running: bool,
}

impl<T: AnimationValue> Shared<T> {
    #[track_caller]
    pub(super) fn new(value: T) -> Self {
        Self {
            status: State::new(Status { target: value.clone(), is_running: false }),
            motion: State::new(Motion { velocity: value.to_vector().zeroed(), value, bounds: None }),
            lock: Mutator::new(),
            handed_over: Mutex::new(None),
        }
    }

    /// Plays what `make` returns for the present value and velocity.
    pub(super) async fn animate(
        self: &Arc<Self>,
        make: impl Fn(T, Vector) -> Result<Animation<T>, SpecError>,
        on_frame: impl FnMut(&T, Vector) + Send + 'static,
    ) -> Result<AnimationResult<T>, AnimationError> {
        // Made before the lock is asked for, so that bad input interrupts nothing.
        let seen = self.present();
        let animation = make(seen.0.clone(), seen.1)?;

        // A call can come between the last frame and this task's next poll. By then there is nothing to interrupt.
        let ending = Arc::new(Mutex::new(None));
        let on_end = {
            let ending = ending.clone();
            move |result| *ending.lock() = Some(result)
        };
        let body = |permit| async move {
            let present = self.present();
            let animation = if present == seen { animation } else { make(present.0, present.1)? };
            self.play(&permit, animation, on_frame, on_end).await;
            Ok::<(), SpecError>(())
        };
        let outcome = self.exclusively(body).await;
        let ending = ending.lock().take();
        match (ending, outcome) {
            (Some(result), _) => Ok(result),
            (None, Ok(Err(invalid))) => Err(invalid.into()),
            (None, outcome) => Err(outcome.err().unwrap_or(AnimationError::Interrupted)),
        }
    }

    /// Unlike `animate`, it leaves the value in motion when it is dropped.
    pub(super) async fn follow(
        self: &Arc<Self>,
        target: T,
        spec: Spec<T>,
        on_end: impl FnMut(AnimationResult<T>) + Send + 'static,
    ) -> Result<(), AnimationError> {
        let body = |permit| async move {
            let (value, velocity) = self.present();
            self.play(&permit, Animation::with_velocity(spec, value, target, velocity)?, |_, _| {}, on_end).await;
            Ok(())
        };
        self.take_over(body).await?
    }

    async fn play(
        self: &Arc<Self>,
        permit: &Permit,
        animation: Animation<T>,
        mut on_frame: impl FnMut(&T, Vector) + Send + 'static,
        mut on_end: impl FnMut(AnimationResult<T>) + Send + 'static,
    ) {
        self.begin(&animation);
        let start = self.handed_over.lock().take();
        let mut baton = Baton { shared: self.clone(), time: start };
        play(permit, animation, start, move |mut frame| {
            let ending = baton.shared.show(&mut frame);
            baton.hold((ending.is_none() && !frame.is_resting).then_some(frame.time));
            on_frame(&frame.value, frame.velocity);
            let Some(reason) = ending else { return ControlFlow::Continue(()) };
            on_end(AnimationResult { reason, value: frame.value, velocity: frame.velocity });
            ControlFlow::Break(())
        })
        .await;
    }

    pub(super) async fn exclusively<F: Future>(
        &self,
        body: impl FnOnce(Permit) -> F,
    ) -> Result<F::Output, AnimationError> {
        // If this is refused, another call is under way, and will come here in its turn.
        scopeguard::defer!(_ = self.lock.try_mutate(|| self.rest()));
        self.take_over(body).await
    }

    /// All calls have one priority, so none is refused.
    async fn take_over<F: Future>(&self, body: impl FnOnce(Permit) -> F) -> Result<F::Output, AnimationError> {
        self.lock.mutate_with(Priority::Default, body).await.map_err(|_| AnimationError::Interrupted)
    }

    /// A vector with the value's dimensions.
    pub(super) fn shape(&self) -> Vector {
        untracked(|| self.motion.with(|motion| motion.velocity))
    }

    fn present(&self) -> (T, Vector) {
        untracked(|| self.motion.with(|motion| (motion.value.clone(), motion.velocity)))
    }

    fn begin(&self, animation: &Animation<T>) {
        transaction(|| {
            self.motion.update(|motion| motion.velocity = animation.initial_velocity());
            self.status.set(Status { target: animation.target().clone(), is_running: true });
        });
    }

    /// Writes the frame, with its value kept within the bounds. Returns why the animation ends there, if it does.
    #[inline]
    fn show(&self, frame: &mut Frame<T>) -> Option<EndReason> {
        if !frame.is_last && self.motion.update(|motion| motion.try_move(frame)) {
            return None;
        }
        let mut clamped = None;
        transaction(|| {
            self.motion.update(|motion| {
                clamped = motion.clamp(frame.vector);
                motion.value = clamped.as_ref().unwrap_or(&frame.value).clone();
            });
            self.write_rest();
        });
        let reason = if frame.is_last && clamped.is_none() { EndReason::Finished } else { EndReason::BoundReached };
        if let Some(clamped) = clamped {
            frame.value = clamped;
        }
        Some(reason)
    }

    pub(super) fn snap(&self, value: &T) {
        *self.handed_over.lock() = None;
        transaction(|| {
            let target = self.motion.update(|motion| {
                motion.value = motion.clamp(value.to_vector()).unwrap_or_else(|| value.clone());
                motion.velocity = motion.velocity.zeroed();
                motion.value.clone()
            });
            self.status.set(Status { target, is_running: false });
        });
    }

    pub(super) fn rest(&self) {
        *self.handed_over.lock() = None;
        if untracked(|| self.status.with(|status| status.is_running)) {
            transaction(|| self.write_rest());
        }
    }

    fn write_rest(&self) {
        self.motion.update(|motion| motion.velocity = motion.velocity.zeroed());
        self.status.update(|status| status.is_running = false);
    }
}

/// Hands on the time of the latest frame when the animation is dropped, which saves a lock on every frame.
struct Baton<T> {
    shared: Arc<Shared<T>>,
    time: Option<Instant>,
}

impl<T> Baton<T> {
    fn hold(&mut self, time: Option<Instant>) {
        self.time = time;
    }
}

impl<T> Drop for Baton<T> {
    fn drop(&mut self) {
        if self.time.is_some() {
            *self.shared.handed_over.lock() = self.time;
        }
    }
}
