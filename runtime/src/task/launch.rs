//! Making a task, and queueing its first poll.

use std::sync::Arc;
use std::sync::atomic::AtomicU32;

use tracing::Instrument;

use super::queue::Op;
use super::record::{Body, Inner, Task};
use super::zone::Zone;
use crate::error::Site;
use crate::sync::{AtomicBool, Mutex};

/// How a new task stands to others.
#[derive(Clone, Copy)]
pub(super) enum Relation<'a> {
    Alone,
    ChildOf(&'a Arc<Task>),
    Keyed { restarts: u32 },
}

#[derive(Clone, Copy)]
pub(crate) struct Launch<'a> {
    pub(crate) zone: &'a Arc<Zone<Task>>,
    pub(crate) site: Site,
    pub(crate) kind: &'static str,
}

impl Launch<'_> {
    pub(crate) fn alone(self, body: Body) {
        self.queue(self.in_span(body, 0), Relation::Alone);
    }

    pub(super) fn in_span(self, body: Body, restarts: u32) -> Body {
        let span = tracing::info_span!("effect", kind = self.kind, location = %self.site, restarts);
        if span.is_disabled() { body } else { Box::pin(body.instrument(span)) }
    }

    /// Queues the first poll. Returns `None`, and drops `body`, if its owner has gone.
    pub(super) fn queue(self, body: Body, relation: Relation<'_>) -> Option<Arc<Task>> {
        let Self { zone, site, kind } = self;
        let restarts = if let Relation::Keyed { restarts } = relation { Some(restarts) } else { None };
        let parent = if let Relation::ChildOf(parent) = relation { Some(parent) } else { None };
        let mut parent_inner = parent.map(|parent| parent.inner.lock());
        if parent.is_some_and(|parent| parent.is_cancelled()) || parent_inner.as_ref().is_some_and(|inner| inner.done) {
            drop(parent_inner);
            return None;
        }
        let mut body = Some(body);
        let task = zone.scheduler.edit(|queue| {
            if queue.closed {
                return None;
            }
            queue.launches += 1;
            let (id, slot) = (queue.launches, queue.live.vacant_entry());
            let task = Arc::new(Task {
                id,
                zone: zone.clone(),
                site,
                kind,
                is_keyed: restarts.is_some(),
                is_newcomer: restarts == Some(0),
                restarts: AtomicU32::new(restarts.unwrap_or(0)),
                slot: u32::try_from(slot.key()).expect("a composition has fewer than 2^32 tasks"),
                cancelled: AtomicBool::new(false),
                inner: Mutex::new(Inner { body: body.take(), parent: parent.cloned(), ..Inner::default() }),
            });
            slot.insert(task.clone());
            queue.ops.push_back(Op::start(task.clone()));
            Some(task)
        });
        if let (Some(task), Some(parent_inner)) = (&task, &mut parent_inner) {
            parent_inner.extras.get_or_insert_default().children.insert(task.id, task.clone());
        }
        drop(parent_inner);
        task
    }
}

impl Task {
    /// A task that only has children, until it is cancelled. It is not among the live tasks.
    pub(super) fn nursery(zone: Arc<Zone<Task>>, site: Site) -> Arc<Self> {
        let (cancelled, inner) = (AtomicBool::new(false), Mutex::default());
        Arc::new(Self {
            id: 0,
            zone,
            site,
            kind: "scope",
            is_keyed: false,
            is_newcomer: false,
            restarts: AtomicU32::new(0),
            slot: u32::MAX,
            cancelled,
            inner,
        })
    }
}
