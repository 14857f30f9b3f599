//! Values seen across runs.

use dacapo_runtime::{Cx, EffectError, Lifecycle, Policy, ReadState, remember_lifecycle, remember_state};

/// A state that holds the `value` of the latest run, so that a long-lived effect can read it without restarting.
///
/// For a function, use [`callback`](dacapo_runtime::callback), which is always the latest too.
///
/// ```
/// # use dacapo::prelude::*;
/// # use std::time::Duration;
/// #[composable]
/// fn heartbeat(cx: &mut Cx, status: &str) {
///     let status = remember_updated_state(cx, status.to_owned());
///     launched_effect(cx, &status, async |status| loop {
///         tokio::time::sleep(Duration::from_secs(30)).await; // a new status does not reset this
///         println!("{}", status.get());
///     });
/// }
/// ```
#[track_caller]
pub fn remember_updated_state<T: PartialEq + Send + Sync + 'static>(cx: &mut Cx, value: T) -> ReadState<T> {
    let mut value = Some(value);
    let state = remember_state(cx, || value.take().expect("it was just filled"));
    if let Some(value) = value {
        state.set(value);
    }
    state.read_only()
}

/// What `value` was before its latest change, or `None` if it has not changed yet.
///
/// Runs that pass an equal value do not alter the answer.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn trend(cx: &mut Cx, price: u32) {
///     let rising = remember_previous(cx, price).is_some_and(|previous| price > previous);
///     println!("{price} {}", if rising { "up" } else { "" });
/// }
/// ```
#[track_caller]
pub fn remember_previous<T: Clone + PartialEq + Send + 'static>(cx: &mut Cx, value: T) -> Option<T> {
    let history = remember_lifecycle(cx, (), |()| History { latest: None, previous: None });
    if !history.latest.as_ref().is_some_and(|latest| Policy::default().equal(latest, &value)) {
        history.previous = history.latest.replace(value);
    }
    history.previous.clone()
}

struct History<T> {
    latest: Option<T>,
    previous: Option<T>,
}

impl<T: Send + 'static> Lifecycle for History<T> {
    fn enter(&mut self) -> Result<(), EffectError> {
        Ok(())
    }

    fn name(&self) -> &'static str {
        "remember_previous"
    }
}
