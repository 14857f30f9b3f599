//! [`with_frame`].

use std::ops::ControlFlow;

use dacapo_runtime::each_frame;
use tokio::time::Instant;

/// Calls `callback` with the frame's time at the start of the next frame, and returns its result after that frame.
///
/// What the callback writes shows in that same frame. For a callback on many frames in a row, [`each_frame`] is cheaper.
/// Outside a composition, the frame comes from a 16 ms timer.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn time_to_next_frame(cx: &mut Cx) {
///     launched_effect(cx, (), async |()| {
///         let start = tokio::time::Instant::now();
///         println!("{:?}", with_frame(move |now| now - start).await);
///         Ok(())
///     });
/// }
/// ```
///
/// # Panics
///
/// A panic in `callback` is resumed here.
///
/// # Cancel safety
///
/// Once this future is dropped, or its effect cancelled, `callback` is not called.
pub async fn with_frame<R: Send + 'static>(callback: impl FnOnce(Instant) -> R + Send + 'static) -> R {
    let mut callback = Some(callback);
    each_frame(move |now| {
        callback.take().map_or(ControlFlow::Continue(()), |callback| ControlFlow::Break(callback(now)))
    })
    .await
}
