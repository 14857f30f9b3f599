//! The passes of one frame.

use super::cx::Cx;
use super::tree::ROOT;
use crate::error::Site;
use crate::state::{assume_written, snapshot, untracked};

impl Cx {
    /// Runs a pass and applies it. If a failure reaches the root, disposes of the composition instead.
    pub(super) fn run_frame(&mut self, first: bool, site: Site) {
        self.with_buffers(|cx| {
            cx.pass_and_apply(first);
            // A boundary that failed while its caller was not running shows its fallback in this frame all the same.
            if cx.changes.boundary_failed {
                cx.pass_and_apply(false);
            }
            if cx.zone.has_failed() {
                cx.dispose()
            } else {
                cx.end_frame(site)
            }
            cx.changes.boundary_failed = false;
        });
    }

    pub(super) fn compose_once(&mut self, content: impl FnOnce(&mut Self), site: Site) {
        self.with_buffers(|cx| {
            snapshot(|| untracked(|| cx.contain(ROOT, |cx| cx.run_group(ROOT, content))));
            if !cx.zone.has_failed() {
                cx.apply_to_nodes();
                cx.end_frame(site);
            }
            cx.drop_applier(site);
            cx.dispose();
            cx.changes.boundary_failed = false;
        });
        assume_written();
    }

    fn pass_and_apply(&mut self, first: bool) {
        if !self.zone.has_failed() {
            self.pass(first);
        }
        if !self.zone.has_failed() {
            self.apply();
        }
    }
}
