//! Setting up a composition.

use std::fmt;
use std::panic::Location;
use std::time::Duration;

use tokio::runtime::Handle;
use tracing::Instrument;

use super::applier::Applier;
use super::call::root;
use super::control::Control;
use super::cx::{Cx, Setup};
use super::driver::Driver;
use super::handle::Composition;
use crate::clock::Clock;
use crate::failure::Failure;
use crate::sync;
use crate::task::{Limits, Scheduler, Zone};

/// Chooses a composition's clock, applier and limits. Get one from [`Composition::builder`].
#[must_use = "a builder does nothing until `spawn` is called"]
pub struct CompositionBuilder {
    pub(crate) clock: Option<Clock>,
    limits: Limits,
    setup: Setup,
    runtime: Option<Handle>,
}

impl Composition {
    /// Starts a composition of `content` on the current Tokio runtime, with the default clock and limits.
    ///
    /// # Panics
    ///
    /// Outside a Tokio runtime.
    #[track_caller]
    pub fn spawn(content: impl FnMut(&mut Cx) + Send + 'static) -> Self {
        Self::builder().spawn(content)
    }

    /// A builder, for another clock, an applier or other limits.
    pub fn builder() -> CompositionBuilder {
        CompositionBuilder::default()
    }
}

impl Default for CompositionBuilder {
    fn default() -> Self {
        let setup = Setup { applier: None, max_depth: 512, max_passes: 100 };
        Self { clock: None, limits: Limits::DEFAULT, setup, runtime: None }
    }
}

impl CompositionBuilder {
    /// When frames happen. The default is at most one every 16 ms.
    pub fn clock(mut self, clock: Clock) -> Self {
        self.clock = Some(clock);
        self
    }

    /// Where emitted nodes go. By default they go nowhere.
    pub fn applier(mut self, applier: impl Applier) -> Self {
        self.setup.applier = Some(Box::new(applier));
        self
    }

    /// The Tokio runtime to run on. The default is the one that `spawn` is called from.
    pub fn runtime(mut self, runtime: Handle) -> Self {
        self.runtime = Some(runtime);
        self
    }

    /// How long an [async clean-up](crate::with_cleanup) may take. The default is 5 s.
    pub fn cleanup_deadline(mut self, deadline: Duration) -> Self {
        self.limits.cleanup_deadline = deadline;
        self
    }

    /// How long one poll or pass may hold the turn, in real time, before a warning is logged. The default is 50 ms.
    pub fn slow_poll(mut self, limit: Duration) -> Self {
        self.limits.slow_poll = limit;
        self
    }

    /// How deeply composables, keys, nodes, providers and boundaries may nest. Deeper is a
    /// [`TooDeep`](crate::FailureKind::TooDeep) failure.
    ///
    /// The default is 512, which fits Tokio's 2 MiB stacks in a debug build with room for your own frames. If you raise
    /// it, raise the runtime's `thread_stack_size` in proportion.
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.setup.max_depth = depth;
        self
    }

    /// How many passes in a row may each be caused by a write in the one before, whether in a composable or in a
    /// synchronous effect. More is a [`Runaway`](crate::FailureKind::Runaway) failure.
    ///
    /// The default is 100, and the least is 1. Writes from tasks and other threads do not count, however many they are:
    /// an effect that keeps changing its own key is an endless loop like any other, and shares its thread fairly.
    pub fn max_passes(mut self, passes: u32) -> Self {
        self.setup.max_passes = passes.max(1);
        self
    }

    /// Starts the composition. See [`Composition::spawn`].
    ///
    /// # Panics
    ///
    /// Outside a Tokio runtime, unless one was [given](CompositionBuilder::runtime).
    #[track_caller]
    pub fn spawn(self, content: impl FnMut(&mut Cx) + Send + 'static) -> Composition {
        let site = Location::caller();
        let Some(runtime) = self.runtime.or_else(|| Handle::try_current().ok()) else {
            panic!(
                "a composition was spawned outside a Tokio runtime, at {site}; call it inside `#[tokio::main]`, or \
                 pass a handle to `CompositionBuilder::runtime`"
            )
        };
        let scheduler = Scheduler::new(Some(runtime.clone()), self.limits);
        let control = Control::new(scheduler.clone());
        let cx = Cx::new(Zone::root(scheduler), root(content), site, self.setup);
        let driver = Driver::new(cx, site, self.clock.unwrap_or_default(), control.clone());
        sync::spawn(&runtime, driver.instrument(tracing::info_span!("composition", location = %site)));
        Composition { control }
    }

    /// Runs one pass of `content` on this thread, gives its nodes to the applier, and starts nothing.
    ///
    /// No effect runs: what was remembered is [abandoned](crate::Lifecycle::abandon). The applier is not told that the
    /// nodes have gone. It needs no Tokio runtime, and the clock is not used.
    ///
    /// ```
    /// # use dacapo::prelude::*;
    /// let tree = MemoryTree::<&str>::new();
    /// Composition::builder().applier(tree.clone()).compose_once(|cx| {
    ///     let status = produce_state(cx, "loading", (), async |_, ()| unreachable!());
    ///     emit(cx, status.get());
    /// })?;
    /// assert_eq!(tree.to_string(), "loading\n");
    /// # Ok::<(), Failure>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A failure that no boundary took.
    #[track_caller]
    pub fn compose_once(self, content: impl FnOnce(&mut Cx)) -> Result<(), Failure> {
        let (site, scheduler) = (Location::caller(), Scheduler::new(None, self.limits));
        scheduler.close();
        Cx::new(Zone::root(scheduler.clone()), root(|_| {}), site, self.setup).compose_once(content, site);
        scheduler.failure().map_or(Ok(()), Err)
    }
}

impl fmt::Debug for CompositionBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CompositionBuilder")
            .field("clock", &self.clock)
            .field("limits", &self.limits)
            .field("max_depth", &self.setup.max_depth)
            .field("max_passes", &self.setup.max_passes)
            .finish_non_exhaustive()
    }
}
