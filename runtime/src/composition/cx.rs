//! [`Cx`], the state of a pass.

use std::fmt;
use std::panic::Location;
use std::sync::Arc;

use super::applier::AnyApplier;
use super::apply::Changes;
use super::cursor::Cursor;
use super::remember::remember;
use super::restart::{Restartable, Spares};
use super::tree::{Kind, Tree};
use crate::error::{EffectError, Site};
use crate::failure::Failure;
use crate::state::{Inbox, Policy, State};
use crate::task::Zone;

/// The place in the composition where a composable is running. Every composable takes it first.
///
/// It exists only during a pass and cannot be moved into an effect, so a composable can only be called from another.
pub struct Cx {
    pub(super) tree: Tree,
    pub(super) cursors: Vec<Cursor>,
    /// How many groups around the running one were passed through without running.
    pub(super) skipped_depth: usize,
    pub(super) changes: Changes,
    /// The nearest boundary or provider.
    pub(super) zone: Arc<Zone>,
    pub(super) inbox: Arc<Inbox>,
    /// How many passes in a row led to the running composable's run.
    pub(super) cause_depth: u32,
    pub(super) applier: Option<Box<dyn AnyApplier>>,
    pub(super) nodes_made: u64,
    pub(super) max_depth: usize,
    pub(super) max_passes: u32,
    pub(super) spares: Spares,
}

pub(super) struct Setup {
    pub(super) applier: Option<Box<dyn AnyApplier>>,
    pub(super) max_depth: usize,
    pub(super) max_passes: u32,
}

impl Cx {
    pub(super) fn new(zone: Arc<Zone>, root: Box<Restartable>, site: Site, setup: Setup) -> Self {
        Self {
            tree: Tree::new(Kind::Restartable(Some(root)), site),
            cursors: Vec::new(),
            skipped_depth: 0,
            changes: Changes::default(),
            zone,
            inbox: Arc::default(),
            cause_depth: 0,
            applier: setup.applier,
            nodes_made: 0,
            max_depth: setup.max_depth,
            max_passes: setup.max_passes,
            spares: Spares::default(),
        }
    }

    /// Fails the nearest [`error_boundary`](crate::error_boundary) with `error`, or with none, the composition.
    ///
    /// The caller should return. Whatever else it does in this pass is discarded with the boundary's content.
    #[track_caller]
    pub fn fail(&mut self, error: impl Into<EffectError>) {
        let error = EffectError { location: Location::caller(), ..error.into() };
        self.zone.report(Failure::from_error(error));
    }

    /// A handle that makes the running composable run again, for data that is not in a [`State`].
    ///
    /// ```
    /// # use dacapo::prelude::*;
    /// #[composable]
    /// fn clock(cx: &mut Cx) {
    ///     println!("{:?}", std::time::SystemTime::now());
    ///     let clock = cx.invalidator();
    ///     launched_effect(cx, &clock, async |clock| loop {
    ///         tokio::time::sleep(std::time::Duration::from_secs(1)).await;
    ///         clock.invalidate();
    ///     });
    /// }
    /// ```
    #[track_caller]
    pub fn invalidator(&mut self) -> Invalidator {
        let signal = remember(self, || State::with_policy((), Policy::never_equal()));
        signal.get();
        Invalidator(signal)
    }

    /// What `#[composable]` calls for a function that runs with its caller.
    #[doc(hidden)]
    #[track_caller]
    #[inline]
    pub fn __inline<R>(&mut self, name: &'static str, content: impl FnOnce(&mut Self) -> R) -> R {
        let site = Location::caller();
        let found = self.find_group(site, || 0, |kind| matches!(kind, Kind::Inline(old) if *old == name));
        let id = found.unwrap_or_else(|| self.add_group(site, Kind::Inline(name)));
        self.run_group(id, content)
    }
}

impl fmt::Debug for Cx {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let location = self.cursors.last().map(|cursor| self.tree.site(cursor.group));
        f.debug_struct("Cx").field("location", &location).finish_non_exhaustive()
    }
}

/// Makes a composable run again. See [`Cx::invalidator`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invalidator(State<()>);

impl Invalidator {
    /// Runs the composable in the next pass. Works from any thread, and does nothing once the composable has left.
    #[track_caller]
    pub fn invalidate(&self) {
        self.0.set(());
    }
}
