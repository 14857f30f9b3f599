//! Values that flow down the tree without being passed.

use std::fmt;
use std::panic::Location;
use std::sync::OnceLock;

use super::cx::Cx;
use super::tree::Kind;
use crate::state::State;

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
        let id = match cx.find_group(site, || 0, |kind| self.state_in(kind).is_some()) {
            Some(id) => {
                self.state_in(&cx.tree[id].kind).expect("it was just matched").set(value);
                id
            }
            None => cx.add_group(site, 0, Kind::Provider(Box::new((self.address(), Box::new(State::new(value)))))),
        };
        cx.run_group(id, content)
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
        let mut around = cx.cursors.last().into_iter().flat_map(|cursor| cx.tree.and_ancestors(cursor.group));
        match around.find_map(|group| self.state_in(&group.kind)) {
            Some(state) => state.with(read),
            None => read(self.default_value.get_or_init(self.default)),
        }
    }

    fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    fn state_in<'a>(&self, kind: &'a Kind) -> Option<&'a State<T>> {
        match kind {
            Kind::Provider(provider) if provider.0 == self.address() => provider.1.downcast_ref(),
            _ => None,
        }
    }
}

impl<T> fmt::Debug for CompositionLocal<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CompositionLocal<{}>", std::any::type_name::<T>())
    }
}
