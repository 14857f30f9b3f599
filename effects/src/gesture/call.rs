//! A call that moves a state, with its optional arguments.

use std::fmt;
use std::pin::Pin;

use futures::future::BoxFuture;
use parking_lot::Mutex;

use super::GestureError;
use crate::Priority;
use crate::animation::{Decay, Spec, SpecError, try_out};

pub(super) type Running<'a, R> = BoxFuture<'a, Result<R, GestureError>>;
type Start<'a, R, S> = Box<dyn FnOnce(Priority, S) -> Running<'a, R> + Send + 'a>;

/// A call that moves a gesture state once it is awaited, and gives an `R`. Its methods are the optional arguments.
///
/// `S` is what it can be animated [`with`](Self::with), if anything. It holds a handle of its own to the state.
///
/// ```
/// # use dacapo::{Priority, animation::*, gesture::*};
/// # #[tokio::main(flavor = "current_thread", start_paused = true)]
/// # async fn main() -> Result<(), GestureError> {
/// let list = ScrollState::new(0);
/// list.animate_scroll_to(300).with(tween(200)).priority(Priority::PreventUserInput).await?;
/// assert_eq!(list.value(), 300);
/// # Ok(())
/// # }
/// ```
///
/// # Errors
///
/// [`Refused`](GestureError::Refused) if a call of higher priority is running, and
/// [`Interrupted`](GestureError::Interrupted) if a later one takes over. A number that is not finite is
/// [`Invalid`](GestureError::Invalid), and an animation that cannot start, or would never end, is a
/// [`Spec`](GestureError::Spec) error.
///
/// # Panics
///
/// Outside a composition, awaiting one that animates panics unless it is in a Tokio runtime with time enabled.
///
/// # Cancel safety
///
/// Dropping the future stops the motion where it is, and frees the state for other calls. Keep polling it or drop
/// it: while it is set aside, the call that interrupts it waits.
#[must_use = "a call does nothing until it is awaited"]
pub struct GestureCall<'a, R, S = ()> {
    priority: Priority,
    style: S,
    /// The mutex is never locked. It makes the call `Sync` without asking that of a drag's body.
    start: Mutex<Start<'a, R, S>>,
}

impl<'a, R, S> GestureCall<'a, R, S> {
    pub(super) fn new<F>(style: S, start: impl FnOnce(Priority, S) -> F + Send + 'a) -> Self
    where
        F: Future<Output = Result<R, GestureError>> + Send + 'a,
    {
        let start: Start<'a, R, S> = Box::new(|priority, style| Box::pin(start(priority, style)));
        Self { priority: Priority::Default, style, start: Mutex::new(start) }
    }

    /// Which calls this one interrupts and refuses. Unless the method that made it says otherwise, the default is
    /// [`Priority::Default`].
    pub fn priority(self, priority: Priority) -> Self {
        Self { priority, ..self }
    }
}

impl<R> GestureCall<'_, R, Spec<f32>> {
    /// The spec to animate with.
    pub fn with(self, spec: impl Into<Spec<f32>>) -> Self {
        Self { style: spec.into(), ..self }
    }
}

impl<R> GestureCall<'_, R, Decay> {
    /// The decay to coast with.
    pub fn with(self, decay: impl Into<Decay>) -> Self {
        Self { style: decay.into(), ..self }
    }
}

impl<'a, R, S> IntoFuture for GestureCall<'a, R, S> {
    type Output = Result<R, GestureError>;
    type IntoFuture = Pin<Box<dyn Future<Output = Self::Output> + Send + 'a>>;

    fn into_future(self) -> Self::IntoFuture {
        self.start.into_inner()(self.priority, self.style)
    }
}

impl<R, S: fmt::Debug> fmt::Debug for GestureCall<'_, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GestureCall")
            .field("priority", &self.priority)
            .field("with", &self.style)
            .finish_non_exhaustive()
    }
}

/// Tries `spec` out, so that a bad one is reported before it has interrupted anything.
pub(super) fn check_spec(spec: &Spec<f32>) -> Result<(), GestureError> {
    if spec.is_endless() {
        return Err(SpecError::new("the spec never ends, but a gesture must come to rest").into());
    }
    Ok(try_out(spec)?)
}
