//! How blocking work learns that it is no longer wanted.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use dacapo_runtime::Cancelled;
use parking_lot::RwLock;

/// Tells [blocking work](crate::run_blocking) that its result is no longer wanted.
#[derive(Clone, Debug)]
pub struct CancelFlag(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    /// Each action shares it, and the cancellation takes it to wait for them.
    acting: RwLock<()>,
}

impl CancelFlag {
    /// Whether the work should stop. It is cheap enough for an inner loop.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Ordering::Relaxed)
    }

    /// For use with `?`.
    ///
    /// # Errors
    ///
    /// If the work should stop.
    pub fn check(&self) -> Result<(), Cancelled> {
        if self.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }

    /// Runs `action` unless the work should stop. Use it to write progress into a state.
    ///
    /// An action that has begun ends before the effect's successor starts, so its writes are never the stale ones that
    /// win. The composition may be waiting meanwhile: keep `action` short, and never wait in it.
    ///
    /// # Errors
    ///
    /// If the work should stop. `action` has not run.
    pub fn unless_cancelled<R>(&self, action: impl FnOnce() -> R) -> Result<R, Cancelled> {
        let _acting = self.0.acting.read_recursive();
        self.check().map(|()| action())
    }
}

/// Sets its flag when it is dropped.
#[derive(Default)]
pub(crate) struct FlagSetter(Arc<Shared>);

impl FlagSetter {
    pub(crate) fn flag(&self) -> CancelFlag {
        CancelFlag(self.0.clone())
    }
}

impl Drop for FlagSetter {
    fn drop(&mut self) {
        // Set first and wait second: an action that takes the lock after this wait then sees the flag.
        self.0.cancelled.store(true, Ordering::Relaxed);
        drop(self.0.acting.write());
    }
}
