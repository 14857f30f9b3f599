//! Clean-up that cancellation cannot skip.

/// Runs when a call ends, also if that is by being dropped.
pub(super) struct OnExit<F: FnMut()>(pub(super) F);

impl<F: FnMut()> Drop for OnExit<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}
