//! The clock that orders writes and snapshots, and the record of which snapshots are open. It takes no lock.
//!
//! Opening a snapshot ticks the clock; a write only reads it. A snapshot at time `t` sees the stamps up to `t`.

use std::ops::Range;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{OnceLock, Weak};

use crossbeam_queue::SegQueue;

use super::cell::Cell;
use crate::sync::{AtomicBool, AtomicU64, global};

const CLOSED: u64 = u64::MAX;
/// A snapshot is being opened, and may turn out to need any version.
const OPENING: u64 = u64::MAX - 1;

#[repr(align(128))]
struct Clock(AtomicU64);

global! {
    static CLOCK: Clock = Clock(AtomicU64::new(1));
}
global! {
    /// The head of a list that grows to the number of threads that use snapshots at once.
    static PINS: Pin = Pin::new();
}

/// Where one thread announces its open snapshot.
#[repr(align(128))]
pub(super) struct Pin {
    time: AtomicU64,
    claimed: AtomicBool,
    /// Cells that keep an old value for this snapshot.
    keepers: SegQueue<Weak<Cell>>,
    next: OnceLock<Box<Pin>>,
}

pub(super) fn now() -> u64 {
    CLOCK.0.load(SeqCst)
}

/// An open snapshot whose time is in `times`, and that time.
pub(super) fn find(times: Range<u64>) -> Option<(&'static Pin, u64)> {
    if times.is_empty() {
        return None;
    }
    std::iter::successors(Some(&*PINS), |pin| pin.next.get().map(|next| &**next))
        .map(|pin| (pin, pin.time.load(SeqCst)))
        .find(|(_, time)| *time == OPENING || times.contains(time))
}

impl Pin {
    fn new() -> Self {
        Self {
            time: AtomicU64::new(CLOSED),
            claimed: AtomicBool::new(false),
            keepers: SegQueue::new(),
            next: OnceLock::new(),
        }
    }

    /// Asks for `cell` to be trimmed when the snapshot closes. False if it may have closed already.
    pub(super) fn trim_on_close(&self, time: u64, cell: Weak<Cell>) -> bool {
        self.keepers.push(cell);
        // Push first and look second: the other order can miss the close.
        self.time.load(SeqCst) == time
    }
}

/// The right to use one pin.
pub(super) struct Claim(&'static Pin);

impl Claim {
    pub(super) fn new() -> Self {
        let mut pin: &'static Pin = &PINS;
        while pin.claimed.swap(true, SeqCst) {
            pin = pin.next.get_or_init(|| Box::new(Pin::new()));
        }
        Self(pin)
    }

    pub(super) fn open(&self) -> u64 {
        // Announce first and tick second, or a writer could discard a version in between.
        self.0.time.store(OPENING, SeqCst);
        let time = CLOCK.0.fetch_add(1, SeqCst);
        self.0.time.store(time, SeqCst);
        time
    }

    pub(super) fn close(&self) {
        self.0.time.store(CLOSED, SeqCst);
        while !self.0.keepers.is_empty() {
            if let Some(cell) = self.0.keepers.pop().and_then(|cell| cell.upgrade()) {
                cell.trim_for_closed_snapshot();
            }
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.0.claimed.store(false, SeqCst);
    }
}
