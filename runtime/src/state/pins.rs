//! The clock that orders writes and snapshots, and the record of which snapshots are open. It takes no lock.
//!
//! Opening a snapshot ticks the clock; a write only reads it. A snapshot at time `t` sees the stamps up to `t`.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::SeqCst;

use crossbeam_queue::SegQueue;

use crate::sync::{AtomicBool, AtomicU64, global};

const CLOSED: u64 = u64::MAX;
/// A snapshot is being opened, and may turn out to need any version.
const OPENING: u64 = u64::MAX - 1;

#[repr(align(128))]
struct Clock(AtomicU64);

global! {
    static CLOCK: Clock = Clock(AtomicU64::new(1));
}

/// Where one thread announces its open snapshot. Pins form a list, which grows to the number of threads that use
/// snapshots at once.
#[repr(align(128))]
pub(super) struct Pin<K> {
    time: AtomicU64,
    claimed: AtomicBool,
    /// Those that keep an old value for this snapshot.
    keepers: SegQueue<K>,
    next: OnceLock<Box<Self>>,
}

pub(super) fn now() -> u64 {
    CLOCK.0.load(SeqCst)
}

impl<K> Pin<K> {
    pub(super) fn new() -> Self {
        Self {
            time: AtomicU64::new(CLOSED),
            claimed: AtomicBool::new(false),
            keepers: SegQueue::new(),
            next: OnceLock::new(),
        }
    }

    /// The first pin from here on whose snapshot may have a time in `times`, and that time.
    pub(super) fn find(&self, times: Range<u64>) -> Option<(&Self, u64)> {
        std::iter::successors(Some(self), |pin| pin.next.get().map(|next| &**next))
            .map(|pin| (pin, pin.time.load(SeqCst)))
            .find(|(_, time)| *time == OPENING || times.contains(time))
    }

    /// Takes the first free pin from here on.
    pub(super) fn claim(&'static self) -> Claim<K> {
        let mut pin = self;
        while pin.claimed.swap(true, SeqCst) {
            pin = pin.next.get_or_init(|| Box::new(Self::new()));
        }
        Claim(pin)
    }

    /// Asks for `keeper` to be trimmed when the snapshot closes. False if it may have closed already.
    pub(super) fn trim_on_close(&self, time: u64, keeper: K) -> bool {
        self.keepers.push(keeper);
        // Push first and look second: the other order can miss the close.
        self.time.load(SeqCst) == time
    }
}

/// The right to use one pin.
pub(super) struct Claim<K: 'static>(&'static Pin<K>);

impl<K> Claim<K> {
    pub(super) fn open(&self) -> u64 {
        // Announce first and tick second, or a writer could discard a version in between.
        self.0.time.store(OPENING, SeqCst);
        let time = CLOCK.0.fetch_add(1, SeqCst);
        self.0.time.store(time, SeqCst);
        time
    }

    pub(super) fn close(&self, mut trim: impl FnMut(K)) {
        self.0.time.store(CLOSED, SeqCst);
        while !self.0.keepers.is_empty() {
            if let Some(keeper) = self.0.keepers.pop() {
                trim(keeper);
            }
        }
    }
}

impl<K> Drop for Claim<K> {
    fn drop(&mut self) {
        self.0.claimed.store(false, SeqCst);
    }
}
