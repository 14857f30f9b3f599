//! One state's versions and subscribers, with the value's type erased.

use std::any::Any;
use std::mem;
use std::sync::Arc;
use std::task::Waker;

use slab::Slab;
use smallvec::SmallVec;

use super::context::{self, Cause};
use super::inbox::Inbox;
use super::write_lock::WriteLock;
use super::{pins, snapshot};
use crate::error::Site;
use crate::failure::catch;
use crate::sync::{Mutex, MutexGuard};

pub(super) type Value = Arc<dyn Any + Send + Sync>;

pub(super) fn typed<T: 'static>(value: &Value) -> &T {
    value.downcast_ref().expect("a handle has the type of its cell")
}

#[derive(Clone)]
pub(super) struct Version {
    pub(super) value: Value,
    /// Counts the cell's writes.
    pub(super) revision: u64,
}

pub(super) struct Cell {
    pub(super) write_lock: WriteLock,
    /// Whether an old value can hold a resource. If not, it may wait for the next write to be trimmed.
    needs_drop: bool,
    inner: Mutex<Inner>,
}

pub(super) struct Inner {
    current: Version,
    stamp: u64,
    cause: Cause,
    first_subscriber: Option<Subscriber>,
    overflow: Option<Box<Overflow>>,
}

/// What most cells never need.
#[derive(Default)]
struct Overflow {
    subscribers: Slab<Subscriber>,
    /// False if none of them is armed, so that a burst of writes walks them only once.
    any_armed: bool,
    history: Vec<Retired>,
}

struct Retired {
    version: Version,
    /// The times of the snapshots that see it.
    visible: std::ops::Range<u64>,
}

struct Subscriber {
    inbox: Arc<Inbox>,
    token: u32,
    /// False from a mark until the reader has looked again, which bounds an inbox however many writes come.
    armed: bool,
}

/// Names a subscriber within its cell.
#[derive(Clone, Copy)]
pub(super) struct SubscriberId(u32);

const FIRST: u32 = u32::MAX;

/// Work that a write leaves until its locks are released.
#[derive(Default)]
pub(super) struct Aftermath {
    wakers: SmallVec<[Waker; 1]>,
    garbage: SmallVec<[Value; 1]>,
}

impl Drop for Aftermath {
    fn drop(&mut self) {
        self.wakers.drain(..).for_each(Waker::wake);
    }
}

impl Cell {
    pub(super) fn new<T: Send + Sync + 'static>(value: T, site: Site) -> Arc<Self> {
        let inner = Inner {
            current: Version { value: Arc::new(value), revision: 0 },
            stamp: 0,
            cause: Cause { depth: 0, site },
            first_subscriber: None,
            overflow: None,
        };
        Arc::new(Self {
            write_lock: WriteLock::default(),
            needs_drop: mem::needs_drop::<T>(),
            inner: Mutex::new(inner),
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
        snapshot::own_write(self).or_else(|| {
            let mut history = inner.overflow.iter().flat_map(|overflow| &overflow.history);
            let retired = history.find(|retired| retired.visible.contains(&time));
            Some(retired.expect("a version is kept while a snapshot can read it").version.clone())
        })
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
            && pins::find(inner.stamp..stamp).is_none()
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
            snapshot::note_own_write(self, version);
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
        if let Some(overflow) = &mut inner.overflow {
            let unseen = overflow.history.extract_if(.., |retired| pins::find(retired.visible.clone()).is_none());
            aftermath.garbage.extend(unseen.map(|retired| retired.version.value));
        }
        if self.must_keep(&retired) {
            inner.overflow.get_or_insert_default().history.push(retired);
        } else {
            aftermath.garbage.push(retired.version.value);
        }
    }

    /// Whether a snapshot can still read `retired`. If so, that snapshot will trim this cell when it closes.
    fn must_keep(self: &Arc<Self>, retired: &Retired) -> bool {
        while let Some((pin, time)) = pins::find(retired.visible.clone()) {
            if !self.needs_drop || pin.trim_on_close(time, Arc::downgrade(self)) {
                return true;
            }
        }
        false
    }

    pub(super) fn trim_for_closed_snapshot(self: Arc<Self>) {
        let mut inner = self.lock();
        let unseen: SmallVec<[Retired; 1]> = match &mut inner.overflow {
            Some(overflow) => overflow.history.extract_if(.., |retired| !self.must_keep(retired)).collect(),
            None => SmallVec::new(),
        };
        drop(inner);
        self.discard(unseen);
    }

    /// Drops old values on a thread that did not replace them, and so must not suffer their panics.
    pub(super) fn discard<T>(self: Arc<Self>, old: T) {
        let site = self.lock().cause.site;
        for dropped in [catch(site, || drop(old)), catch(site, || drop(self))] {
            if let Err(failure) = dropped {
                tracing::error!(%failure, "the destructor of a state's old value panicked");
            }
        }
    }
}

impl Inner {
    pub(super) fn revision(&self) -> u64 {
        self.current.revision
    }

    pub(super) fn cause(&self) -> Cause {
        self.cause
    }

    fn advance(&mut self, stamp: u64, site: Site) {
        self.current.revision += 1;
        self.stamp = stamp;
        self.cause = Cause::note_write(site);
    }

    pub(super) fn mark_subscribers(&mut self, aftermath: &mut Aftermath) {
        aftermath.wakers.extend(self.first_subscriber.as_mut().and_then(Subscriber::mark));
        if let Some(overflow) = &mut self.overflow
            && mem::take(&mut overflow.any_armed)
        {
            aftermath.wakers.extend(overflow.subscribers.iter_mut().filter_map(|(_, other)| other.mark()));
        }
    }

    pub(super) fn subscribe(&mut self, inbox: &Arc<Inbox>, token: u32) -> SubscriberId {
        let subscriber = Subscriber { inbox: inbox.clone(), token, armed: true };
        if self.first_subscriber.is_none() {
            self.first_subscriber = Some(subscriber);
            return SubscriberId(FIRST);
        }
        let overflow = self.overflow.get_or_insert_default();
        overflow.any_armed = true;
        let index = overflow.subscribers.insert(subscriber);
        SubscriberId(u32::try_from(index).expect("a state has fewer than 2^32 readers"))
    }

    /// Listens again, for a reader that has seen `revision`. If that is already old, marks it and returns its waker.
    #[must_use]
    pub(super) fn arm(&mut self, id: SubscriberId, revision: u64) -> Option<Waker> {
        let subscriber = match id.0 {
            FIRST => self.first_subscriber.as_mut(),
            index => self.overflow.as_mut().and_then(|overflow| {
                overflow.any_armed = true;
                overflow.subscribers.get_mut(index as usize)
            }),
        }?;
        subscriber.armed = true;
        if revision == self.current.revision { None } else { subscriber.mark() }
    }

    /// Returns the inbox, whose waker must not be dropped under the lock.
    #[must_use]
    pub(super) fn unsubscribe(&mut self, id: SubscriberId) -> Option<Arc<Inbox>> {
        let subscriber = match (id.0, &mut self.overflow) {
            (FIRST, _) | (_, None) => self.first_subscriber.take(),
            (index, Some(overflow)) => {
                let subscriber = overflow.subscribers.remove(index as usize);
                if overflow.subscribers.is_empty() {
                    overflow.subscribers = Slab::new();
                }
                Some(subscriber)
            }
        };
        subscriber.map(|subscriber| subscriber.inbox)
    }
}

impl Subscriber {
    fn mark(&mut self) -> Option<Waker> {
        if mem::take(&mut self.armed) { self.inbox.mark(self.token) } else { None }
    }
}
