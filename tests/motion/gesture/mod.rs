//! Gesture state beyond the recorded scripts.

mod bad_input;
mod differences;
mod nested;
mod observing;
mod pointer;
mod scrolling;

use std::sync::{Arc, OnceLock};

use dacapo::gesture::{AnchoredDraggableState, Anchors, GestureError, SwipeableState};
use dacapo::prelude::*;
use dacapo::testing::TestComposition;

use crate::support::{linear, ms};

/// A composition to run calls in.
struct Stage {
    test: TestComposition,
    scope: Scope,
}

/// Filled when the call has ended.
type Outcome<R> = Arc<OnceLock<Result<R, GestureError>>>;

impl Stage {
    async fn new() -> Self {
        let slot = Arc::new(OnceLock::new());
        let test =
            TestComposition::new(with_captures(Unkeyed(&slot), |cx, slot| _ = slot.set(remember_coroutine_scope(cx))));
        test.settle().await;
        Self { test, scope: slot.get().unwrap().clone() }
    }

    async fn start<R: Send + Sync + 'static>(
        &self,
        call: impl IntoFuture<Output = Result<R, GestureError>, IntoFuture: Send + 'static>,
    ) -> Outcome<R> {
        let (call, outcome) = (call.into_future(), Outcome::default());
        let slot = outcome.clone();
        self.scope.launch(async move {
            let _ = slot.set(call.await);
            Ok(())
        });
        self.test.settle().await;
        outcome
    }

    async fn wait(&self, millis: u64) {
        self.test.advance(ms(millis)).await;
    }

    async fn finish(&self) {
        self.test.finish(ms(60_000)).await.unwrap();
    }
}

/// The anchors 'a', 'b' and so on.
fn anchors<const N: usize>(positions: [f32; N]) -> Anchors<char> {
    Anchors::new(('a'..).zip(positions)).unwrap()
}

/// On 'a' at 0, with 'b' at 100 and 'c' at 200.
fn sheet() -> AnchoredDraggableState<char> {
    let sheet = AnchoredDraggableState::builder('a').spec(linear(160)).build().unwrap();
    sheet.update_anchors(anchors([0.0, 100.0, 200.0]));
    sheet
}

/// Like [`sheet`].
async fn card() -> SwipeableState<char> {
    let card = SwipeableState::new('a');
    card.animate_to_anchors(anchors([0.0, 100.0, 200.0])).await.unwrap();
    card
}
