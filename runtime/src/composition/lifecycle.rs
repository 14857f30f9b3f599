//! Remembered objects that are told when they enter and leave.

use std::panic::Location;

use super::changes::SideEffect;
use super::cx::Cx;
use super::slot::{Place, Slot};
use crate::error::EffectError;
use crate::key::Key;
use crate::task::Scope;

/// An object that is told when it enters and leaves the composition. See [`remember_lifecycle`].
///
/// It gets either `enter` and later `leave`, or `abandon`, and is then dropped. Start work in `enter`, not when the
/// object is made: then a pass that fails has started nothing.
pub trait Lifecycle: Send + 'static {
    /// The pass that made it has been applied. Objects enter in the order they were made, after all departures.
    ///
    /// # Errors
    ///
    /// An error, or a panic, goes to the nearest boundary, and the object counts as not having entered.
    fn enter(&mut self) -> Result<(), EffectError>;

    /// Its call is no longer reached, its keys have changed, or the composition has ended. Objects leave in the reverse
    /// of the order in which they stood.
    fn leave(&mut self) {}

    /// It will never enter, because of a failure.
    fn abandon(&mut self) {}

    /// What it is called in the printed tree.
    fn name(&self) -> &'static str {
        std::any::type_name::<Self>()
    }
}

struct Observed<K, T> {
    keys: K,
    object: T,
    entered: bool,
}

impl<K: Send + 'static, T: Lifecycle> Slot for Observed<K, T> {
    fn enter(&mut self, _: Place<'_>) -> Result<(), EffectError> {
        self.object.enter()?;
        self.entered = true;
        Ok(())
    }

    fn exit(&mut self, _: Place<'_>) {
        if self.entered { self.object.leave() } else { self.object.abandon() }
    }

    fn name(&self) -> Option<&'static str> {
        Some(self.object.name())
    }
}

/// Remembers an object that is told when it enters and leaves, and makes a new one whenever the [keys](Key) have
/// changed.
///
/// With [`named_effect`](crate::named_effect), this is how to write an effect of your own. Mark the function that calls
/// it `#[track_caller]`, so that the effect is identified by its user's line.
///
/// ```
/// use dacapo::prelude::*;
/// use dacapo::{Lifecycle, remember_lifecycle};
///
/// struct Presence(String);
///
/// impl Lifecycle for Presence {
///     fn enter(&mut self) -> Result<(), EffectError> {
///         println!("{} joined", self.0);
///         Ok(())
///     }
///
///     fn leave(&mut self) {
///         println!("{} left", self.0);
///     }
/// }
///
/// #[track_caller]
/// fn presence(cx: &mut Cx, name: &str) {
///     remember_lifecycle(cx, name, Presence);
/// }
/// ```
#[track_caller]
pub fn remember_lifecycle<K: Key, T: Lifecycle>(cx: &mut Cx, keys: K, init: impl FnOnce(K::Owned) -> T) -> &mut T {
    let is_current = |slot: &Observed<K::Owned, T>| keys.matches(&slot.keys);
    let make = || Observed { keys: keys.to_stored(), object: init(keys.to_stored()), entered: false };
    let (index, made) = cx.slot(Location::caller(), is_current, make);
    if made {
        cx.note_entering(index);
    }
    &mut cx.slot_at::<Observed<K::Owned, T>>(index).object
}

/// Runs `effect` after every pass that reaches this call, once that pass has been applied and its effects have entered.
///
/// Use it to hand the composition's latest values to code that cannot observe state. What it writes shows in the next
/// frame. The [`captures`](Key) are handed to it owned; it runs whether or not they have changed.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn progress(cx: &mut Cx, job: &str, percent: u8) {
///     side_effect(cx, (job, percent), |(job, percent)| println!("{job}: {percent}%"));
/// }
/// ```
#[track_caller]
pub fn side_effect<K: Key>(cx: &mut Cx, captures: K, effect: impl FnOnce(K::Owned) + Send + 'static) {
    let captures = captures.to_stored();
    let effect = SideEffect { run: Box::new(move || effect(captures)), site: Location::caller(), origin: cx.origin() };
    cx.changes.side_effects.push(effect);
}

/// Remembers a [`Scope`], for launching tasks from event handlers. They are cancelled when this call leaves.
///
/// ```
/// # use dacapo::prelude::*;
/// # async fn store(_: String) -> std::io::Result<()> { Ok(()) }
/// #[composable]
/// fn on_save(cx: &mut Cx) -> Callback<String> {
///     let scope = remember_coroutine_scope(cx);
///     callback(cx, &scope, |scope, text| {
///         scope.launch(async move { Ok(store(text).await?) });
///     })
/// }
/// ```
#[track_caller]
pub fn remember_coroutine_scope(cx: &mut Cx) -> Scope {
    struct Owner(Scope);

    impl Slot for Owner {
        fn exit(&mut self, _: Place<'_>) {
            self.0.close();
        }

        fn name(&self) -> Option<&'static str> {
            Some("remember_coroutine_scope")
        }
    }

    let (site, zone) = (Location::caller(), cx.zone.clone());
    let (index, _) = cx.slot(site, |_| true, || Owner(Scope::new(zone, site)));
    cx.slot_at::<Owner>(index).0.clone()
}
