//! [`error_boundary`], which keeps a failure from spreading.

use std::fmt;
use std::panic::Location;
use std::sync::Arc;

use super::cx::Cx;
use super::remember::{remember_keyed, remember_state};
use super::tree::{Kind, boundary_tag};
use crate::failure::Failure;
use crate::state::State;
use crate::task::Zone;

/// Shows `content` until something inside it fails, and `fallback` from then on.
///
/// It catches errors and panics from the composables, effects, callbacks, clean-ups and destructors inside `content`.
/// The content is then removed: its tasks are cancelled and its clean-ups run. Nothing that the failing pass added to
/// it ever starts. A failure in `fallback` goes to the next boundary out.
///
/// It shows `fallback` until that [retries](Retry); to start afresh for a new input, wrap the call in
/// [`key`](crate::key). A clean-up that fails when the boundary itself is leaving goes no further, and is only logged.
///
/// ```
/// # use dacapo::prelude::*;
/// # use std::time::Duration;
/// # #[composable] fn prices(cx: &mut Cx) {}
/// #[composable]
/// fn resilient_prices(cx: &mut Cx) {
///     error_boundary(cx, prices, |cx, failure, retry| {
///         eprintln!("prices are unavailable: {failure}");
///         launched_effect(cx, retry, async |retry| {
///             tokio::time::sleep(Duration::from_secs(5)).await;
///             retry.retry();
///             Ok(())
///         });
///     });
/// }
/// ```
#[track_caller]
pub fn error_boundary(cx: &mut Cx, content: impl FnOnce(&mut Cx), fallback: impl FnOnce(&mut Cx, &Failure, &Retry)) {
    let site = Location::caller();
    let attempts = remember_state(cx, || 0_u64);
    let (attempt, parent) = (attempts.get(), cx.zone.clone());
    let zone = remember_keyed(cx, attempt, |_| Zone::boundary(&parent));

    if !zone.has_failed() {
        let found = cx.find_group(
            site,
            || boundary_tag(&zone),
            |kind| matches!(kind, Kind::Boundary(old) if Arc::ptr_eq(old, &zone)),
        );
        let id = found.unwrap_or_else(|| cx.add_group(site, Kind::Boundary(zone.clone())));
        cx.guard(id, zone.clone(), |cx| cx.run_group(id, content));
    }
    if let Some(failure) = zone.failure() {
        let key = Fallback { attempt, zone: Arc::as_ptr(&zone).addr() };
        cx.keyed(site, &key, |cx| fallback(cx, &failure, &Retry { attempts, attempt }));
    }
}

#[derive(Clone, PartialEq, Hash)]
struct Fallback {
    attempt: u64,
    /// Its address, which tells apart the boundaries that one line makes in a loop.
    zone: usize,
}

impl fmt::Debug for Fallback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Fallback({})", self.attempt)
    }
}

/// Lets a fallback try its boundary's content again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Retry {
    attempts: State<u64>,
    attempt: u64,
}

impl Retry {
    /// Composes the content afresh in the next pass. Works from any thread; calls after the first do nothing.
    ///
    /// # Panics
    ///
    /// Inside the block of a snapshot flow or a [`StateObserver`](crate::StateObserver), which may only read.
    #[track_caller]
    pub fn retry(&self) {
        self.attempts.update(|attempts| *attempts = (*attempts).max(self.attempt + 1));
    }

    /// How often the content has been retried before this failure, for backing off or giving up.
    pub fn retries(&self) -> u64 {
        self.attempt
    }
}
