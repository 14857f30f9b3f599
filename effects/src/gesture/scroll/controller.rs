//! Who is scrolling, and the animations that scroll.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use dacapo_runtime::{Cx, Key, State, remember_keyed, untracked};

use super::surface::{Custom, Surface};
use crate::animation::{Animation, Decay, Frame, Spec, play, spline_decay};
use crate::gesture::call::{Running, check_spec};
use crate::gesture::drag::{Dragged, Follow};
use crate::gesture::error::check_finite;
use crate::gesture::nested::Route;
use crate::gesture::{DragScope, GestureCall, GestureError, ScrollSource};
use crate::handle::handle;
use crate::mutator::Permit;
use crate::{Mutator, Priority};

/// Less than this, left over from an earlier frame, is rounding.
const ROUNDING: f64 = 0.01;
/// A fling that has this much of a frame's delta left over has hit an end.
const BLOCKED: f32 = 0.5;

/// A [`ScrollableState`](super::ScrollableState) around a function, which takes a delta and returns how much of it was
/// consumed.
///
/// ```
/// # use dacapo::{gesture::*, prelude::*};
/// # #[tokio::main(flavor = "current_thread", start_paused = true)]
/// # async fn main() -> Result<(), GestureError> {
/// fn dial(angle: State<f32>) -> ScrollController {
///     ScrollController::new(move |delta| {
///         angle.update(|angle| *angle = (*angle + delta) % 360.0);
///         delta
///     })
/// }
///
/// let angle = State::new(0.0);
/// dial(angle.clone()).scroll_by(450.0).await?;
/// assert_eq!(angle.get(), 90.0);
/// # Ok(())
/// # }
/// ```
pub struct ScrollController(Arc<Shared>);

struct Shared {
    lock: Mutator,
    in_progress: State<bool>,
    surface: Arc<dyn Surface>,
}

handle!(ScrollController);

/// A [`ScrollController`] that is kept until the [keys](Key) change. `consume` is lent them with each delta.
///
/// ```
/// # use dacapo::{gesture::*, prelude::*};
/// #[composable]
/// fn map(cx: &mut Cx, east: &State<f32>) {
///     let pan = remember_scroll_controller(cx, east, |east, delta| {
///         east.update(|east| *east += delta);
///         delta
///     });
/// }
/// ```
#[track_caller]
pub fn remember_scroll_controller<K: Key<Owned: Sync>>(
    cx: &mut Cx,
    keys: K,
    consume: impl Fn(&K::Owned, f32) -> f32 + Send + Sync + 'static,
) -> ScrollController {
    remember_keyed(cx, keys, |keys| ScrollController::new(move |delta| consume(&keys, delta)))
}

impl ScrollController {
    /// A state that scrolls by calling `consume`. That is only given finite deltas, and an answer that is not finite
    /// counts as 0.
    pub fn new(consume: impl Fn(f32) -> f32 + Send + Sync + 'static) -> Self {
        Self::of(Arc::new(Custom::new(consume)))
    }

    pub(super) fn of(surface: Arc<dyn Surface>) -> Self {
        Self(Arc::new(Shared { lock: Mutator::new(), in_progress: State::new(false), surface }))
    }

    pub(super) fn surface(&self) -> &dyn Surface {
        &*self.0.surface
    }

    pub(super) fn in_progress(&self) -> bool {
        self.0.in_progress.get()
    }

    fn step(&self, delta: f32) -> f32 {
        self.surface().consume(delta.into(), false) as f32
    }

    async fn hold<F: Future>(
        &self,
        priority: Priority,
        body: impl FnOnce(Permit) -> F,
    ) -> Result<F::Output, GestureError> {
        let held = |permit| async {
            self.0.in_progress.set(true);
            scopeguard::defer!(self.0.in_progress.set(false));
            body(permit).await
        };
        Ok(self.0.lock.mutate_with(priority, held).await?)
    }

    pub(super) fn lend<'a, F>(&self, body: impl FnOnce(DragScope) -> F + Send + 'a) -> GestureCall<'a, F::Output>
    where
        F: Future<Output: Send> + Send + 'a,
    {
        let (this, mover) = (self.clone(), self.clone());
        GestureCall::new((), async move |priority, ()| {
            this.hold(priority, |permit| DragScope::lend(permit, move |delta| mover.step(delta), body)).await
        })
    }

    /// `distance` is asked once the previous call has stopped moving.
    pub(super) fn jump(&self, distance: impl Fn() -> f64 + Send + Sync + 'static) -> GestureCall<'static, f32> {
        let this = self.clone();
        GestureCall::new((), async move |priority, ()| {
            check_finite("delta", distance() as f32)?;
            this.hold(priority, |_| async { this.surface().consume(distance(), false) as f32 }).await
        })
    }

    pub(super) fn animate(
        &self,
        distance: impl Fn() -> f64 + Send + Sync + 'static,
    ) -> GestureCall<'static, f32, Spec<f32>> {
        let this = self.clone();
        GestureCall::new(Spec::default(), async move |priority, spec| {
            check_finite("delta", distance() as f32)?;
            check_spec(&spec)?;
            this.hold(priority, |permit| this.clone().travel(permit, distance(), spec)).await?
        })
    }

    async fn travel(self, permit: Permit, distance: f64, spec: Spec<f32>) -> Result<f32, GestureError> {
        let (mut total, mut previous) = (0.0, 0.0);
        let show = move |frame: Frame<f32>| {
            let value = if frame.is_last { distance } else { frame.value.into() };
            let is_noise = value == previous && (value - total).abs() < ROUNDING;
            total += self.surface().consume(if is_noise { 0.0 } else { value - total }, false);
            previous = value;
            if frame.is_last { ControlFlow::Break(total as f32) } else { ControlFlow::Continue(()) }
        };
        Ok(play(&permit, Animation::new(spec, 0.0, distance as f32)?, None, show).await.unwrap_or(0.0))
    }

    pub(super) fn coast(&self, velocity: f32, route: Route) -> GestureCall<'static, f32, Decay> {
        let this = self.clone();
        GestureCall::new(spline_decay().into(), async move |priority, decay: Decay| {
            check_finite("velocity", velocity)?;
            let animation = Animation::decay(decay, 0.0, velocity)?;
            let (mover, mut previous) = (this.clone(), 0.0);
            let show = move |frame: Frame<f32>| {
                let delta = frame.value - std::mem::replace(&mut previous, frame.value);
                let consumed = route.scroll(delta, ScrollSource::SideEffect, |delta| mover.step(delta));
                let is_blocked = (delta - consumed).abs() > BLOCKED;
                if is_blocked { ControlFlow::Break(frame.velocity[0]) } else { ControlFlow::Continue(()) }
            };
            let held =
                |permit| async move { if velocity == 0.0 { None } else { play(&permit, animation, None, show).await } };
            let left = this.hold(priority, held).await?;
            Ok(velocity - left.unwrap_or(0.0))
        })
    }
}

impl Dragged for ScrollController {
    fn follow(&self, priority: Priority, follow: Follow) -> Running<'static, f32> {
        self.lend(follow).priority(priority).into_future()
    }

    fn come_to_rest(&self, velocity: f32, route: &Route) -> Running<'static, f32> {
        self.coast(velocity, route.clone()).into_future()
    }
}

impl fmt::Debug for ScrollController {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let in_progress = untracked(|| self.in_progress());
        f.debug_struct("ScrollController").field("in_progress", &in_progress).finish_non_exhaustive()
    }
}
