//! What a composition's handle shares with its driver.

use std::sync::Arc;

use tokio::sync::{Notify, oneshot};

use super::outline::Detail;
use crate::clock::Parts;
use crate::failure::Failure;
use crate::sync::Mutex;
use crate::task::Scheduler;

pub(crate) enum Request {
    Frame(Parts, oneshot::Sender<()>),
    Outline(Detail, oneshot::Sender<String>),
    Finished(oneshot::Sender<()>),
    #[cfg(feature = "test-util")]
    Status(oneshot::Sender<crate::probe::Status>),
    Shutdown,
}

pub(crate) struct Control {
    pub(crate) scheduler: Arc<Scheduler>,
    mailbox: Mutex<Mailbox>,
    ended: Notify,
}

#[derive(Default)]
struct Mailbox {
    requests: Vec<Request>,
    outcome: Option<Result<(), Failure>>,
}

impl Control {
    pub(super) fn new(scheduler: Arc<Scheduler>) -> Arc<Self> {
        Arc::new(Self { scheduler, mailbox: Mutex::default(), ended: Notify::new() })
    }

    pub(super) fn send(&self, request: Request) {
        let mut mailbox = self.mailbox.lock();
        if mailbox.outcome.is_none() {
            mailbox.requests.push(request);
            drop(mailbox);
            self.scheduler.poke();
        }
    }

    /// The driver's answer, or `None` if the composition ends first.
    pub(crate) async fn ask<T>(&self, request: impl FnOnce(oneshot::Sender<T>) -> Request) -> Option<T> {
        let (reply, answer) = oneshot::channel();
        self.send(request(reply));
        answer.await.ok()
    }

    pub(super) fn take_requests(&self) -> Vec<Request> {
        std::mem::take(&mut self.mailbox.lock().requests)
    }

    pub(super) fn end(&self, outcome: Result<(), Failure>) {
        let _unanswered =
            std::mem::replace(&mut *self.mailbox.lock(), Mailbox { requests: Vec::new(), outcome: Some(outcome) });
        self.ended.notify_waiters();
    }

    pub(super) async fn outcome(&self) -> Result<(), Failure> {
        loop {
            // Listen first and look second: the other order can sleep through the end.
            let ended = self.ended.notified();
            if let Some(outcome) = self.mailbox.lock().outcome.clone() {
                return outcome;
            }
            ended.await;
        }
    }
}
