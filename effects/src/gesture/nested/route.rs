//! A chain as seen by a state, which moves in one dimension.

use super::{NestedScroll, ScrollSource};
use crate::animation::Offset;
use crate::gesture::GestureError;
use crate::gesture::number::saturate;

/// The direction in which a state moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axis {
    /// Along x.
    Horizontal,
    /// Along y.
    Vertical,
}

impl Axis {
    /// An offset of `amount` along this axis.
    pub const fn offset(self, amount: f32) -> Offset {
        match self {
            Self::Horizontal => Offset::new(amount, 0.0),
            Self::Vertical => Offset::new(0.0, amount),
        }
    }

    /// The part of `offset` that is along this axis.
    pub const fn of(self, offset: Offset) -> f32 {
        match self {
            Self::Horizontal => offset.x,
            Self::Vertical => offset.y,
        }
    }
}

#[derive(Clone, Default)]
pub(in crate::gesture) struct Route(Option<(NestedScroll, Axis)>);

impl Route {
    pub(in crate::gesture) fn new(parents: &NestedScroll, axis: Axis) -> Self {
        Self(Some((parents.clone(), axis)))
    }

    pub(in crate::gesture) fn scroll(&self, delta: f32, source: ScrollSource, own: impl FnOnce(f32) -> f32) -> f32 {
        let Some((parents, axis)) = &self.0 else { return own(delta) };
        axis.of(parents.scroll(axis.offset(delta), source, |left| axis.offset(own(axis.of(left)))))
    }

    pub(in crate::gesture) async fn fling<F>(
        &self,
        velocity: f32,
        own: impl FnOnce(f32) -> F,
    ) -> Result<(), GestureError>
    where
        F: Future<Output = Result<f32, GestureError>>,
    {
        let Some((parents, axis)) = &self.0 else { return own(velocity).await.map(drop) };
        let left = saturate(velocity - axis.of(parents.dispatch_pre_fling(axis.offset(velocity)).await));
        let consumed = own(left).await?;
        parents.dispatch_post_fling(axis.offset(consumed), axis.offset(left - consumed)).await;
        Ok(())
    }
}
