//! [`observe_effects`].

use std::sync::Arc;

use super::callback::Callback;
use super::cx::Cx;
use super::lifecycle::{Lifecycle, remember_lifecycle};
use crate::error::EffectError;
use crate::task::{EffectInfo, Observer, Scheduler};

/// Calls `callback` whenever a task anywhere in this composition starts or ends, while this call is in it.
///
/// Each run is reported as [`Running`](crate::EffectState::Running) just before its first poll, and then once as
/// finished, cancelled or failed, when its own code has been dropped. A run that is cancelled unpolled is not reported.
///
/// ```
/// # use dacapo::prelude::*;
/// use dacapo::{EffectInfo, EffectState, observe_effects};
///
/// #[composable]
/// fn count_cancellations(cx: &mut Cx, count: &State<u32>) {
///     let note = callback(cx, count, |count, effect: EffectInfo| {
///         count.update(|count| *count += u32::from(effect.state() == EffectState::Cancelled));
///     });
///     observe_effects(cx, &note);
/// }
/// ```
#[track_caller]
pub fn observe_effects(cx: &mut Cx, callback: &Callback<EffectInfo>) {
    let scheduler = cx.zone.scheduler.clone();
    remember_lifecycle(cx, callback, |callback| Observing(scheduler, Arc::new(move |effect| callback.call(effect))));
}

struct Observing(Arc<Scheduler>, Observer);

impl Lifecycle for Observing {
    fn enter(&mut self) -> Result<(), EffectError> {
        self.0.observers.add(self.1.clone());
        Ok(())
    }

    fn leave(&mut self) {
        self.0.observers.remove(&self.1);
    }

    fn name(&self) -> &'static str {
        "observe_effects"
    }
}
