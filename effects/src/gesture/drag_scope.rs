//! The right to move a state, for as long as a call lasts.

use std::fmt;
use std::sync::Arc;

use parking_lot::Mutex;

use super::number::finite_or_zero;
use crate::mutator::Permit;

type Mover = Box<dyn Fn(f32) -> f32 + Send>;

/// Moves a state from inside its `drag` or [`scroll`](super::ScrollableState::scroll) call.
///
/// Once that call has ended or been interrupted it moves nothing, so it cannot disturb the call that took over.
pub struct DragScope(Arc<Mutex<Option<Mover>>>);

impl DragScope {
    /// Moves by `delta`, and returns how much of it was consumed.
    pub fn drag_by(&self, delta: f32) -> f32 {
        // Held throughout, so that the call cannot end in the middle of a move from another thread.
        let mover = self.0.lock();
        mover.as_ref().map_or(0.0, |mover| mover(finite_or_zero(delta)))
    }

    pub(super) async fn lend<F: Future>(
        permit: Permit,
        mover: impl Fn(f32) -> f32 + Send + 'static,
        body: impl FnOnce(Self) -> F,
    ) -> F::Output {
        let mover = move |delta| if permit.is_valid() { mover(delta) } else { 0.0 };
        let shared = Arc::new(Mutex::new(Some(Box::new(mover) as Mover)));
        scopeguard::defer!(*shared.lock() = None);
        body(Self(shared.clone())).await
    }
}

impl fmt::Debug for DragScope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DragScope").finish_non_exhaustive()
    }
}
