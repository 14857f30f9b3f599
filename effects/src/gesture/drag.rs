//! A drag that arrives as separate pointer events.

use std::fmt;
use std::sync::Arc;

use dacapo_runtime::Scope;
use futures::future::BoxFuture;
use parking_lot::Mutex;
use tokio::sync::mpsc::{self, UnboundedSender};

use super::call::Running;
use super::nested::Route;
use super::number::finite_or_zero;
use super::trail::Trail;
use super::{Axis, DragScope, GestureError, NestedScroll, ScrollSource};
use crate::Priority;

/// Follows the pointer, and gives the velocity of its release.
pub(super) type Follow = Box<dyn FnOnce(DragScope) -> BoxFuture<'static, f32> + Send>;

/// A state, as a gesture sees it.
pub(super) trait Dragged: Send + Sync {
    fn follow(&self, priority: Priority, follow: Follow) -> Running<'static, f32>;

    /// Comes to rest, and gives the velocity that this consumed.
    fn come_to_rest(&self, velocity: f32, route: &Route) -> Running<'static, f32>;

    /// Where its deltas have taken it, if it has anchors to measure that by.
    fn position(&self) -> Option<f32> {
        None
    }

    /// Jumps to where a release with no velocity would end, unless a call is moving the state.
    fn jump_to_rest(&self) {}
}

/// Puts the state to rest if its gesture is dropped unfinished, when no task is left to animate it.
struct Unfinished<'a>(Option<&'a dyn Dragged>);

impl Drop for Unfinished<'_> {
    fn drop(&mut self) {
        // The panic may be the veto's, and asking it again would abort.
        if let Some(state) = self.0.filter(|_| !std::thread::panicking()) {
            state.jump_to_rest();
        }
    }
}

/// A gesture that is about to start: a drag, and then the fling or settling that ends it.
///
/// Each state's `gesture` method makes one. Set it up, and [`launch_in`](Self::launch_in) a scope as the pointer goes
/// down. See [`Drag`].
#[must_use = "a gesture does nothing until it is launched"]
pub struct DragGesture {
    state: Arc<dyn Dragged>,
    priority: Priority,
    route: Route,
}

impl DragGesture {
    pub(super) fn new(state: impl Dragged + 'static) -> Self {
        Self { state: Arc::new(state), priority: Priority::UserInput, route: Route::default() }
    }

    /// The priority while the pointer is down. The default is [`Priority::UserInput`]. After the release it is always
    /// [`Priority::Default`], so that any call can take over.
    pub fn priority(self, priority: Priority) -> Self {
        Self { priority, ..self }
    }

    /// Offers each move and the release to `parents`, before and after the state, as movement along `axis`.
    pub fn nested(self, parents: &NestedScroll, axis: Axis) -> Self {
        Self { route: Route::new(parents, axis), ..self }
    }

    /// Runs the gesture as a task in `scope`. Being interrupted or refused ends that task quietly, and any other error
    /// goes to the nearest boundary. Cancelling the scope is like dropping the future of [`split`](Self::split).
    #[track_caller]
    pub fn launch_in(self, scope: &Scope) -> Drag {
        let (drag, gesture) = self.split();
        scope.launch(async { Ok(gesture.await?) });
        drag
    }

