//! The Tokio task that runs a composition's frames, and starts and drops its effects.

use std::collections::VecDeque;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use tokio::sync::oneshot;

use super::control::{Control, Request};
use super::cx::Cx;
use crate::clock::{Clock, Pacer, Parts};
use crate::error::Site;
use crate::failure::{Failure, FailureKind};
use crate::stopwatch::Stopwatch;
use crate::task::{Backlog, Callbacks, Scheduler, Ticket};

pub(super) struct Driver {
    control: Arc<Control>,
    ticket: Ticket,
    /// Empty once the composition has ended.
    engine: Option<Box<Engine>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    New,
    Running,
    /// The tree has gone, and tasks are cleaning up.
    Closing,
}

/// Everything that needs the turn.
struct Engine {
    cx: Cx,
    site: Site,
    phase: Phase,
    pacer: Pacer,
    backlog: Backlog,
    callbacks: Callbacks,
    /// The backlog was cut short, and the turn was kept.
    interrupted: bool,
    shutdown_wanted: bool,
    frame_requests: VecDeque<(Parts, oneshot::Sender<()>)>,
    frame_done: Option<oneshot::Sender<()>>,
    finish_watchers: Vec<oneshot::Sender<()>>,
    #[cfg(feature = "test-util")]
    status_requests: Vec<oneshot::Sender<crate::probe::Status>>,
}

impl Driver {
    pub(super) fn new(cx: Cx, site: Site, clock: Clock, control: Arc<Control>) -> Self {
        let engine = Engine {
            cx,
            site,
            phase: Phase::New,
            pacer: Pacer::new(clock),
            backlog: Backlog::default(),
            callbacks: Callbacks::default(),
            interrupted: false,
            shutdown_wanted: false,
            frame_requests: VecDeque::new(),
            frame_done: None,
            finish_watchers: Vec::new(),
            #[cfg(feature = "test-util")]
            status_requests: Vec::new(),
        };
        Self { control, ticket: Ticket::DRIVER, engine: Some(Box::new(engine)) }
    }
}

impl Future for Driver {
    type Output = ();

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<()> {
        let Self { control, ticket, engine: slot } = &mut *self;
        let (Some(engine), scheduler) = (slot.as_mut(), &*control.scheduler) else { return Poll::Ready(()) };
        // It is woken only when there is something to do, so it goes straight for the turn.
        let Some(turn) = scheduler.turn.poll_take(ticket, context.waker()) else { return Poll::Pending };
        engine.work(control, context);
        scheduler.note_activity();
        if engine.interrupted {
            turn.keep(ticket);
            context.waker().wake_by_ref();
            return Poll::Pending;
        }
        match engine.look_ahead(scheduler, context) {
            Next::Wait => {}
            // One round to a poll, so that the composition's tasks and Tokio's others get their turns.
            Next::Work => context.waker().wake_by_ref(),
            Next::End => {
                engine.callbacks.run(scheduler, None);
                *slot = None;
                drop(turn);
                control.end(scheduler.failure().map_or(Ok(()), Err));
                return Poll::Ready(());
            }
        }
        Poll::Pending
    }
}

impl Drop for Driver {
    /// Tokio drops an unfinished task only when it shuts down. Every clean-up that needs no waiting still runs.
    fn drop(&mut self) {
        let Some(mut engine) = self.engine.take() else { return };
        let control = self.control.clone();
        self.control.scheduler.turn.close(Box::new(move || {
            let scheduler = &control.scheduler;
            engine.close(scheduler);
            engine.backlog = Backlog::default();
            scheduler.abort();
            engine.callbacks.run(scheduler, None);
            let message = "the Tokio runtime shut down under this composition; await its `shutdown` first";
            let cut_short = || Failure::new(FailureKind::RuntimeShutDown, message, engine.site);
            control.end(Err(scheduler.failure().unwrap_or_else(cut_short)));
        }));
    }
}

enum Next {
    Wait,
    Work,
    End,
}

impl Engine {
    fn work(&mut self, control: &Control, context: &mut Context<'_>) {
        let scheduler = &*control.scheduler;
        if self.interrupted {
            return self.run_backlog();
        }
        let agenda = scheduler.take_agenda();
        if self.phase == Phase::New {
            self.phase = Phase::Running;
            self.pacer.begin_first_pass();
            self.run_passes(scheduler, true);
            // The first pass comes before any request, even one to shut down, however the threads were timed.
            if agenda.poked {
                scheduler.poke();
            }
        } else {
            // Requests first and the queue second, so that what was launched before a request comes before it.
            if agenda.poked {
                self.take_requests(control);
            }
            if agenda.has_ops || agenda.poked {
                self.backlog.refill(scheduler);
                self.run_backlog();
            }
            if self.interrupted {
                return scheduler.poke();
            }
            if self.shutdown_wanted {
                self.close(scheduler);
            }
            self.run_frame_if_due(scheduler, agenda.has_frame_callbacks, context);
        }
        if self.cx.zone.has_failed() {
            self.close(scheduler);
        }
        self.backlog.refill(scheduler);
        self.run_backlog();
    }

