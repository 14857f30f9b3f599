//! [`swipe_group`].

use dacapo_effects::animation::Offset;
use dacapo_effects::gesture::{NestedScrollConnection, ScrollSource, nested_scroll};
use dacapo_runtime::{
    CompositionLocal, Cx, Scope, State, composable, remember_coroutine_scope, remember_state, side_effect, untracked,
};

use super::movable::launch;
use super::swipe_state::SwipeBoxState;

static GROUP: CompositionLocal<Option<Group>> = CompositionLocal::new(|| None);

/// Keeps at most one [`swipe_box`](super::swipe_box()) in `content` open, and closes it when the user scrolls.
///
/// It hears of scrolling through nested scroll, so put it around the [`scroll_area`](super::scroll_area()) or the
/// [`lazy_column`](super::lazy_column()). It makes no element.
///
/// ```
/// # use dacapo::{gesture::*, prelude::*, web::{prelude::*, widgets::*}};
/// # #[composable] fn swipeable_row(cx: &mut Cx, index: usize) {}
/// #[composable]
/// fn inbox(cx: &mut Cx) {
///     let scroll = remember_scroll_state(cx, 0);
///     swipe_group(cx, |cx| lazy_column(cx, &scroll, 5000, 56).rows(|cx, index| swipeable_row(cx, index)));
/// }
/// ```
#[composable]
pub fn swipe_group<R>(cx: &mut Cx, content: impl FnOnce(&mut Cx) -> R) -> R {
    let group = Group { scope: remember_coroutine_scope(cx), latest: remember_state(cx, || None) };
    nested_scroll(cx, &group, |group| group, |cx| GROUP.provide(cx, Some(group.clone()), content))
}

/// Closes the group's other box as soon as this one is dragged or opens.
#[composable]
pub(super) fn join_group(cx: &mut Cx, state: &SwipeBoxState) {
    let Some(group) = GROUP.get(cx) else { return };
    let (is_dragging, side) = (state.0.is_dragging(), state.side());
    if is_dragging || side.is_some() {
        side_effect(cx, state, move |state| untracked(|| group.make_latest(state)));
    }
}

#[derive(Clone, PartialEq)]
struct Group {
    /// The group's own, since a row that is scrolled away could not finish closing.
    scope: Scope,
    latest: State<Option<SwipeBoxState>>,
}

impl Group {
    fn make_latest(&self, state: SwipeBoxState) {
        if self.latest.get().as_ref() != Some(&state) {
            self.close_latest();
            self.latest.set(Some(state));
        }
    }

    fn close_latest(&self) {
        if let Some(open) = self.latest.get().filter(|state| state.side().is_some()) {
            launch(&self.scope, open.close());
        }
    }
}

impl NestedScrollConnection for Group {
    fn on_pre_scroll(&self, available: Offset, _: ScrollSource) -> Offset {
        if available != Offset::ZERO {
            self.close_latest();
        }
        Offset::ZERO
    }
}
