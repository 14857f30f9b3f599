//! A scroll position in whole pixels.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use dacapo_runtime::{Cx, ReadState, State, remember, untracked};

use super::surface::{Surface, direction};
use super::{ScrollController, ScrollIndicator, ScrollableState};
use crate::animation::Spec;
use crate::gesture::GestureCall;
use crate::gesture::part::part;
use crate::handle::handle;

/// A scroll position in whole pixels, from 0 to a maximum. Fractions of a pixel are carried over to the next delta.
///
/// Most of its methods are those of [`ScrollableState`].
///
/// ```
/// # use dacapo::gesture::*;
/// # #[tokio::main(flavor = "current_thread", start_paused = true)]
/// # async fn main() -> Result<(), GestureError> {
/// let list = ScrollState::new(0);
/// list.set_sizes(1000, 400);
/// assert_eq!(list.scroll_by(750.0).await?, 600.0);
/// assert!(!list.can_scroll_forward());
/// # Ok(())
/// # }
/// ```
pub struct ScrollState(Arc<Shared>);

struct Shared {
    pixels: Arc<Pixels>,
    controller: ScrollController,
}

handle!(ScrollState);

/// A [`ScrollState`] that starts at `initial`, and is kept while this call is in the composition.
///
/// ```
/// # use dacapo::{gesture::*, prelude::*};
/// #[composable]
/// fn results(cx: &mut Cx, query: &str) {
///     let list = remember_scroll_state(cx, 0);
///     launched_effect(cx, (&list, query), async |(list, _)| {
///         list.animate_scroll_to(0).await?;
///         Ok(())
///     });
/// }
/// ```
#[track_caller]
pub fn remember_scroll_state(cx: &mut Cx, initial: i32) -> ScrollState {
    remember(cx, || ScrollState::new(initial))
}

impl ScrollState {
    /// A state at `initial`, or at 0 if that is negative. Its maximum is not known yet.
    pub fn new(initial: i32) -> Self {
        let model = State::new(Model {
            value: initial.max(0),
            remainder: 0.0,
            last: Ordering::Equal,
            max: None,
            sizes: ScrollIndicator::new(),
            reversed: false,
        });
        let pixels = Arc::new(Pixels {
            max: part(&model, |model| model.max),
            last: part(&model, |model| model.last),
            can_go_forward: part(&model, |model| model.value < model.limit()),
            can_go_backward: part(&model, |model| model.value > 0),
            model,
        });
        Self(Arc::new(Shared { controller: ScrollController::of(pixels.clone()), pixels }))
    }

    /// The position.
    pub fn value(&self) -> i32 {
        self.model().with(|model| model.value)
    }

    /// The largest position. Until it is known, the value can go up to `i32::MAX`.
    pub fn max_value(&self) -> Option<i32> {
        self.0.pixels.max.get()
    }

    /// Sets the largest position, and pulls a larger value down to it. A negative one counts as 0.
    pub fn set_max_value(&self, max: i32) {
        self.model().update(|model| {
            model.set_max(max);
            if let Some(viewport) = model.sizes.viewport_size() {
                model.sizes = model.sizes.with_content_size(viewport.saturating_add(model.limit()));
            }
        });
    }

    /// Sets the sizes that the [indicator](ScrollableState::indicator) shows, and their difference as the largest
    /// position. A negative one counts as 0.
    pub fn set_sizes(&self, content: i32, viewport: i32) {
        self.model().update(|model| {
            model.sizes = model.sizes.with_content_size(content).with_viewport_size(viewport);
            model.set_max(model.sizes.range().unwrap_or(0));
        });
    }

    /// Says that position 0 is the bottom or the right of the content. Only the indicator's offset is affected.
    pub fn set_reversed(&self, reversed: bool) {
        self.model().update(|model| model.reversed = reversed);
    }

    /// Jumps to `value`, or as near as it can, and gives the distance consumed.
    ///
    /// # Errors
    ///
    /// If it is [refused or interrupted](GestureCall#errors).
    ///
    /// # Cancel safety
    ///
    /// If the future is dropped before it ends, it has moved nothing.
    pub fn scroll_to(&self, value: i32) -> GestureCall<'static, f32> {
        self.0.controller.jump(self.distance_to(value))
    }

    /// [Animates](ScrollableState::animate_scroll_by) to `value`, and gives the distance consumed.
    ///
    /// # Errors
    ///
    /// If it is [refused or interrupted](GestureCall#errors), or the spec is out of range or endless.
    ///
    /// # Cancel safety
    ///
    /// Dropping the future stops the scroll where it is.
    pub fn animate_scroll_to(&self, value: i32) -> GestureCall<'static, f32, Spec<f32>> {
        self.0.controller.animate(self.distance_to(value))
    }

    fn distance_to(&self, goal: i32) -> impl Fn() -> f64 + use<> {
        let this = self.clone();
        move || f64::from(goal) - f64::from(this.value())
    }

    fn model(&self) -> &State<Model> {
        &self.0.pixels.model
    }
}

impl ScrollableState for ScrollState {
    fn controller(&self) -> &ScrollController {
        &self.0.controller
    }
}

impl Default for ScrollState {
    /// A state at 0.
    fn default() -> Self {
        Self::new(0)
    }
}

impl fmt::Debug for ScrollState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Model { value, max, .. } = untracked(|| self.model().get());
        f.debug_struct("ScrollState").field("value", &value).field("max", &max).finish_non_exhaustive()
    }
}

#[derive(Clone, PartialEq)]
struct Model {
    value: i32,
    remainder: f64,
    last: Ordering,
    max: Option<i32>,
    sizes: ScrollIndicator,
    reversed: bool,
}

impl Model {
    fn limit(&self) -> i32 {
        self.max.unwrap_or(i32::MAX)
    }

    fn set_max(&mut self, max: i32) {
        self.max = Some(max.max(0));
        self.value = self.value.min(self.limit());
    }

    fn consume(&mut self, delta: f64) -> f64 {
        let wanted = f64::from(self.value) + delta + self.remainder;
        let reached = wanted.clamp(0.0, self.limit().into());
        let step = reached - f64::from(self.value);
        self.value = (reached + 0.5).floor() as i32;
        self.remainder = reached - f64::from(self.value);
        if reached == wanted { delta } else { step }
    }
}

struct Pixels {
    model: State<Model>,
    max: ReadState<Option<i32>>,
    last: ReadState<Ordering>,
    can_go_forward: ReadState<bool>,
    can_go_backward: ReadState<bool>,
}

impl Surface for Pixels {
    fn consume(&self, delta: f64, raw: bool) -> f64 {
        self.model.update(|model| {
            let consumed = model.consume(delta);
            if !raw {
                model.last = direction(consumed);
            }
            consumed
        })
    }

    fn last(&self) -> Ordering {
        self.last.get()
    }

    fn can_scroll(&self, forward: bool) -> bool {
        if forward { self.can_go_forward.get() } else { self.can_go_backward.get() }
    }

    fn indicator(&self) -> Option<ScrollIndicator> {
        let Model { value, max, sizes, reversed, .. } = self.model.get();
        let offset = if reversed { max.map(|max| max - value) } else { Some(value) };
        Some(offset.map_or(sizes, |offset| sizes.with_offset(offset)))
    }
}
