//! Runs concurrent code under many schedules, with shuttle.
//!
//! A crate's unit tests are built with these locks, atomics and thread-locals in place of the real ones, so what is
//! checked is the code that ships. Atomics are treated as sequentially consistent, which is all that dacapo relies on.

mod explore;

pub use shuttle::future::{block_on, yield_now};
pub use shuttle::sync::MutexGuard;
pub use shuttle::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
pub use shuttle::{lazy_static, thread, thread_local};

use shuttle::scheduler::RandomScheduler;
use shuttle::{Config, Runner};

const RANDOM_SCHEDULES: usize = 500;
const SEED: u64 = 1;

/// Runs `scenario` under every schedule that has at most `preemptions` forced switches, and then under seeded random
/// ones with any number. Panics on a failed assertion, a deadlock or a thread that never ends.
///
/// `MODEL_EXTRA_PREEMPTIONS=1` raises the bound, at a cost of minutes.
pub fn check(preemptions: usize, scenario: impl Fn() + Clone + Send + Sync + 'static) {
    let extra = std::env::var("MODEL_EXTRA_PREEMPTIONS").map_or(0, |extra| extra.parse().expect("a small number"));
    let config = || {
        let mut config = Config::new();
        (config.stack_size, config.silence_warnings) = (1 << 18, true);
        config
    };
    let schedules = Runner::new(explore::Bounded::new(preemptions + extra), config()).run(scenario.clone());
    Runner::new(RandomScheduler::new_from_seed(SEED, RANDOM_SCHEDULES), config()).run(scenario);
    println!("{schedules} schedules with up to {} preemptions", preemptions + extra);
}

/// Shuttle's mutex, with the methods of `parking_lot`'s.
#[derive(Debug, Default)]
pub struct Mutex<T>(shuttle::sync::Mutex<T>);

impl<T> Mutex<T> {
    /// An unlocked mutex.
    pub fn new(value: T) -> Self {
        Self(shuttle::sync::Mutex::new(value))
    }

    /// Waits for the lock.
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
    }

    /// Takes the lock if it is free.
    pub fn try_lock(&self) -> Option<MutexGuard<'_, T>> {
        self.0.try_lock().ok()
    }
}
