//! The group entry that owns a keyed task.

use std::panic::Location;

use super::changes::Departure;
use super::cx::Cx;
use super::slot::{Place, Slot};
use crate::error::EffectError;
use crate::key::Key;
use crate::task::{Body, KeyedTask, Launch};

/// `launched_effect`, under another `name` in the list of effects, the printed tree and `tracing` spans.
///
/// It is for writing effects of your own. Mark the function that calls it `#[track_caller]`, so that the effect is
/// identified by its user's line.
///
/// ```
/// use dacapo::prelude::*;
/// use std::time::Duration;
///
/// #[track_caller]
/// fn every(cx: &mut Cx, period: Duration, tick: &Callback) {
///     dacapo::named_effect(cx, "every", (period, tick), async |(period, tick)| loop {
///         tokio::time::sleep(period).await;
///         tick.call(());
///     });
/// }
/// ```
#[track_caller]
pub fn named_effect<K, F, Fut>(cx: &mut Cx, name: &'static str, keys: K, effect: F)
where
    K: Key,
    F: FnOnce(K::Owned) -> Fut + Send + 'static,
    Fut: Future<Output = Result<(), EffectError>> + Send + 'static,
{
    let site = Location::caller();
    let make = || Launched { keys: keys.to_stored(), name, unstarted: None, task: None };
    let (index, is_new) = cx.slot(site, |_| true, make);
    let slot = cx.slot_at::<Launched<K::Owned>>(index);
    if !is_new {
        if keys.matches(&slot.keys) {
            return;
        }
        slot.keys = keys.to_stored();
    }
    let keys = keys.to_stored();
    // Called inside the task, so that code before an `async` block waits for its turn too.
    slot.unstarted = Some(Box::pin(async move { effect(keys).await }));
    if let Some(task) = slot.task.clone() {
        cx.note_leaving(Departure::Run(task));
    }
    cx.note_entering(index);
}

struct Launched<K> {
    keys: K,
    name: &'static str,
    unstarted: Option<Body>,
    task: Option<KeyedTask>,
}

impl<K: Send + 'static> Slot for Launched<K> {
    fn enter(&mut self, Place { zone, site }: Place<'_>) -> Result<(), EffectError> {
        if let Some(body) = self.unstarted.take() {
            KeyedTask::start(&mut self.task, Launch { zone, site, kind: self.name }, body);
        }
        Ok(())
    }

    fn exit(&mut self, Place { zone, .. }: Place<'_>) {
        if let Some(task) = self.task.take() {
            task.stop(&zone.scheduler);
        }
    }

    fn name(&self) -> Option<&'static str> {
        Some(self.name)
    }
}
