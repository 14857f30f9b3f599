//! Playing an [`Animation`] on frames.

use std::ops::ControlFlow;
use std::time::Duration;

use tokio::time::Instant;

use super::ticks::{Next, Tick, each_tick};
use crate::animation::maths::{Animation, AnimationValue, Vector};
use crate::mutator::Permit;

/// What an animation shows in one frame.
pub(crate) struct Frame<T> {
    /// On the last frame, exactly the target.
    pub(crate) value: T,
    /// The value before it was rounded to its type.
    pub(crate) vector: Vector,
    pub(crate) velocity: Vector,
    pub(crate) time: Instant,
    pub(crate) play_time: Duration,
    pub(crate) is_last: bool,
    /// The animation is endless and motion is off, so no frame follows for now.
    pub(crate) is_resting: bool,
}

/// An animation, and how far it has got.
pub(crate) struct Playhead<T> {
    animation: Animation<T>,
    play_time: Duration,
}

impl<T: AnimationValue> Playhead<T> {
    pub(crate) fn new(animation: Animation<T>) -> Self {
        Self { animation, play_time: Duration::ZERO }
    }

    #[inline]
    pub(crate) fn advance(&mut self, Tick { time, step }: Tick) -> Frame<T> {
        let animation = &self.animation;
        let play_time = step.map_or(animation.duration(), |step| Some(self.play_time.saturating_add(step)));
        let Some(play_time) = play_time else {
            let (value, play_time) = (animation.target().clone(), self.play_time);
            let vector = value.to_vector();
            return Frame {
                value,
                vector,
                velocity: vector.zeroed(),
                time,
                play_time,
                is_last: false,
                is_resting: true,
            };
        };
        self.play_time = play_time;
        let (sample, is_last) = (animation.sample(play_time), animation.is_finished_at(play_time));
        let value = if is_last { animation.target().clone() } else { T::from_vector(sample.value) };
        Frame { value, vector: sample.value, velocity: sample.velocity, time, play_time, is_last, is_resting: false }
    }
}

/// Hands each frame of `animation` to `show`, in the frame's callback, until the last or until `show` breaks. Returns
/// what it broke with, if it did.
///
/// Await it in the body of [`Mutator::mutate_with`](crate::Mutator::mutate_with). Once that call is interrupted, `show`
/// is not called again. A call of it that is under way on another thread ends before the next holder starts.
///
/// The next frame is play time 0, unless there is a `start`: then that time is, and it is shown on the spot.
pub(crate) async fn play<T: AnimationValue, R: Send + 'static>(
    permit: &Permit,
    animation: Animation<T>,
    start: Option<Instant>,
    mut show: impl FnMut(Frame<T>) -> ControlFlow<R> + Send + 'static,
) -> Option<R> {
    let (permit, mut playhead) = (permit.clone(), Playhead::new(animation));
    each_tick(start, move |tick| {
        if !permit.is_valid() {
            return Next::Rest;
        }
        let frame = playhead.advance(tick);
        let (is_last, is_resting) = (frame.is_last, frame.is_resting);
        match show(frame) {
            ControlFlow::Break(result) => Next::End(Some(result)),
            ControlFlow::Continue(()) if is_last => Next::End(None),
            ControlFlow::Continue(()) if is_resting => Next::Rest,
            ControlFlow::Continue(()) => Next::Frame,
        }
    })
    .await
}
