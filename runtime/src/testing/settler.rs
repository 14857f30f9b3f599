//! [`Settler`].

use std::fmt;
use std::sync::Arc;

use tokio::task::yield_now;

use super::error::TestError;
use super::kit::MAX_ROUNDS;
use crate::clock::Parts;
use crate::composition::{Composition, Control, Request};

/// Waits for a composition that something else owns. A renderer builds its own test kit on this.
#[derive(Clone)]
pub struct Settler(Arc<Control>);

impl Settler {
    /// A settler for `composition`. It does not keep that running.
    pub fn new(composition: &Composition) -> Self {
        Self(composition.control.clone())
    }

    /// A number that rises with each pass and each poll of a task. Compositions that share state have settled together
    /// when settling them all changes none of these.
    pub fn work_done(&self) -> u64 {
        self.0.scheduler.probe.code_runs()
    }

    /// Runs everything that can run without time passing, and [shows](Composition::flush) every write, whatever the
    /// clock. A composition that has ended counts as settled, and its failure is left to its owner.
    ///
    /// # Errors
    ///
    /// [`TestError::NeverSettled`] if work keeps coming.
    pub async fn settle(&self) -> Result<(), TestError> {
        let scheduler = &self.0.scheduler;
        for _ in 0..MAX_ROUNDS {
            let status = self.0.ask(Request::Status).await;
            // Tokio returns from this after it has run the ready tasks and fired the timers that are due.
            yield_now().await;
            let Some(status) = status else { return Ok(()) };
            if status.wants_pass {
                self.0.ask(|reply| Request::Frame(Parts { callbacks: false, pass: true }, reply)).await;
            } else if !status.busy
                && !scheduler.has_woken_tasks()
                && scheduler.probe.activity_count() == status.activity
            {
                return Ok(());
            }
        }
        Err(TestError::NeverSettled(scheduler.effects()))
    }
}

impl fmt::Debug for Settler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settler").finish_non_exhaustive()
    }
}
