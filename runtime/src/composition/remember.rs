//! Values that last from one run of a composable to the next.

use std::any::Any;
use std::panic::Location;

use super::changes::Departure;
use super::cx::Cx;
use super::slot::Slot;
use super::tree::{Entry, Item};
use crate::error::Site;
use crate::key::Key;
use crate::state::{ReadState, State, derived_state};

struct Plain<K, T> {
    keys: K,
    value: T,
}

impl<K: Send + 'static, T: Send + 'static> Slot for Plain<K, T> {}

/// Calls `init` the first time, and returns a clone of its result on this and every later run.
///
/// The value is dropped when a run no longer reaches this call. It is meant for handles and small values: wrap others
/// in an `Arc`.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn stopwatch(cx: &mut Cx) {
///     let opened = remember(cx, tokio::time::Instant::now);
///     println!("open for {:?}", opened.elapsed());
/// }
/// ```
#[track_caller]
pub fn remember<T: Clone + Send + 'static>(cx: &mut Cx, init: impl FnOnce() -> T) -> T {
    remember_keyed(cx, (), |()| init())
}

/// Like [`remember`], but calls `init` again whenever the [keys](Key) have changed.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn word_count(cx: &mut Cx, text: &str) -> usize {
///     remember_keyed(cx, text, |text| text.split_whitespace().count())
/// }
/// ```
#[track_caller]
pub fn remember_keyed<K: Key, T: Clone + Send + 'static>(cx: &mut Cx, keys: K, init: impl FnOnce(K::Owned) -> T) -> T {
    let is_current = |slot: &Plain<K::Owned, T>| keys.matches(&slot.keys);
    let make = || Plain { keys: keys.to_stored(), value: init(keys.to_stored()) };
    let (index, _) = cx.slot(Location::caller(), is_current, make);
    cx.slot_at::<Plain<K::Owned, T>>(index).value.clone()
}

/// Remembers a [`State`] that starts as `init()`.
#[track_caller]
pub fn remember_state<T: PartialEq + Send + Sync + 'static>(cx: &mut Cx, init: impl FnOnce() -> T) -> State<T> {
    remember(cx, || State::new(init()))
}

/// Remembers a [derived state](derived_state), and makes a new one whenever the [keys](Key) have changed.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn back_to_top(cx: &mut Cx, offset: &State<u32>) {
///     // Runs again when the answer changes, not on every pixel.
///     if remember_derived(cx, offset, |offset| offset.get() > 500).get() {
///         println!("back to top");
///     }
/// }
/// ```
///
/// # Panics
///
/// As for [`derived_state`].
#[track_caller]
pub fn remember_derived<K, T>(
    cx: &mut Cx,
    keys: K,
    calculate: impl Fn(&K::Owned) -> T + Send + Sync + 'static,
) -> ReadState<T>
where
    K: Key<Owned: Sync>,
    T: PartialEq + Send + Sync + 'static,
{
    remember_keyed(cx, keys, |keys| derived_state((), move |()| calculate(&keys)))
}

impl Cx {
    /// Finds the slot for this call. If it is missing or not current, `make` fills it. Returns its
    /// index, and whether it was made now.
    #[inline]
    pub(super) fn slot<S: Slot>(
        &mut self,
        site: Site,
        is_current: impl FnOnce(&S) -> bool,
        make: impl FnOnce() -> S,
    ) -> (usize, bool) {
        let found =
            self.find(site, || 0, |_, item| matches!(item, Item::Slot(slot) if (&**slot as &dyn Any).is::<S>()));
        match found {
            Some(index) if is_current(self.slot_at(index)) => (index, false),
            Some(index) => {
                self.replace_slot(index, Box::new(make()));
                (index, true)
            }
            None => (self.add(Entry { site, item: Item::Slot(Box::new(make())) }), true),
        }
    }

    #[inline]
    pub(super) fn slot_at<S: Slot>(&mut self, index: usize) -> &mut S {
        let group = self.cursor().group;
        let Item::Slot(slot) = &mut self.tree[group].entries[index].item else { unreachable!("it was just matched") };
        (&mut **slot as &mut dyn Any).downcast_mut().expect("it was just matched")
    }

    fn replace_slot(&mut self, index: usize, slot: Box<dyn Slot>) {
        let group = self.cursor().group;
        let entry = &mut self.tree[group].entries[index];
        let old = Entry { site: entry.site, item: std::mem::replace(&mut entry.item, Item::Slot(slot)) };
        self.note_leaving(Departure::Entry(old));
    }
}
