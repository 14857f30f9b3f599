//! What everything that scrolls can do.

use super::{ScrollController, ScrollIndicator};
use crate::animation::{Decay, Spec};
use crate::gesture::nested::Route;
use crate::gesture::number::finite_or_zero;
use crate::gesture::{DragGesture, DragScope, GestureCall};

/// Something that scrolls. A positive delta is forward.
///
/// To implement it, keep a [`ScrollController`] around the function that moves your content. Override the `can_scroll`
/// methods and [`indicator`](Self::indicator) if you know the answers. Widgets can take a `&dyn ScrollableState`, and
/// find [`scroll`](Self::scroll) on its controller.
///
/// ```
/// # use dacapo::{gesture::*, prelude::*};
/// struct Timeline {
///     seconds: State<f32>,
///     controller: ScrollController,
/// }
///
/// impl ScrollableState for Timeline {
///     fn controller(&self) -> &ScrollController {
///         &self.controller
///     }
///
///     fn can_scroll_backward(&self) -> bool {
///         self.seconds.get() > 0.0
///     }
/// }
/// ```
pub trait ScrollableState: Send + Sync {
    /// What the other methods act through. It must be the same one every time.
    fn controller(&self) -> &ScrollController;

    /// Whether there is more to scroll to. Around a function, the default is always true.
    fn can_scroll_forward(&self) -> bool {
        self.controller().surface().can_scroll(true)
    }

    /// Whether there is something to scroll back to. Around a function, the default is always true.
    fn can_scroll_backward(&self) -> bool {
        self.controller().surface().can_scroll(false)
    }

    /// What a scroll bar needs. Around a function, the default is `None`.
    fn indicator(&self) -> Option<ScrollIndicator> {
        self.controller().surface().indicator()
    }

    /// Whether a drag, a fling or another call is running.
    fn is_scroll_in_progress(&self) -> bool {
        self.controller().in_progress()
    }

    /// Whether the latest delta of a call moved it forward. After one that moved nothing, this is false both ways.
    fn last_scrolled_forward(&self) -> bool {
        self.controller().surface().last().is_gt()
    }

    /// Whether the latest delta of a call moved it backward.
    fn last_scrolled_backward(&self) -> bool {
        self.controller().surface().last().is_lt()
    }

    /// Scrolls at once, and returns the distance consumed. It neither interrupts a call nor is refused by one, and
    /// leaves the last direction alone. It suits a [connection](crate::gesture::NestedScrollConnection).
    fn dispatch_raw_delta(&self, delta: f32) -> f32 {
        self.controller().surface().consume(finite_or_zero(delta).into(), true) as f32
    }

    /// Runs `body` as the one call that is scrolling. If another takes over, `body` is dropped.
    ///
    /// ```
    /// # use dacapo::gesture::*;
    /// # #[tokio::main(flavor = "current_thread", start_paused = true)]
    /// # async fn main() -> Result<(), GestureError> {
    /// let credits = ScrollState::new(0);
    /// credits.set_max_value(50);
    /// credits
    ///     .scroll(async |scope| {
    ///         while scope.drag_by(1.0) > 0.0 {
    ///             tokio::time::sleep(std::time::Duration::from_millis(30)).await;
    ///         }
    ///     })
    ///     .await?;
    /// assert_eq!(credits.value(), 50);
    /// # Ok(())
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// If it is [refused or interrupted](GestureCall#errors).
    ///
    /// # Cancel safety
    ///
    /// Dropping the future drops `body`. What that has moved stays moved.
    fn scroll<'a, F>(&self, body: impl FnOnce(DragScope) -> F + Send + 'a) -> GestureCall<'a, F::Output>
    where
        Self: Sized,
        F: Future<Output: Send> + Send + 'a,
    {
        self.controller().lend(body)
    }

    /// Jumps by `delta`, and gives the distance consumed.
    ///
    /// # Errors
    ///
    /// If it is [refused or interrupted](GestureCall#errors), or `delta` is not finite.
    ///
    /// # Cancel safety
    ///
    /// If the future is dropped before it ends, it has moved nothing.
    fn scroll_by(&self, delta: f32) -> GestureCall<'static, f32> {
        self.controller().jump(move || delta.into())
    }

    /// Animates by `delta`, on the default spring unless told otherwise, and gives the distance consumed. Reaching an
    /// end does not cut the animation short.
    ///
    /// # Errors
    ///
    /// If it is [refused or interrupted](GestureCall#errors), `delta` is not finite, or the spec is out of range or
    /// endless.
    ///
    /// # Cancel safety
    ///
    /// Dropping the future stops the scroll where it is.
    fn animate_scroll_by(&self, delta: f32) -> GestureCall<'static, f32, Spec<f32>> {
        self.controller().animate(move || delta.into())
    }

    /// Coasts from `velocity`, on the [spline decay](crate::animation::spline_decay) unless told otherwise, until it
    /// comes to rest or reaches an end. Gives the velocity consumed: all of it, less what was left at that end.
    ///
    /// # Errors
    ///
    /// If it is [refused or interrupted](GestureCall#errors), `velocity` is not finite, or the decay cannot start.
    ///
    /// # Cancel safety
    ///
    /// Dropping the future stops the scroll where it is.
    fn fling(&self, velocity: f32) -> GestureCall<'static, f32, Decay> {
        self.controller().coast(velocity, Route::default())
    }

    /// Interrupts the call that is running, if any.
    ///
    /// # Errors
    ///
    /// If it is [refused or interrupted](GestureCall#errors).
    ///
    /// # Cancel safety
    ///
    /// Once the future has been polled and not refused, the running call stops even if this is dropped.
    fn stop_scroll(&self) -> GestureCall<'static, ()> {
        self.controller().scroll(async |_| {})
    }

    /// A drag to feed from pointer events. Its release is a [`fling`](Self::fling).
    fn gesture(&self) -> DragGesture {
        DragGesture::new(self.controller().clone())
    }
}

impl ScrollableState for ScrollController {
    fn controller(&self) -> &ScrollController {
        self
    }
}
