//! One state: how a version is published, which one a snapshot sees, and how long an old one is kept.

use std::cell::RefCell;
use std::mem;
use std::ops::Range;
use std::sync::{Arc, Weak};

use foldhash::HashMap;
use smallvec::SmallVec;

use super::context;
use super::inner::{Aftermath, Inner, Retired};
use super::pins::{self, Claim, Pin};
use super::version::{Value, Version};
use super::write_lock::WriteLock;
use crate::error::Site;
use crate::failure::catch;
use crate::sync::{Mutex, MutexGuard, global, thread_local};

global! {
    static PINS: Pin<Weak<Cell>> = Pin::new();
}

/// What was written inside a snapshot, by the cell's address. Holding the cell keeps that address taken.
pub(super) type OwnWrites = HashMap<usize, (Arc<Cell>, Version)>;

thread_local! {
    static OWN_WRITES: RefCell<Option<OwnWrites>> = const { RefCell::new(None) };
}

pub(super) struct Cell {
    pub(super) write_lock: WriteLock,
    /// Whether an old value can hold a resource. If not, it may wait for the next write to be trimmed.
    needs_drop: bool,
    inner: Mutex<Inner>,
}

impl Cell {
    pub(super) fn new<T: Send + Sync + 'static>(value: T, site: Site) -> Arc<Self> {
        Arc::new(Self {
            write_lock: WriteLock::default(),
            needs_drop: mem::needs_drop::<T>(),
            inner: Mutex::new(Inner::new(Arc::new(value), site)),
        })
    }

    pub(super) fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Inner> {
        self.inner.lock()
    }

    pub(super) fn latest(&self) -> Version {
        self.lock().current.clone()
    }

    /// The version that this thread's snapshot sees; without one, the latest.
    pub(super) fn visible(&self) -> Version {
        let inner = self.lock();
        self.older_visible(&inner).unwrap_or_else(|| inner.current.clone())
    }

    pub(super) fn visible_revision(&self, inner: &Inner) -> u64 {
        self.older_visible(inner).map_or(inner.current.revision, |version| version.revision)
    }

    fn older_visible(&self, inner: &Inner) -> Option<Version> {
        let time = context::with(|context| context.snapshot.get()).filter(|&time| inner.stamp > time)?;
        Some(self.own_write().unwrap_or_else(|| inner.retired_at(time).clone()))
    }

    fn own_write(&self) -> Option<Version> {
        let find = |own: &RefCell<Option<OwnWrites>>| Some(own.borrow().as_ref()?.get(&self.address())?.1.clone());
        OWN_WRITES.try_with(find).ok().flatten()
    }

    /// Lets the open snapshot see a version that this thread has just published.
    pub(super) fn note_own_write(self: &Arc<Self>, version: Version) {
        let entry = (self.clone(), version);
        // Bound to a name so that the replaced value is dropped after the borrow has ended.
        let _replaced =
            OWN_WRITES.try_with(|own| own.borrow_mut().get_or_insert_default().insert(self.address(), entry));
    }

    /// Publishes `value`. The caller holds the write lock, and drops the result after releasing it.
    ///
    /// `base` is the revision that the value was computed from, if any.
    pub(super) fn write<T: Send + Sync + 'static>(
        self: &Arc<Self>,
        mut value: T,
        base: Option<u64>,
        site: Site,
    ) -> (Aftermath, Option<T>) {
        let mut aftermath = Aftermath::default();
        let mut inner = self.lock();
        inner.mark_subscribers(&mut aftermath);
        let stamp = pins::now();
        let in_snapshot = context::with(|context| context.snapshot.get().is_some());
        if !in_snapshot
            && find_snapshot(inner.stamp..stamp).is_none()
            && let Some(slot) = Arc::get_mut(&mut inner.current.value).and_then(|value| value.downcast_mut())
        {
            // Nobody else can see the old value, so its allocation is used again.
            mem::swap(slot, &mut value);
            inner.advance(stamp, site);
            return (aftermath, Some(value));
        }
        // A value built on what the snapshot cannot see might carry half of a transaction into it.
        let shown = in_snapshot && base.is_none_or(|base| base == self.visible_revision(&inner));
        self.replace(&mut inner, Arc::new(value), stamp, site, &mut aftermath);
        if shown {
            let version = inner.current.clone();
            drop(inner);
            self.note_own_write(version);
        }
        (aftermath, None)
    }

    pub(super) fn replace(
        self: &Arc<Self>,
        inner: &mut Inner,
        value: Value,
        stamp: u64,
        site: Site,
        aftermath: &mut Aftermath,
    ) {
        let version =
            Version { value: mem::replace(&mut inner.current.value, value), revision: inner.current.revision };
        let retired = Retired { version, visible: inner.stamp..stamp };
        inner.advance(stamp, site);
        if let Some(history) = inner.history() {
            let unseen = history.extract_if(.., |retired| find_snapshot(retired.visible.clone()).is_none());
            aftermath.garbage.extend(unseen.map(|retired| retired.version.value));
        }
        if self.must_keep(&retired) {
            inner.keep(retired);
        } else {
            aftermath.garbage.push(retired.version.value);
        }
    }

    /// Whether a snapshot can still read `retired`. If so, that snapshot will trim this cell when it closes.
    fn must_keep(self: &Arc<Self>, retired: &Retired) -> bool {
        while let Some((pin, time)) = find_snapshot(retired.visible.clone()) {
            if !self.needs_drop || pin.trim_on_close(time, Arc::downgrade(self)) {
                return true;
            }
        }
        false
    }

    pub(super) fn trim_for_closed_snapshot(self: Arc<Self>) {
        let mut inner = self.lock();
        let unseen: SmallVec<[Retired; 1]> = match inner.history() {
            Some(history) => history.extract_if(.., |retired| !self.must_keep(retired)).collect(),
            None => SmallVec::new(),
        };
        drop(inner);
        self.discard(unseen);
    }

    /// Drops old values on a thread that did not replace them, and so must not suffer their panics.
    pub(super) fn discard<T>(self: Arc<Self>, old: T) {
        let site = self.lock().cause().site;
        for dropped in [catch(site, || drop(old)), catch(site, || drop(self))] {
            if let Err(failure) = dropped {
                tracing::error!(%failure, "the destructor of a state's old value panicked");
            }
        }
    }
}

pub(super) fn claim_pin() -> Claim<Weak<Cell>> {
    PINS.claim()
}

/// An open snapshot whose time is in `times`, and that time.
fn find_snapshot(times: Range<u64>) -> Option<(&'static Pin<Weak<Cell>>, u64)> {
    if times.is_empty() { None } else { PINS.find(times) }
}

pub(super) fn replace_own_writes(writes: Option<OwnWrites>) -> Option<OwnWrites> {
    OWN_WRITES.try_with(|own| own.replace(writes)).ok().flatten()
}
