//! The buffers of a pass. They belong to the thread, so that a pass that changes no structure allocates nothing, and
//! thousands of idle compositions do not each keep a set.

use std::cell::Cell;
use std::mem::swap;

use super::changes::Changes;
use super::cursor::Cursor;
use super::cx::Cx;
use super::spares::Spares;
use crate::sync::thread_local;

#[derive(Default)]
struct Buffers {
    cursors: Vec<Cursor>,
    changes: Changes,
    spares: Spares,
}

thread_local! {
    static BUFFERS: Cell<Option<Box<Buffers>>> = const { Cell::new(None) };
}

impl Cx {
    /// `frame` must leave the buffers empty: it applies each pass that it runs, or disposes of the composition.
    pub(super) fn with_buffers(&mut self, frame: impl FnOnce(&mut Self)) {
        let mut buffers = BUFFERS.try_with(Cell::take).ok().flatten().unwrap_or_default();
        self.swap_buffers(&mut buffers);
        frame(self);
        self.swap_buffers(&mut buffers);
        let _ = BUFFERS.try_with(|spare| spare.set(Some(buffers)));
    }

    fn swap_buffers(&mut self, buffers: &mut Buffers) {
        swap(&mut self.cursors, &mut buffers.cursors);
        swap(&mut self.changes, &mut buffers.changes);
        swap(&mut self.spares, &mut buffers.spares);
    }
}
