//! What the current thread is doing with state.

use std::cell::Cell;

use crate::error::Site;
use crate::sync::thread_local;

/// Nothing here has a destructor, so state stays usable while a thread's other locals are being dropped.
pub(super) struct Context {
    /// The time of the open snapshot.
    pub(super) snapshot: Cell<Option<u64>>,
    pub(super) recording: Cell<bool>,
    pub(super) in_transaction: Cell<bool>,
    pub(super) read_only: Cell<bool>,
    pub(super) write_depth: Cell<u32>,
    pub(super) derived_depth: Cell<u32>,
    pub(super) has_written: Cell<bool>,
}

thread_local! {
    static CONTEXT: Context = const {
        Context {
            snapshot: Cell::new(None),
            recording: Cell::new(false),
            in_transaction: Cell::new(false),
            read_only: Cell::new(false),
            write_depth: Cell::new(0),
            derived_depth: Cell::new(0),
            has_written: Cell::new(false),
        }
    };
}

#[inline]
pub(super) fn with<R>(read: impl FnOnce(&Context) -> R) -> R {
    CONTEXT.with(read)
}

/// Sets one field of the context until it is dropped.
#[must_use]
pub(super) struct Override<T: Copy> {
    field: fn(&Context) -> &Cell<T>,
    previous: T,
}

impl<T: Copy> Override<T> {
    #[inline]
    pub(super) fn new(field: fn(&Context) -> &Cell<T>, value: T) -> Self {
        Self { field, previous: with(|context| field(context).replace(value)) }
    }
}

impl<T: Copy> Drop for Override<T> {
    #[inline]
    fn drop(&mut self) {
        with(|context| (self.field)(context).set(self.previous));
    }
}

/// Where a write came from. Following these from pass to pass finds a composition that feeds itself.
#[derive(Clone, Copy)]
pub(crate) struct Cause {
    /// How many passes in a row led to the write; 0 if no pass did.
    pub(crate) depth: u32,
    pub(crate) site: Site,
}

impl Cause {
    /// Notes that this thread is writing at `site`.
    pub(super) fn note_write(site: Site) -> Self {
        with(|context| {
            context.has_written.set(true);
            Self { depth: context.write_depth.get(), site }
        })
    }
}

/// For code that may have taken the news from a pass around it.
pub(crate) fn assume_written() {
    with(|context| context.has_written.set(true));
}

/// Whether this thread has written a state since the last call.
#[inline]
pub(crate) fn take_has_written() -> bool {
    with(|context| context.has_written.replace(false))
}

/// Sets the depth that this thread's writes carry, and returns the previous one.
#[inline]
pub(crate) fn set_write_depth(depth: u32) -> u32 {
    with(|context| context.write_depth.replace(depth))
}
