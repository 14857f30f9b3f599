//! The right to run a composition's code: a fair lock that never blocks a thread.

use std::cell::Cell;
use std::collections::VecDeque;
use std::task::Waker;

use crate::sync::{Mutex, thread_local};

thread_local! {
    /// The address of the turn that this thread holds.
    static HELD: Cell<usize> = const { Cell::new(0) };
}

#[derive(Default)]
pub(crate) struct Turn(Mutex<Line>);

#[derive(Default)]
struct Line {
    holder: Holder,
    waiting: VecDeque<(u64, Waker)>,
    last_word: Option<Box<dyn FnOnce() + Send>>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Holder {
    #[default]
    Nobody,
    /// Kept for this ticket, so that a busy task on another thread cannot jump the queue.
    Offered(u64),
    Held,
    Closed,
}

/// One Tokio task's place in the line.
pub(crate) struct Ticket {
    id: u64,
    in_line: bool,
}

impl Ticket {
    pub(crate) const DRIVER: Self = Self::new(u64::MAX);

    pub(crate) const fn new(id: u64) -> Self {
        Self { id, in_line: false }
    }

    /// If so, its owner must take the turn when it comes, or withdraw.
    pub(crate) fn is_in_line(&self) -> bool {
        self.in_line
    }
}

#[must_use]
pub(crate) struct TurnGuard<'a> {
    turn: &'a Turn,
    outer: usize,
    keep_for: Option<u64>,
}

impl Turn {
    /// Takes the turn, or joins the line. `waker` must be the same on every call with one ticket.
    pub(crate) fn poll_take(&self, ticket: &mut Ticket, waker: &Waker) -> Option<TurnGuard<'_>> {
        let mut line = self.0.lock();
        if line.holder == Holder::Nobody || line.holder == Holder::Offered(ticket.id) {
            line.holder = Holder::Held;
            ticket.in_line = false;
            return Some(TurnGuard { turn: self, outer: self.note_held(), keep_for: None });
        }
        if !ticket.in_line && line.holder != Holder::Closed {
            line.waiting.push_back((ticket.id, waker.clone()));
            ticket.in_line = true;
        }
        None
    }

    /// Leaves the line for good.
    pub(crate) fn withdraw(&self, ticket: &Ticket) {
        if ticket.in_line {
            let mut line = self.0.lock();
            let next = if line.holder == Holder::Offered(ticket.id) {
                line.pass_on()
            } else {
                line.waiting.retain(|(id, _)| *id != ticket.id);
                None
            };
            drop(line);
            next.into_iter().for_each(Waker::wake);
        }
    }

    /// Runs `last_word` as the final holder: now, or on the present holder's thread when it lets go.
    pub(crate) fn close(&self, last_word: Box<dyn FnOnce() + Send>) {
        let mut line = self.0.lock();
        if line.holder == Holder::Held {
            line.last_word = Some(last_word);
            return;
        }
        line.holder = Holder::Closed;
        let waiting = std::mem::take(&mut line.waiting);
        drop(line);
        let outer = self.note_held();
        last_word();
        HELD.with(|held| held.set(outer));
        drop(waiting);
    }

    pub(crate) fn is_held_by_this_thread(&self) -> bool {
        HELD.with(Cell::get) == std::ptr::from_ref(self).addr()
    }

    fn note_held(&self) -> usize {
        HELD.with(|held| held.replace(std::ptr::from_ref(self).addr()))
    }
}

impl Line {
    fn pass_on(&mut self) -> Option<Waker> {
        let next = self.waiting.pop_front();
        self.holder = next.as_ref().map_or(Holder::Nobody, |(id, _)| Holder::Offered(*id));
        next.map(|(_, waker)| waker)
    }
}

impl TurnGuard<'_> {
    /// Lets go of the thread but not of the turn. The caller arranges to be polled again.
    pub(crate) fn keep(mut self, ticket: &mut Ticket) {
        ticket.in_line = true;
        self.keep_for = Some(ticket.id);
    }
}

impl Drop for TurnGuard<'_> {
    fn drop(&mut self) {
        HELD.with(|held| held.set(self.outer));
        let mut line = self.turn.0.lock();
        if let Some(last_word) = line.last_word.take() {
            line.holder = Holder::Closed;
            drop(line);
            self.turn.close(last_word);
        } else if let Some(id) = self.keep_for {
            line.holder = Holder::Offered(id);
        } else if let Some(next) = line.pass_on() {
            drop(line);
            next.wake();
        }
    }
}
