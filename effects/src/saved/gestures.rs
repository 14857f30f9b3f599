//! The savers of the gesture states.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::saver::{Saver, saver};
use crate::gesture::{AnchoredDraggableState, GestureError, ScrollState, SwipeableState};

impl ScrollState {
    /// Saves the position. See [`remember_saveable_with`](super::remember_saveable_with).
    pub fn saver() -> impl Saver<Self, Saved = i32> {
        saver(Self::value, |value| Ok(Self::new(value)))
    }
}

impl<T: Serialize + DeserializeOwned + Clone + PartialEq + Send + Sync + 'static> AnchoredDraggableState<T> {
    /// Saves the [settled value](Self::settled_value), and restores a state with the default settings and no anchors.
    pub fn saver() -> impl Saver<Self, Saved = T> {
        Self::saver_with(|value| Ok(Self::new(value)))
    }

    /// Like [`saver`](Self::saver), with `build` to make the state for a value.
    ///
    /// ```
    /// # use dacapo::{gesture::*, prelude::*};
    /// #[composable]
    /// fn drawer(cx: &mut Cx) {
    ///     let build = |open| AnchoredDraggableState::builder(open).spec(spring()).build();
    ///     let saver = AnchoredDraggableState::saver_with(build);
    ///     let drawer = remember_saveable_with(cx, "drawer", saver, || build(false).expect("the settings are valid"));
    ///     println!("open: {}", drawer.settled_value());
    /// }
    /// ```
    pub fn saver_with(
        build: impl Fn(T) -> Result<Self, GestureError> + Send + Sync + 'static,
    ) -> impl Saver<Self, Saved = T> {
        saver(Self::settled_value, move |value| Ok(build(value)?))
    }
}

impl<T: Serialize + DeserializeOwned + Clone + PartialEq + Send + Sync + 'static> SwipeableState<T> {
    /// Saves the [current value](Self::current_value), and restores a state with the default settings and no anchors.
    pub fn saver() -> impl Saver<Self, Saved = T> {
        Self::saver_with(|value| Ok(Self::new(value)))
    }

    /// Like [`saver`](Self::saver), with `build` to make the state for a value.
    pub fn saver_with(
        build: impl Fn(T) -> Result<Self, GestureError> + Send + Sync + 'static,
    ) -> impl Saver<Self, Saved = T> {
        saver(Self::current_value, move |value| Ok(build(value)?))
    }
}