    fn run_backlog(&mut self) {
        self.interrupted = !self.backlog.run();
    }

    fn take_requests(&mut self, control: &Control) {
        for request in control.take_requests() {
            match request {
                Request::Frame(parts, reply) => self.frame_requests.push_back((parts, reply)),
                Request::Outline(detail, reply) => drop(reply.send(self.cx.outline(detail))),
                Request::Finished(reply) => {
                    self.finish_watchers.retain(|watcher| !watcher.is_closed());
                    self.finish_watchers.push(reply);
                }
                #[cfg(feature = "test-util")]
                Request::Status(reply) => self.status_requests.push(reply),
                Request::Shutdown => self.shutdown_wanted = true,
            }
        }
    }

    fn run_frame_if_due(&mut self, scheduler: &Scheduler, has_callbacks: bool, context: &mut Context<'_>) {
        let due = match self.frame_requests.pop_front() {
            Some((parts, reply)) => {
                self.frame_done = Some(reply);
                // Callbacks that are due anyway run too, or a stream of flushes would freeze every animation.
                let by_the_clock = Parts { callbacks: has_callbacks, pass: false };
                let callbacks = parts.callbacks || (has_callbacks && self.poll_due(by_the_clock, context).callbacks);
                Parts { callbacks, ..parts }
            }
            None => {
                let pass = self.phase == Phase::Running && (self.cx.has_marked_groups() || self.cx.inbox.is_marked());
                self.poll_due(Parts { callbacks: has_callbacks, pass }, context)
            }
        };
        if due.callbacks {
            let _stopwatch = Stopwatch::start(scheduler.limits.slow_poll, "frame callbacks", self.site);
            self.callbacks.run(scheduler, Some(self.pacer.begin_frame()));
        }
        if due.pass && self.phase == Phase::Running {
            self.run_passes(scheduler, false);
        }
    }

    /// Fails the composition if Tokio has no timers.
    fn poll_due(&mut self, wanted: Parts, context: &mut Context<'_>) -> Parts {
        self.cx.zone.shield(self.site, || self.pacer.poll_due(context, wanted)).unwrap_or_default()
    }

    fn run_passes(&mut self, scheduler: &Scheduler, first: bool) {
        let _stopwatch = Stopwatch::start(scheduler.limits.slow_poll, "pass", self.site);
        scheduler.note_code_run();
        self.cx.run_frame(first, self.site);
    }

    fn close(&mut self, scheduler: &Scheduler) {
        if std::mem::replace(&mut self.phase, Phase::Closing) != Phase::Closing {
            self.cx.dispose();
            scheduler.close();
        }
    }

    /// Answers those who waited for this round, and arranges to be woken for the next.
    fn look_ahead(&mut self, scheduler: &Scheduler, context: &mut Context<'_>) -> Next {
        if let Some(reply) = self.frame_done.take() {
            let _ = reply.send(());
        }
        let closing = self.phase == Phase::Closing;
        let agenda = scheduler.poll_agenda(context.waker(), closing || !self.finish_watchers.is_empty());
        if closing && !agenda.has_tasks {
            return Next::End;
        }
        let pass = !closing && (self.cx.has_marked_groups() || self.cx.inbox.poll_marked(context.waker()));
        let due = self.poll_due(Parts { callbacks: agenda.has_frame_callbacks, pass }, context);
        let busy = due.any() || agenda.has_ops || agenda.poked || !self.frame_requests.is_empty();
        let finished = !(busy || agenda.has_tasks || pass);
        #[cfg(feature = "test-util")]
        for reply in self.status_requests.drain(..) {
            let (activity, next_frame) = (scheduler.probe.activity_count(), self.pacer.not_before);
            let wants_frame = pass || agenda.has_frame_callbacks;
            let _ = reply.send(crate::probe::Status {
                busy,
                finished,
                wants_pass: pass,
                wants_frame,
                next_frame,
                activity,
            });
        }
        if finished {
            self.finish_watchers.drain(..).for_each(|watcher| _ = watcher.send(()));
        }
        if busy { Next::Work } else { Next::Wait }
    }
}
