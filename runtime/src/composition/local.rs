//! Values that flow down the tree without being passed.

use std::fmt;
use std::panic::Location;
use std::sync::OnceLock;

use super::cx::Cx;
use super::tree::Kind;
use crate::state::State;
use crate::task::{Zone, current_zone};

/// A value that a composable provides to everything inside it. Declare it as a `static`.
///
/// When a provided value changes, only the composables that read it run again, in the same pass.
///
/// ```
/// # use dacapo::prelude::*;
/// static LANGUAGE: CompositionLocal<&str> = CompositionLocal::new(|| "en");
///
/// #[composable]
/// fn greeting(cx: &mut Cx) {
///     println!("{}", if LANGUAGE.get(cx) == "it" { "ciao" } else { "hello" });
/// }
///
/// #[composable]
/// fn app(cx: &mut Cx) {
///     LANGUAGE.provide(cx, "it", greeting);
/// }
/// ```
pub struct CompositionLocal<T> {
    default: fn() -> T,
    /// Being mutable, this also makes a `const` local, which would have no identity, fail to compile.
    default_value: OnceLock<T>,
}

impl<T: PartialEq + Send + Sync + 'static> CompositionLocal<T> {
    /// A local whose value outside any provider is `default()`, which is called at most once.
    pub const fn new(default: fn() -> T) -> Self {
        Self { default, default_value: OnceLock::new() }
    }

    /// Runs `content` with `value` as this local's value.
    #[track_caller]
    pub fn provide<R>(&'static self, cx: &mut Cx, value: T, content: impl FnOnce(&mut Cx) -> R) -> R {
        let site = Location::caller();
        let provides_this =
            |kind: &Kind<_>| matches!(kind, Kind::Provider(zone) if zone.provides(self.address()).is_some());
        let found = cx.find_group(site, || 0, provides_this);
        let (id, zone) = match found.map(|id| (id, &cx.tree[id].kind)) {
            Some((id, Kind::Provider(zone))) => {
                self.state_in(zone).expect("it was just matched").set(value);
                (id, zone.clone())
            }
            _ => {
                let zone = Zone::provider(&cx.zone, self.address(), Box::new(State::new(value)), site);
                (cx.add_group(site, Kind::Provider(zone.clone())), zone)
            }
        };
        cx.in_zone(zone, |cx| cx.run_group(id, content))
    }

    /// A clone of the nearest provider's value, or of the default.
    pub fn get(&'static self, cx: &Cx) -> T
    where
        T: Clone,
    {
        self.with(cx, T::clone)
    }

    /// Lends the nearest provider's value, or the default, to `read`.
    pub fn with<R>(&'static self, cx: &Cx, read: impl FnOnce(&T) -> R) -> R {
        self.read_in(Some(&cx.zone), read)
    }

    /// In an effect, a clone of the value that is provided around that effect now. Anywhere else, of the default.
    ///
    /// A task that was launched in a [`Scope`](crate::Scope) sees what is provided around the scope.
    pub fn get_in_effect(&'static self) -> T
    where
        T: Clone,
    {
        self.read_in(current_zone().as_deref(), T::clone)
    }

    fn read_in<R>(&self, zone: Option<&Zone>, read: impl FnOnce(&T) -> R) -> R {
        match zone.and_then(|zone| self.state_in(zone)) {
            Some(state) => state.with(read),
            None => read(self.default_value.get_or_init(self.default)),
        }
    }

    fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    fn state_in<'a>(&self, zone: &'a Zone) -> Option<&'a State<T>> {
        zone.nearest_provided(self.address())?.downcast_ref()
    }
}

impl<T> fmt::Debug for CompositionLocal<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CompositionLocal<{}>", std::any::type_name::<T>())
    }
}
