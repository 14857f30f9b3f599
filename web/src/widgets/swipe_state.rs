//! [`SwipeBoxState`].

use dacapo_effects::animation::Spec;
use dacapo_effects::gesture::{AnchoredDraggableState, GestureCall};
use dacapo_runtime::{Cx, remember};

/// Where the actions of a [`swipe_box`](super::swipe_box()) are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SwipeSide {
    /// Where a line of text starts.
    Start,
    /// Where it ends.
    End,
}

/// Which actions a [`swipe_box`](super::swipe_box()) shows. It is a handle, and its getters are observable.
///
/// ```
/// # use dacapo::{prelude::*, web::widgets::*};
/// /// Shows a newcomer that the row can be swiped.
/// #[composable]
/// fn hint(cx: &mut Cx, row: &SwipeBoxState) {
///     launched_effect(cx, row, async |row| {
///         tokio::time::sleep(std::time::Duration::from_secs(1)).await;
///         row.open(SwipeSide::End).await?;
///         Ok(row.close().await?)
///     });
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SwipeBoxState(pub(super) AnchoredDraggableState<Option<SwipeSide>>);

/// A [`SwipeBoxState`] that starts closed, and is kept while this call is in the composition.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn row(cx: &mut Cx) {
///     let swipe = remember_swipe_box_state(cx);
///     swipe_box(cx, &swipe).end(|cx, _| html::button(cx).text("Delete")).children(|cx| text(cx, "Milk"));
/// }
/// ```
#[track_caller]
pub fn remember_swipe_box_state(cx: &mut Cx) -> SwipeBoxState {
    remember(cx, SwipeBoxState::new)
}

impl SwipeBoxState {
    /// A state that is closed.
    pub fn new() -> Self {
        Self(AnchoredDraggableState::new(None))
    }

    /// The side that is open or opening. During a drag, it is the one that is more than half shown.
    pub fn side(&self) -> Option<SwipeSide> {
        self.0.target_value()
    }

    /// How much of a side's actions is shown, from 0 to 1.
    pub fn progress(&self, side: SwipeSide) -> f32 {
        match self.0.anchors().position_of(&Some(side)) {
            Some(_) => self.0.progress(&None, &Some(side)),
            None => 0.0,
        }
    }

    /// Animates to show a side. Before the browser has measured, the box then starts open. For a side that has no
    /// actions, nothing moves. See [`GestureCall`] for the errors.
    pub fn open(&self, side: SwipeSide) -> GestureCall<'static, (), Spec<f32>> {
        let anchors = self.0.anchors();
        let is_missing = !anchors.is_empty() && anchors.position_of(&Some(side)).is_none();
        self.0.animate_to(if is_missing { self.side() } else { Some(side) })
    }

    /// Animates to hide the actions. See [`GestureCall`] for the errors.
    pub fn close(&self) -> GestureCall<'static, (), Spec<f32>> {
        self.0.animate_to(None)
    }
}

impl Default for SwipeBoxState {
    fn default() -> Self {
        Self::new()
    }
}
