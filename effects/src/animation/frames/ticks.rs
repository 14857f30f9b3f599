//! Frames as animations see them: stretched by the duration scale, or switched off.

use std::future::poll_fn;
use std::ops::ControlFlow;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;
use std::task::{Context, Poll};
use std::time::Duration;

use dacapo_runtime::{CompositionLocal, StateObserver, each_frame};
use tokio::time::Instant;

/// How many times longer than their specs say animations take. The default is 1.
///
/// 0 turns motion off, for tests and for people who ask for reduced motion: an animation ends by its next frame, and an
/// endless one rests on its target and asks for no frames. A change also acts on animations that are running.
///
/// An animation follows the scale that is provided around the effect or scope that runs it; outside a composition that
/// is the default. A negative, infinite or NaN scale counts as 0, and any other is kept between 0.001 and 1000.
///
/// ```
/// # use dacapo::prelude::*;
/// use dacapo::animation::DURATION_SCALE;
/// # #[composable] fn pages(cx: &mut Cx) {}
///
/// #[composable]
/// fn app(cx: &mut Cx, reduce_motion: bool) {
///     DURATION_SCALE.provide(cx, if reduce_motion { 0.0 } else { 1.0 }, pages);
/// }
/// ```
pub static DURATION_SCALE: CompositionLocal<f32> = CompositionLocal::new(|| 1.0);

#[derive(Clone, Copy)]
pub(crate) struct Tick {
    pub(crate) time: Instant,
    /// The play time since the previous tick, which is 0 at the first. `None` while motion is off.
    pub(crate) step: Option<Duration>,
}

pub(crate) enum Next<R> {
    Frame,
    /// No more ticks while motion is off.
    Rest,
    End(R),
}

/// Calls `on_tick` in every frame until it ends. The task is woken only then, or when the scale changes.
///
/// With a `start`, the first tick comes on the spot and has that time.
pub(crate) async fn each_tick<R: Send + 'static>(
    start: Option<Instant>,
    on_tick: impl FnMut(Tick) -> Next<R> + Send + 'static,
) -> R {
    let mut scale = ScaleWatch::default();
    poll_fn(|context| Poll::Ready(scale.refresh(context))).await;
    let mut ticker = Ticker { on_tick, scale: scale.bits.clone(), previous: None };
    let mut next = start.map_or(Next::Frame, |time| ticker.tick(time));
    loop {
        match next {
            Next::End(result) => return result,
            Next::Rest => {
                poll_fn(|context| if scale.refresh(context) == 0.0 { Poll::Pending } else { Poll::Ready(()) }).await;
                ticker.previous = None;
            }
            Next::Frame => {}
        }
        let mut lent = Some(ticker);
        let mut frames = pin!(each_frame(move |time| match lent.as_mut().expect("it has not broken").tick(time) {
            Next::Frame => ControlFlow::Continue(()),
            next => ControlFlow::Break((next, lent.take().expect("it breaks once"))),
        }));
        (next, ticker) = poll_fn(|context| {
            scale.refresh(context);
            frames.as_mut().poll(context)
        })
        .await;
    }
}

/// A frame callback runs outside its effect and cannot see locals, so the task passes the scale on to it.
#[derive(Default)]
struct ScaleWatch {
    observer: StateObserver,
    bits: Arc<AtomicU32>,
}

impl ScaleWatch {
    /// Returns the scale, and wakes the task when it changes.
    fn refresh(&mut self, context: &mut Context<'_>) -> f32 {
        while let Poll::Ready(scale) = self.observer.poll_observe(context, || DURATION_SCALE.get_in_effect()) {
            let scale = if scale.is_finite() && scale > 0.0 { scale.clamp(0.001, 1000.0) } else { 0.0 };
            self.bits.store(scale.to_bits(), Relaxed);
        }
        f32::from_bits(self.bits.load(Relaxed))
    }
}

struct Ticker<F> {
    on_tick: F,
    scale: Arc<AtomicU32>,
    previous: Option<Instant>,
}

impl<R, F: FnMut(Tick) -> Next<R>> Ticker<F> {
    #[inline]
    fn tick(&mut self, time: Instant) -> Next<R> {
        let elapsed = self.previous.replace(time).map_or(Duration::ZERO, |last| time.saturating_duration_since(last));
        let step = match f32::from_bits(self.scale.load(Relaxed)) {
            0.0 => None,
            1.0 => Some(elapsed),
            scale => Some(elapsed.div_f64(scale.into())),
        };
        (self.on_tick)(Tick { time, step })
    }
}
