//! A reader's subscriptions, and the check of whether it must run again.
//!
//! A reader subscribes after it has run. A write that came in between shows as a newer revision, and marks it then.

use std::mem;
use std::sync::Arc;
use std::task::Waker;

use smallvec::SmallVec;

use super::cell::{Cell, SubscriberId};
use super::context::Cause;
use super::inbox::Inbox;
use super::reads::{CellRead, DerivedRead, Reads, Recording};
use super::transaction::FIRST_UNPUBLISHED;

/// Who is to be marked.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    pub(crate) inbox: &'a Arc<Inbox>,
    pub(crate) token: u32,
    /// Whether it has taken a mark from its inbox since it last subscribed. If not, it is still listening.
    pub(crate) was_marked: bool,
}

#[derive(Default)]
pub(crate) struct Dependencies {
    /// Sorted by the cell's address. A derived state is followed through the cells beneath it.
    cells: SmallVec<[Subscription; 1]>,
    #[expect(clippy::box_collection, reason = "few readers have any, and this is a third of the size")]
    derived: Option<Box<Vec<DerivedRead>>>,
}

struct Subscription {
    cell: Arc<Cell>,
    revision: u64,
    id: SubscriberId,
    direct: bool,
}

pub(crate) enum Verdict {
    Unchanged,
    /// The reader must run, and then call [`Dependencies::replace`]: until then it may not be marked again.
    Changed(Cause),
}

impl Subscription {
    fn new(read: CellRead, reader: Reader<'_>) -> Self {
        let mut inner = read.cell.lock();
        let id = inner.subscribe(reader.inbox, reader.token);
        let waker = inner.arm(id, read.revision);
        drop(inner);
        waker.into_iter().for_each(Waker::wake);
        Self { cell: read.cell, revision: read.revision, id, direct: read.direct }
    }

    fn renew(&mut self, read: &CellRead, reader: Reader<'_>) {
        self.direct = read.direct;
        if mem::replace(&mut self.revision, read.revision) != read.revision || reader.was_marked {
            self.arm();
        }
    }

    fn arm(&self) {
        let waker = self.cell.lock().arm(self.id, self.revision);
        waker.into_iter().for_each(Waker::wake);
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        let _inbox = self.cell.lock().unsubscribe(self.id);
    }
}

impl Dependencies {
    /// Subscribes to what is in `reads`, and to nothing else. Leaves `reads` empty.
    pub(crate) fn replace(&mut self, reads: &mut Reads, reader: Reader<'_>) {
        reads.normalize();
        // What a transaction wrote and then read has been published or undone by now.
        for read in reads.cells.iter_mut().filter(|read| read.revision >= FIRST_UNPUBLISHED) {
            read.revision = read.cell.visible_revision(&read.cell.lock());
        }
        let same_cells = self.cells.len() == reads.cells.len()
            && self.cells.iter().zip(&reads.cells).all(|(old, new)| Arc::ptr_eq(&old.cell, &new.cell));
        if same_cells {
            self.cells.iter_mut().zip(reads.cells.drain(..)).for_each(|(old, new)| old.renew(&new, reader));
        } else {
            let mut old =
                mem::replace(&mut self.cells, SmallVec::with_capacity(reads.cells.len())).into_iter().peekable();
            for read in reads.cells.drain(..) {
                while old.next_if(|old| old.cell.address() < read.cell.address()).is_some() {}
                self.cells.push(match old.next_if(|old| Arc::ptr_eq(&old.cell, &read.cell)) {
                    Some(mut kept) => {
                        kept.renew(&read, reader);
                        kept
                    }
                    None => Subscription::new(read, reader),
                });
            }
        }
        if self.derived.is_some() || !reads.derived.is_empty() {
            let derived = self.derived.get_or_insert_default();
            derived.clear();
            derived.append(&mut reads.derived);
        }
    }

    /// Whether what the reader saw differs from what the open snapshot shows. May run derived calculations.
    pub(crate) fn check(&mut self, reader: Reader<'_>) -> Verdict {
        // If any change came from outside the passes, the reader would run anyway, and is not feeding itself.
        let mut shallowest: Option<Cause> = None;
        let mut direct = false;
        for subscription in &self.cells {
            let inner = subscription.cell.lock();
            if subscription.cell.visible_revision(&inner) != subscription.revision {
                direct |= subscription.direct;
                shallowest = shallowest.filter(|cause| cause.depth <= inner.cause().depth).or(Some(inner.cause()));
            }
        }
        match shallowest {
            None => self.cells.iter().for_each(Subscription::arm),
            Some(cause) if direct || self.derived_changed(reader) => return Verdict::Changed(cause),
            Some(_) => {}
        }
        Verdict::Unchanged
    }

    /// If no result changed, follows the cells that the calculations read now.
    fn derived_changed(&mut self, reader: Reader<'_>) -> bool {
        let derived = self.derived.as_deref().map_or(&[][..], Vec::as_slice);
        let mut reads = Reads::default();
        let recording = Recording::start(&mut reads);
        // In order, and no further than the first change: a later one may make sense only under an earlier result.
        if derived.iter().any(DerivedRead::has_changed) {
            return true;
        }
        drop(recording);
        let direct = self.cells.iter().filter(|old| old.direct);
        reads.cells.extend(direct.map(|old| CellRead { cell: old.cell.clone(), revision: old.revision, direct: true }));
        reads.derived = derived.to_vec();
        self.replace(&mut reads, reader);
        false
    }
}
