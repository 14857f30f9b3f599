//! Running code inside a zone, and catching its failure there.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;

use super::cx::Cx;
use super::tree::GroupId;
use crate::failure::Failure;
use crate::task::Zone;

impl Cx {
    /// Runs `content` inside group `id`. If it panics, reports that to the zone and closes what was left open.
    pub(super) fn contain(&mut self, id: GroupId, content: impl FnOnce(&mut Self)) {
        let (level, skipped_depth, cause_depth) = (self.cursors.len(), self.skipped_depth, self.cause_depth);
        if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| content(self))) {
            let innermost = self.cursors[level..].last().map_or(id, |cursor| cursor.group);
            self.zone.report(Failure::from_panic(payload, self.tree.site(innermost)));
            self.cursors[level..].iter_mut().for_each(|cursor| cursor.added_key = false);
            self.close_to(level);
            (self.skipped_depth, self.cause_depth) = (skipped_depth, cause_depth);
        }
    }

    /// Runs `content` inside boundary group `id`. If `zone` fails, empties the group and forgets what was added to it.
    pub(super) fn guard(&mut self, id: GroupId, zone: Arc<Zone>, content: impl FnOnce(&mut Self)) {
        let before = self.changes.checkpoint();
        self.in_zone(zone, |cx| {
            cx.contain(id, content);
            if cx.zone.has_failed() {
                cx.remove_entries_from(id, 0);
                cx.tree.clear_pending(id);
                cx.changes.roll_back(before, &cx.zone);
            }
        });
    }

    /// The outer zone is put back even if `content` panics.
    pub(super) fn in_zone<R>(&mut self, zone: Arc<Zone>, content: impl FnOnce(&mut Self) -> R) -> R {
        struct Restore<'a>(&'a mut Cx, Arc<Zone>);

        impl Drop for Restore<'_> {
            fn drop(&mut self) {
                std::mem::swap(&mut self.0.zone, &mut self.1);
            }
        }

        let outer = std::mem::replace(&mut self.zone, zone);
        content(Restore(self, outer).0)
    }
}
