//! [`Cx`], the state of a pass, and the composables that it keeps, which take it in turn.

use std::any::Any;
use std::fmt;
use std::panic::Location;
use std::sync::Arc;

use super::applier::AnyApplier;
use super::changes::{Changes, Departure, Entering, Leaving, Origin};
use super::cursor::Cursor;
use super::spares::Spares;
use super::tree::{Kind, Tree};
use crate::error::{EffectError, Site};
use crate::failure::Failure;
use crate::state::{Dependencies, Inbox};
use crate::task::Zone;

/// The place in the composition where a composable is running. Every composable takes it first.
///
/// It exists only during a pass and cannot be moved into an effect, so a composable can only be called from another.
pub struct Cx {
    pub(super) tree: Tree<Restartable>,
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

/// A composable that can run without its caller.
pub(super) type Restartable = Box<Subscribed<dyn Body>>;

pub(super) struct Subscribed<B: ?Sized> {
    pub(super) dependencies: Dependencies,
    pub(super) body: B,
}

pub(super) trait Body: Any + Send {
    fn run(&mut self, cx: &mut Cx);
    fn name(&self) -> &'static str;
}

pub(super) struct Setup {
    pub(super) applier: Option<Box<dyn AnyApplier>>,
    pub(super) max_depth: usize,
    pub(super) max_passes: u32,
}

impl Cx {
    pub(super) fn new(zone: Arc<Zone>, root: Restartable, site: Site, setup: Setup) -> Self {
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

    #[inline]
    pub(super) fn cursor(&mut self) -> &mut Cursor {
        self.cursors.last_mut().expect("composables run inside a group")
    }

    pub(super) fn origin(&mut self) -> Origin {
        let zones = &mut self.changes.zones;
        if !zones.last().is_some_and(|last| Arc::ptr_eq(last, &self.zone)) {
            zones.push(self.zone.clone());
        }
        Origin { zone: zones.len() as u32 - 1, cause_depth: self.cause_depth }
    }

    pub(super) fn note_leaving(&mut self, what: Departure) {
        let origin = self.origin();
        self.changes.leaving.push(Leaving { what, origin });
    }

    /// The slot at `index` of the running group is to enter.
    pub(super) fn note_entering(&mut self, index: usize) {
        let entering = Entering { group: self.cursor().group, index: index as u32, origin: self.origin() };
        self.changes.entering.push(entering);
    }
}

impl fmt::Debug for Cx {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let location = self.cursors.last().map(|cursor| self.tree.site(cursor.group));
        f.debug_struct("Cx").field("location", &location).finish_non_exhaustive()
    }
}
