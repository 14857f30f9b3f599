//! The awaitable calls of an `Animatable`, with their optional arguments.

use std::fmt;
use std::pin::Pin;
use std::sync::Arc;

use parking_lot::Mutex;

use super::result::AnimationResult;
use super::run::Shared;
use crate::animation::frames::error::AnimationError;
use crate::animation::maths::{Animation, AnimationValue, Decay, Spec, SpecError, Vector};

/// The mutex is never locked. It makes the call `Sync` without asking that of the callback.
type OnFrame<T> = Option<Mutex<Box<dyn FnMut(&T, Vector) + Send>>>;
type Running<T> = Pin<Box<dyn Future<Output = Result<AnimationResult<T>, AnimationError>> + Send>>;

/// The call made by [`Animatable::animate_to`](crate::animation::Animatable::animate_to).
///
/// It borrows nothing, and its future is `Send`. That method gives the errors and the cancel safety.
///
/// ```
/// # use dacapo::prelude::*;
/// # #[tokio::main(flavor = "current_thread", start_paused = true)]
/// # async fn main() -> Result<(), EffectError> {
/// let x = Animatable::new(0.0);
/// let (sender, frames) = std::sync::mpsc::channel();
/// x.animate_to(0.0).velocity(900.0).on_frame(move |&x, _| _ = sender.send(x)).await?;
/// assert!(frames.try_iter().any(|x| x > 5.0));
/// # Ok(())
/// # }
/// ```
#[must_use = "an animation does nothing until it is awaited"]
pub struct AnimateTo<T> {
    shared: Arc<Shared<T>>,
    target: T,
    spec: Spec<T>,
    velocity: Option<Vector>,
    on_frame: OnFrame<T>,
}

impl<T: AnimationValue> AnimateTo<T> {
    pub(super) fn new(shared: Arc<Shared<T>>, target: T) -> Self {
        Self { shared, target, spec: Spec::default(), velocity: None, on_frame: None }
    }

    /// Sets the spec. The default is [`Spec::default`].
    pub fn with(self, spec: impl Into<Spec<T>>) -> Self {
        Self { spec: spec.into(), ..self }
    }

    /// Sets the initial velocity, in units per second. The default is the present one.
    pub fn velocity(self, velocity: impl Into<Vector>) -> Self {
        Self { velocity: Some(velocity.into()), ..self }
    }

    /// Calls `callback` with the value and the velocity of each frame, the last included, just after they are written.
    /// What it writes shows in that same frame.
    ///
    /// # Panics
    ///
    /// A panic in `callback` is resumed in the awaiting task.
    pub fn on_frame(self, callback: impl FnMut(&T, Vector) + Send + 'static) -> Self {
        Self { on_frame: Some(Mutex::new(Box::new(callback))), ..self }
    }
}

impl<T: AnimationValue> IntoFuture for AnimateTo<T> {
    type Output = Result<AnimationResult<T>, AnimationError>;
    type IntoFuture = Running<T>;

    fn into_future(self) -> Running<T> {
        let Self { shared, target, spec, velocity, on_frame } = self;
        run(shared, on_frame, move |from, present| {
            Animation::with_velocity(&spec, from, target.clone(), velocity.unwrap_or(present))
        })
    }
}

impl<T: fmt::Debug> fmt::Debug for AnimateTo<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnimateTo").field("target", &self.target).field("spec", &self.spec).finish_non_exhaustive()
    }
}

/// The call made by [`Animatable::animate_decay`](crate::animation::Animatable::animate_decay).
///
/// It borrows nothing, and its future is `Send`. That method gives the errors and the cancel safety.
#[must_use = "an animation does nothing until it is awaited"]
pub struct AnimateDecay<T> {
    shared: Arc<Shared<T>>,
    velocity: Vector,
    decay: Decay,
    on_frame: OnFrame<T>,
}

impl<T: AnimationValue> AnimateDecay<T> {
    pub(super) fn new(shared: Arc<Shared<T>>, velocity: Vector) -> Self {
        Self { shared, velocity, decay: Decay::default(), on_frame: None }
    }

    /// Sets the decay. The default is [`Decay::default`].
    pub fn with(self, decay: impl Into<Decay>) -> Self {
        Self { decay: decay.into(), ..self }
    }

    /// As [`AnimateTo::on_frame`].
    pub fn on_frame(self, callback: impl FnMut(&T, Vector) + Send + 'static) -> Self {
        Self { on_frame: Some(Mutex::new(Box::new(callback))), ..self }
    }
}

impl<T: AnimationValue> IntoFuture for AnimateDecay<T> {
    type Output = Result<AnimationResult<T>, AnimationError>;
    type IntoFuture = Running<T>;

    fn into_future(self) -> Running<T> {
        let Self { shared, velocity, decay, on_frame } = self;
        run(shared, on_frame, move |from, _| Animation::decay(&decay, from, velocity))
    }
}

impl<T> fmt::Debug for AnimateDecay<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { velocity, decay, .. } = self;
        f.debug_struct("AnimateDecay").field("velocity", velocity).field("decay", decay).finish_non_exhaustive()
    }
}

fn run<T: AnimationValue>(
    shared: Arc<Shared<T>>,
    mut on_frame: OnFrame<T>,
    make: impl Fn(T, Vector) -> Result<Animation<T>, SpecError> + Send + 'static,
) -> Running<T> {
    let on_frame =
        move |value: &T, velocity| on_frame.iter_mut().for_each(|callback| callback.get_mut()(value, velocity));
    Box::pin(async move { shared.animate(make, on_frame).await })
}
