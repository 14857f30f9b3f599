//! [`Draggable`].

use dacapo_effects::animation::Size;
use dacapo_effects::gesture::{AnchoredDraggableState, Anchors, SwipeableState};
use dacapo_runtime::remember_state;

use super::drag_binding::bind_drag;
use super::drag_options::DragOptions;
use super::movable::Movable;
use crate::{Element, events};

/// Lets the user drag any element between anchors. This trait is sealed.
///
/// `anchors` is given the size of the element's border box, and returns each value with its offset in CSS pixels.
/// Offsets grow downwards, or towards the end of the line. Anchors that [`Anchors::new`] refuses fail the nearest
/// boundary. Until the browser has measured, the element has the attribute `data-unanchored`.
///
/// The browser moves the element with the pointer at once, and the state decides where it comes to rest. While the
/// element itself has the focus, the arrow keys go to the next anchor, and Home and End to the first and the last.
///
/// The composable that makes the element runs again for each frame of movement, so keep it small, and put the
/// element's content in a composable of its own. The element and all inside it can use `var(--dc-drag)`, which is how
/// far it is now to the right or down.
///
/// ```
/// # use dacapo::{gesture::*, prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn sheet(cx: &mut Cx) {
///     let open = remember_anchored_draggable_state(cx, false);
///     let options = DragOptions::new(Axis::Vertical).label("Details");
///     html::div(cx)
///         .anchored_draggable(&open, options, |size| [(true, 0.0), (false, size.height - 48.0)])
///         .text("Pull me up");
/// }
/// ```
pub trait Draggable: Sized + sealed::Sealed {
    /// Binds the element to a state that stops at the outer anchors, and keeps the velocity of a release.
    #[track_caller]
    fn anchored_draggable<T, A>(
        self,
        state: &AnchoredDraggableState<T>,
        options: impl Into<DragOptions>,
        anchors: impl FnOnce(Size) -> A,
    ) -> Self
    where
        T: Clone + PartialEq + Send + Sync + 'static,
        A: IntoIterator<Item = (T, f32)>;

    /// Binds the element to a state that gives a little past the outer anchors.
    ///
    /// ```
    /// # use dacapo::{gesture::*, prelude::*, web::{prelude::*, widgets::*}};
    /// #[composable]
    /// fn notice(cx: &mut Cx, dismissed: &SwipeableState<bool>) {
    ///     html::p(cx).swipeable(dismissed, Axis::Horizontal, |size| [(false, 0.0), (true, size.width)]).text("Saved");
    /// }
    /// ```
    #[track_caller]
    fn swipeable<T, A>(
        self,
        state: &SwipeableState<T>,
        options: impl Into<DragOptions>,
        anchors: impl FnOnce(Size) -> A,
    ) -> Self
    where
        T: Clone + PartialEq + Send + Sync + 'static,
        A: IntoIterator<Item = (T, f32)>;
}

mod sealed {
    pub trait Sealed {}

    impl<K> Sealed for crate::Element<'_, K> {}
}

impl<K> Draggable for Element<'_, K> {
    fn anchored_draggable<T, A>(
        self,
        state: &AnchoredDraggableState<T>,
        options: impl Into<DragOptions>,
        anchors: impl FnOnce(Size) -> A,
    ) -> Self
    where
        T: Clone + PartialEq + Send + Sync + 'static,
        A: IntoIterator<Item = (T, f32)>,
    {
        bind_measured(self, state, options.into(), anchors)
    }

    fn swipeable<T, A>(
        self,
        state: &SwipeableState<T>,
        options: impl Into<DragOptions>,
        anchors: impl FnOnce(Size) -> A,
    ) -> Self
    where
        T: Clone + PartialEq + Send + Sync + 'static,
        A: IntoIterator<Item = (T, f32)>,
    {
        bind_measured(self, state, options.into(), anchors)
    }
}

#[track_caller]
fn bind_measured<'a, K, S: Movable, A: IntoIterator<Item = (S::Value, f32)>>(
    mut element: Element<'a, K>,
    state: &S,
    options: DragOptions,
    anchors: impl FnOnce(Size) -> A,
) -> Element<'a, K> {
    let size = remember_state(element.cx(), || None);
    let anchors = match size.get().map(|size| Anchors::new(anchors(size))).transpose() {
        Ok(anchors) => anchors,
        Err(error) => {
            element.cx().fail(error);
            None
        }
    };
    bind_drag(element, state, &options, anchors).on(events::resize(), &size, |size, new| {
        // An element that is not displayed measures as empty, and its anchors would fall together.
        if new.width > 0.0 || new.height > 0.0 {
            size.set(Some(new));
        }
    })
}
