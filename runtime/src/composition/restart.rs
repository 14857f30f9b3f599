//! Running the composables that are invalid, and skipping the rest.

use std::cmp::Reverse;
use std::panic::{self, AssertUnwindSafe};

use smallvec::SmallVec;

use super::cx::Cx;
use super::spares::Visits;
use super::tree::{GroupId, Kind, ROOT};
use crate::failure::{Failure, FailureKind, catch};
use crate::state::{self, Cause, Reader, Recording, Snapshot, Verdict};

/// Gives a spare back even if a visit panics.
struct Loan<'a>(Visits, &'a mut Cx);

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        self.0.clear();
        self.1.spares.visits.push(std::mem::take(&mut self.0));
    }
}

impl Cx {
    /// Whether a pass would have anything to look at, besides the inbox.
    pub(super) fn has_marked_groups(&self) -> bool {
        self.tree.get(ROOT).is_some_and(|root| root.queued)
    }

    /// Runs what is invalid, or on the `first` pass, the root. A failure that no boundary takes goes to the scheduler.
    pub(super) fn pass(&mut self, first: bool) {
        // Open the snapshot first and take the marks second: then every write that it shows has left its marks.
        let _snapshot = Snapshot::open();
        self.take_marks();
        self.contain(ROOT, |cx| if first { cx.run_restartable(ROOT, 0) } else { cx.visit(ROOT) });
        if first {
            // A server may hold thousands of compositions, and most stay near the size they start with.
            self.tree.shrink_to_fit();
        }
    }

    fn take_marks(&mut self) {
        state::take_has_written();
        self.inbox.take_into(&mut self.spares.marks);
        for id in self.spares.marks.drain(..) {
            self.tree.mark(id);
        }
    }

    /// What this pass has written must reach the readers that come later in it.
    #[inline]
    pub(super) fn take_own_marks(&mut self) {
        if state::take_has_written() {
            self.take_marks();
        }
    }

    /// Does the work in a group whose caller is not running it.
    pub(super) fn visit(&mut self, id: GroupId) {
        self.tree[id].queued = false;
        if std::mem::take(&mut self.tree[id].marked)
            && let Verdict::Changed(cause) = self.check(id)
        {
            if cause.depth < self.max_passes {
                self.tree[id].marked = true;
                return self.run_restartable(id, cause.depth);
            }
            return self.report_runaway(id, cause);
        }
        self.skipped_depth += 1;
        match &self.tree[id].kind {
            Kind::Boundary(zone) => self.guard(id, zone.clone(), |cx| cx.visit_pending(id)),
            Kind::Provider(zone) => self.in_zone(zone.clone(), |cx| cx.visit_pending(id)),
            _ => self.visit_pending(id),
        }
        self.skipped_depth -= 1;
        self.tree.tidy_trail(id);
    }

    fn check(&mut self, id: GroupId) -> Verdict {
        let site = self.tree.site(id);
        let Kind::Restartable(Some(restartable)) = &mut self.tree[id].kind else { return Verdict::Unchanged };
        let reader = Reader { inbox: &self.inbox, token: id, was_marked: true };
        // If a derived state panics, the run will meet the same panic, or no longer read it.
        catch(site, || restartable.dependencies.check(reader)).unwrap_or(Verdict::Changed(Cause { depth: 0, site }))
    }

    #[cold]
    fn report_runaway(&mut self, id: GroupId, cause: Cause) {
        let group = &self.tree[id];
        let name = if let Kind::Restartable(Some(restartable)) = &group.kind { restartable.body.name() } else { "?" };
        let message = format!(
            "`{name}` ({}) was invalidated by the pass before it {} times in a row; write the state in an event \
             handler or a keyed effect, or derive the value",
            self.tree.site(id),
            self.max_passes
        );
        self.zone.report(Failure::new(FailureKind::Runaway, message, cause.site));
    }

    /// Visits the children that have work, in order. One that gets work after its turn is left for the next pass.
    fn visit_pending(&mut self, id: GroupId) {
        let mut reached = None;
        let Some(first) = self.tree.pop_pending(id) else { return };
        if self.tree[id].pending.is_empty() {
            reached = Some(self.tree[first].index);
            self.visit(first);
        } else {
            self.tree.push_pending(id, first);
        }
        if self.tree[id].pending.is_empty() {
            return;
        }
        let mut loan = Loan(self.spares.visits.pop().unwrap_or_default(), self);
        let Loan(visits, cx) = &mut loan;
        let mut later = SmallVec::<[GroupId; 4]>::new();
        loop {
            while let Some(child) = cx.tree.pop_pending(id) {
                let index = cx.tree[child].index;
                if Some(index) > reached { visits.push(Reverse((index, child))) } else { later.push(child) }
            }
            let Some(Reverse((index, child))) = visits.pop() else { break };
            if reached.replace(index) != Some(index) {
                cx.visit(child);
            }
        }
        later.into_iter().for_each(|child| cx.tree.push_pending(id, child));
    }

    pub(super) fn run_restartable(&mut self, id: GroupId, cause_depth: u32) {
        let Kind::Restartable(slot) = &mut self.tree[id].kind else { return };
        let Some(mut restartable) = slot.take() else { return };
        let outer_depth = self.cause_depth;
        self.cause_depth = outer_depth.max(cause_depth);
        let outer_write_depth = state::set_write_depth(self.cause_depth + 1);
        let mut reads = self.spares.reads.pop().unwrap_or_default();

        // Caught only to put things back: the arguments must not be dropped in the middle of a panic.
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            let recording = Recording::start(&mut reads);
            self.run_group(id, |cx| restartable.body.run(cx));
            drop(recording);
            self.take_own_marks();
            // Subscribing marks it again if anything that it read has changed since.
            let was_marked = std::mem::take(&mut self.tree[id].marked);
            self.tree.tidy_trail(id);
            restartable.dependencies.replace(&mut reads, Reader { inbox: &self.inbox, token: id, was_marked });
        }));

        self.tree[id].kind = Kind::Restartable(Some(restartable));
        self.cause_depth = outer_depth;
        state::set_write_depth(outer_write_depth);
        match outcome {
            Ok(()) => self.spares.reads.push(reads),
            Err(payload) => {
                let site = self.tree.site(id);
                match self.zone.shield(site, || reads.clear()) {
                    Some(()) => self.spares.reads.push(reads),
                    None => _ = self.zone.shield(site, || drop(reads)),
                }
                panic::resume_unwind(payload)
            }
        }
    }
}
