//! Telling those who asked when a task's run starts and ends.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::info::EffectInfo;
use crate::sync::Mutex;

pub(crate) type Observer = Arc<dyn Fn(EffectInfo) + Send + Sync>;

/// Changed and read only by the holder of the turn.
#[derive(Default)]
pub(crate) struct Observers {
    any: AtomicBool,
    #[expect(clippy::box_collection, reason = "few compositions have any, and this is a third of the size")]
    list: Mutex<Option<Box<Vec<Observer>>>>,
}

impl Observers {
    pub(crate) fn add(&self, observer: Observer) {
        self.list.lock().get_or_insert_default().push(observer);
        self.any.store(true, Relaxed);
    }

    pub(crate) fn remove(&self, observer: &Observer) {
        if let Some(list) = &mut *self.list.lock() {
            list.retain(|other| !Arc::ptr_eq(other, observer));
            self.any.store(!list.is_empty(), Relaxed);
        }
    }

    #[inline]
    pub(super) fn announce(&self, describe: impl Fn() -> EffectInfo) {
        if self.any.load(Relaxed) {
            let list = self.list.lock().clone();
            list.iter().flat_map(|list| list.iter()).for_each(|observer| observer(describe()));
        }
    }
}
