//! What a cell's inner lock guards: its versions and its subscribers.

use std::mem;
use std::ops::Range;
use std::sync::Arc;
use std::task::Waker;

use slab::Slab;
use smallvec::SmallVec;

use super::context::Cause;
use super::inbox::Inbox;
use super::version::{Value, Version};
use crate::error::Site;

pub(super) struct Inner {
    pub(super) current: Version,
    pub(super) stamp: u64,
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

pub(super) struct Retired {
    pub(super) version: Version,
    /// The times of the snapshots that see it.
    pub(super) visible: Range<u64>,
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
    pub(super) garbage: SmallVec<[Value; 1]>,
}

impl Drop for Aftermath {
    fn drop(&mut self) {
        self.wakers.drain(..).for_each(Waker::wake);
    }
}

impl Inner {
    pub(super) fn new(value: Value, site: Site) -> Self {
        Self {
            current: Version { value, revision: 0 },
            stamp: 0,
            cause: Cause { depth: 0, site },
            first_subscriber: None,
            overflow: None,
        }
    }

    pub(super) fn revision(&self) -> u64 {
        self.current.revision
    }

    pub(super) fn cause(&self) -> Cause {
        self.cause
    }

    pub(super) fn advance(&mut self, stamp: u64, site: Site) {
        self.current.revision += 1;
        self.stamp = stamp;
        self.cause = Cause::note_write(site);
    }

    /// The replaced version that a snapshot at `time` sees.
    pub(super) fn retired_at(&self, time: u64) -> &Version {
        let mut history = self.overflow.iter().flat_map(|overflow| &overflow.history);
        let retired = history.find(|retired| retired.visible.contains(&time));
        &retired.expect("a version is kept while a snapshot can read it").version
    }

    pub(super) fn keep(&mut self, retired: Retired) {
        self.overflow.get_or_insert_default().history.push(retired);
    }

    /// The replaced versions, if any has ever been kept.
    pub(super) fn history(&mut self) -> Option<&mut Vec<Retired>> {
        self.overflow.as_mut().map(|overflow| &mut overflow.history)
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
