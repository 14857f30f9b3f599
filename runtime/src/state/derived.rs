//! [`derived_state`]: cached calculations over other states.

use std::panic::Location;
use std::sync::Arc;

use super::policy::Policy;
use super::read_only::ReadState;
use super::reads::{Derived, Formula};
use super::version::{Value, typed};
use crate::key::Key;
use crate::sync::Mutex;

/// A value calculated from other states, and cached until one of them changes.
///
/// Its readers run again only when the *result* changes, so use it where the inputs change more often than the result.
/// It is calculated when read, from one consistent view of all state, and is lent its own clones of the
/// [`captures`](Key). In a composable, use
/// [`remember_derived`](crate::remember_derived), or a new one is made on every run.
///
/// ```
/// # use dacapo::prelude::*;
/// let offset = State::new(0);
/// let scrolled = derived_state(&offset, |offset| offset.get() > 0);
/// offset.set(40);
/// assert!(scrolled.get());
/// ```
///
/// # Panics
///
/// Reading it panics if derived states are nested more than 256 deep, as they are when one reads itself.
#[track_caller]
pub fn derived_state<K, T>(captures: K, calculate: impl Fn(&K::Owned) -> T + Send + Sync + 'static) -> ReadState<T>
where
    K: Key<Owned: Sync>,
    T: PartialEq + Send + Sync + 'static,
{
    derived_state_with_policy(Policy::default(), captures, calculate)
}

/// Like [`derived_state`], with your choice of which results count as equal.
///
/// # Panics
///
/// As for [`derived_state`].
#[track_caller]
pub fn derived_state_with_policy<K: Key<Owned: Sync>, T: Send + Sync + 'static>(
    policy: Policy<T>,
    captures: K,
    calculate: impl Fn(&K::Owned) -> T + Send + Sync + 'static,
) -> ReadState<T> {
    let captures = captures.to_stored();
    let formula = Box::new(Typed { calculate: move || calculate(&captures), policy });
    ReadState::derived(Arc::new(Derived { formula, site: Location::caller(), cache: Mutex::new(None) }))
}

struct Typed<T, F> {
    calculate: F,
    policy: Policy<T>,
}

impl<T: Send + Sync + 'static, F: Fn() -> T + Send + Sync> Formula for Typed<T, F> {
    fn calculate(&self) -> Value {
        Arc::new((self.calculate)())
    }

    fn equal(&self, a: &Value, b: &Value) -> bool {
        Arc::ptr_eq(a, b) || self.policy.equal(typed(a), typed(b))
    }
}
