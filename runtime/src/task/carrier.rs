//! The Tokio task that polls one task whenever it is woken.

use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::task::{Context, Poll};

use futures::task::ArcWake;

use super::record::Task;
use super::turn::Ticket;
use crate::sync;

impl ArcWake for Task {
    fn wake_by_ref(task: &Arc<Self>) {
        task.wake_carrier();
    }
}

impl Task {
    fn wake_carrier(self: &Arc<Self>) {
        let mut inner = self.inner.lock();
        let has_work =
            inner.has_cleanups() || (inner.last_started.is_some() && !inner.body_dropped && !self.is_cancelled());
        if inner.woken || !has_work {
            return;
        }
        inner.woken = true;
        self.scheduler().woken.fetch_add(1, SeqCst);
        // Many effects are cancelled before they are ever woken, and never need a Tokio task.
        let spawn = !std::mem::replace(&mut inner.has_carrier, true);
        let carrier = inner.carrier.take();
        drop(inner);
        if spawn && let Some(runtime) = &self.scheduler().runtime {
            sync::spawn(runtime, Carrier { task: self.clone(), ticket: Ticket::new(self.id) });
        } else if let Some(carrier) = carrier {
            carrier.wake();
        }
    }
}

struct Carrier {
    task: Arc<Task>,
    ticket: Ticket,
}

impl Future for Carrier {
    type Output = ();

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<()> {
        let Self { task, ticket } = &mut *self;
        if ticket.is_in_line() || task.inner.lock().woken {
            let Some(_turn) = task.scheduler().turn.poll_take(ticket, context.waker()) else { return Poll::Pending };
            if let Some(inner) = Some(task.inner.lock()).filter(|inner| inner.woken) {
                task.poll(inner);
            }
            task.scheduler().note_activity();
        }

        let mut inner = task.inner.lock();
        if inner.done {
            return Poll::Ready(());
        }
        if inner.woken {
            drop(inner);
            context.waker().wake_by_ref();
        } else {
            inner.carrier = Some(context.waker().clone());
        }
        Poll::Pending
    }
}

impl Drop for Carrier {
    fn drop(&mut self) {
        self.task.scheduler().turn.withdraw(&self.ticket);
        if self.task.inner.lock().done {
            self.task.leave_live_tasks();
        }
    }
}