    /// The pointer's end of the gesture, and a future that carries it out until the state is at rest.
    ///
    /// # Errors
    ///
    /// The future's are those of a [`GestureCall`](super::GestureCall).
    ///
    /// # Cancel safety
    ///
    /// Dropping the future frees the state for other calls. Unless one has taken over, a state with anchors jumps to the
    /// one that a release with no velocity would pick.
    pub fn split(self) -> (Drag, impl Future<Output = Result<(), GestureError>> + Send + 'static) {
        let Self { state, priority, route } = self;
        let (sender, mut events) = mpsc::unbounded_channel();
        let (moves, moved) = (route.clone(), state.clone());
        let follow: Follow = Box::new(|scope| {
            Box::pin(async move {
                let (mut travelled, mut taken_by_parents) = (0.0, 0.0);
                loop {
                    let delta = match events.recv().await {
                        Some(Event::Move(delta)) => delta,
                        Some(Event::MoveTo(to)) => {
                            finite_or_zero(to - moved.position().map_or(travelled, |at| at + taken_by_parents))
                        }
                        Some(Event::Release(velocity)) => return velocity,
                        None => return 0.0,
                    };
                    let mut own = 0.0;
                    let consumed = moves.scroll(delta, ScrollSource::UserInput, |delta| {
                        own = scope.drag_by(delta);
                        own
                    });
                    (travelled, taken_by_parents) = (travelled + delta, taken_by_parents + (consumed - own));
                }
            })
        });
        let gesture = async move {
            let mut unfinished = Unfinished(Some(&*state));
            let outcome = match state.follow(priority, follow).await {
                Ok(velocity) => route.fling(velocity, |velocity| state.come_to_rest(velocity, &route)).await,
                Err(error) => Err(error),
            };
            unfinished.0.take();
            outcome
        };
        (Drag { events: sender, trail: Mutex::new(Trail::new()) }, gesture)
    }
}

impl fmt::Debug for DragGesture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DragGesture").field("priority", &self.priority).finish_non_exhaustive()
    }
}

enum Event {
    Move(f32),
    MoveTo(f32),
    Release(f32),
}

/// A pointer that is down. Keep it between events, and call it from plain handlers: nothing here waits.
///
/// Moves take effect in order, when the gesture's task next runs. Dropping it is a release with no velocity, so a
/// pointer that is cancelled, or a client that vanishes, frees the state and leaves it on an anchor.
///
/// ```
/// # use dacapo::{gesture::*, prelude::*};
/// enum Pointer {
///     Down,
///     Move { by: f32 },
///     Up,
///     Cancel,
/// }
///
/// fn on_pointer(event: Pointer, drag: &mut Option<Drag>, list: &ScrollState, scope: &Scope) {
///     match (event, drag.take()) {
///         (Pointer::Down, _) => *drag = Some(list.gesture().launch_in(scope)),
///         (Pointer::Move { by }, Some(held)) => drag.insert(held).move_by(-by),
///         (Pointer::Up, Some(held)) => held.release(),
///         _ => {}
///     }
/// }
/// ```
#[must_use = "the drag ends as soon as this is dropped"]
pub struct Drag {
    events: UnboundedSender<Event>,
    trail: Mutex<Trail>,
}

impl Drag {
    /// Moves by `delta`, unless the drag is no longer [active](Self::is_active).
    pub fn move_by(&self, delta: f32) {
        let delta = finite_or_zero(delta);
        self.trail.lock().extend(delta);
        let _ = self.events.send(Event::Move(delta));
    }

    /// Moves a state with anchors to the offset `position`, from wherever the drag finds it. So a pointer that has gone
    /// past an end moves nothing until it is back. For a scroll, `position` counts from where the drag began.
    ///
    /// What [parents](DragGesture::nested) consume is taken off. A position that is not finite moves nothing.
    pub fn move_to(&self, position: f32) {
        if position.is_finite() {
            self.trail.lock().extend_to(position);
            let _ = self.events.send(Event::MoveTo(position));
        }
    }

    /// Lets go at the velocity of the last 40 ms of moves, up to 8,000 units per second. After a longer pause that is 0.
    ///
    /// Moves are timed as they are made. If events carry times of their own, as those from a network should, give them
    /// to a [`VelocityTracker1D`](super::VelocityTracker1D) and call [`release_with`](Self::release_with).
    pub fn release(mut self) {
        let velocity = self.trail.get_mut().release();
        self.release_with(velocity);
    }

    /// Lets go at `velocity`. One that is not finite counts as 0.
    pub fn release_with(self, velocity: f32) {
        let _ = self.events.send(Event::Release(finite_or_zero(velocity)));
    }

    /// False once the drag has been refused or interrupted, or its task cancelled. This is not observable.
    pub fn is_active(&self) -> bool {
        !self.events.is_closed()
    }
}

impl fmt::Debug for Drag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drag").field("active", &self.is_active()).finish()
    }
}
