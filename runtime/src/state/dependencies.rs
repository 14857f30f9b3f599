//! A reader's subscriptions, and the check of whether it must run again.
//!
//! A reader subscribes after it has run. A write that came in between shows as a newer revision, and marks it then.

use std::mem;
use std::sync::Arc;
use std::task::Waker;

use super::cache::reread;
use super::cell::Cell;
use super::context::Cause;
use super::inbox::Inbox;
use super::inner::SubscriberId;
use super::reads::{CellRead, DerivedRead, Reads};
use super::transaction::FIRST_UNPUBLISHED;

/// Who is to be marked.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    pub(crate) inbox: &'a Arc<Inbox>,
    pub(crate) token: u32,
    /// Whether it has taken a mark from its inbox since it last subscribed. If not, it is still listening.
    pub(crate) was_marked: bool,
}

/// Most readers read one state or none, and then need no allocation.
pub(crate) enum Dependencies {
    Few(Option<Subscription>),
    Many(Box<Many>),
}

#[derive(Default)]
pub(crate) struct Many {
    /// Sorted by the cell's address. A derived state is followed through the cells beneath it.
    cells: Vec<Subscription>,
    derived: Vec<DerivedRead>,
}

impl Default for Dependencies {
    fn default() -> Self {
        Self::Few(None)
    }
}

pub(crate) struct Subscription {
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
        let old = self.cells();
        let same_cells = old.len() == reads.cells.len()
            && old.iter().zip(&reads.cells).all(|(old, new)| Arc::ptr_eq(&old.cell, &new.cell));
        if same_cells {
            old.iter_mut().zip(reads.cells.drain(..)).for_each(|(old, new)| old.renew(&new, reader));
        } else {
            let (few, many) = match mem::take(self) {
                Self::Few(few) => (few, Vec::new()),
                Self::Many(many) => (None, many.cells),
            };
            let mut old = few.into_iter().chain(many).peekable();
            let mut new = reads.cells.drain(..).map(|read| {
                while old.next_if(|old| old.cell.address() < read.cell.address()).is_some() {}
                let Some(mut kept) = old.next_if(|old| Arc::ptr_eq(&old.cell, &read.cell)) else {
                    return Subscription::new(read, reader);
                };
                kept.renew(&read, reader);
                kept
            });
            if new.len() > 1 { self.many().cells = new.collect() } else { *self = Self::Few(new.next()) }
        }
        if matches!(self, Self::Many(_)) || !reads.derived.is_empty() {
            let derived = &mut self.many().derived;
            derived.clear();
            derived.append(&mut reads.derived);
        }
    }

    fn cells(&mut self) -> &mut [Subscription] {
        match self {
            Self::Few(few) => few.as_mut_slice(),
            Self::Many(many) => &mut many.cells,
        }
    }

    fn many(&mut self) -> &mut Many {
        if let Self::Few(few) = self {
            *self = Self::Many(Box::new(Many { cells: few.take().into_iter().collect(), derived: Vec::new() }));
        }
        let Self::Many(many) = self else { unreachable!("it was just made so") };
        many
    }

    /// Whether what the reader saw differs from what the open snapshot shows. May run derived calculations.
    pub(crate) fn check(&mut self, reader: Reader<'_>) -> Verdict {
        // If any change came from outside the passes, the reader would run anyway, and is not feeding itself.
        let mut shallowest: Option<Cause> = None;
        let mut direct = false;
        for subscription in self.cells() {
            let inner = subscription.cell.lock();
            if subscription.cell.visible_revision(&inner) != subscription.revision {
                direct |= subscription.direct;
                shallowest = shallowest.filter(|cause| cause.depth <= inner.cause().depth).or(Some(inner.cause()));
            }
        }
        match shallowest {
            None => self.cells().iter().for_each(Subscription::arm),
            Some(cause) if direct || self.derived_changed(reader) => return Verdict::Changed(cause),
            Some(_) => {}
        }
        Verdict::Unchanged
    }

    /// If no result changed, follows the cells that the calculations read now.
    fn derived_changed(&mut self, reader: Reader<'_>) -> bool {
        let Many { cells, derived } = self.many();
        let Some(mut reads) = reread(derived) else { return true };
        let direct = cells.iter().filter(|old| old.direct);
        reads.cells.extend(direct.map(|old| CellRead { cell: old.cell.clone(), revision: old.revision, direct: true }));
        self.replace(&mut reads, reader);
        false
    }
}
