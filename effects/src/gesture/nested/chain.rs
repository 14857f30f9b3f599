//! The connections around a place, and the order in which they are asked.

use std::fmt;
use std::sync::Arc;

use dacapo_runtime::{CompositionLocal, Cx, Key, remember_keyed};

use super::connection::AnyConnection;
use super::{NestedScrollConnection, ScrollSource};
use crate::animation::Offset;
use crate::gesture::number::{finite_or_zero, saturate};

static PARENTS: CompositionLocal<NestedScroll> = CompositionLocal::new(NestedScroll::default);

/// Runs `content` with one more connection around it, for [`NestedScroll::current`] to find.
///
/// `connect` makes the connection, and runs again when the [keys](Key) change.
///
/// ```
/// # use dacapo::{animation::Offset, gesture::*, prelude::*};
/// /// Scrolls a header out of sight before the list below it moves.
/// struct Collapse(ScrollState);
///
/// impl NestedScrollConnection for Collapse {
///     fn on_pre_scroll(&self, available: Offset, _: ScrollSource) -> Offset {
///         Offset::new(0.0, self.0.dispatch_raw_delta(available.y.max(0.0)))
///     }
/// }
///
/// #[composable]
/// fn page(cx: &mut Cx, header: &ScrollState, list: &ScrollState) {
///     nested_scroll(cx, header, Collapse, |cx| {
///         let parents = NestedScroll::current(cx);
///         let on_wheel = callback(cx, (&parents, list), |(parents, list), delta: f32| {
///             let scroll = |left: Offset| Offset::new(0.0, list.dispatch_raw_delta(left.y));
///             parents.scroll(Offset::new(0.0, delta), ScrollSource::UserInput, scroll);
///         });
///     });
/// }
/// ```
#[track_caller]
pub fn nested_scroll<K: Key, C: NestedScrollConnection, R>(
    cx: &mut Cx,
    keys: K,
    connect: impl FnOnce(K::Owned) -> C,
    content: impl FnOnce(&mut Cx) -> R,
) -> R {
    let parents = NestedScroll::current(cx);
    // Remembered apart, so that a change further out does not replace this connection.
    let own = remember_keyed(cx, keys, |keys| NestedScroll::default().with(connect(keys)));
    PARENTS.provide(cx, parents.around(&own), content)
}

/// A chain of [connections](NestedScrollConnection), to which something that scrolls offers its deltas and velocities.
///
/// Before a scroll or a fling they are asked from the outermost in, and afterwards from the innermost out. Each is
/// offered what the others have left. The default has none. Two chains are equal if they share all their connections.
///
/// [`DragGesture::nested`](crate::gesture::DragGesture::nested) makes all the calls for a drag.
#[derive(Clone, Default)]
pub struct NestedScroll(
    /// The outermost first.
    Arc<[Arc<dyn AnyConnection>]>,
);

impl NestedScroll {
    /// The connections that [`nested_scroll`] has put around this place.
    pub fn current(cx: &Cx) -> Self {
        PARENTS.get(cx)
    }

    /// Runs `content` with this chain in place of the [current](Self::current) one. A popup provides the default, so
    /// that its scrolling does not move what lies under it.
    #[track_caller]
    pub fn provide<R>(self, cx: &mut Cx, content: impl FnOnce(&mut Cx) -> R) -> R {
        PARENTS.provide(cx, self, content)
    }

    /// This chain with `connection` as the innermost. In a composition, use [`nested_scroll`].
    #[must_use]
    pub fn with(&self, connection: impl NestedScrollConnection) -> Self {
        self.around(&Self(Arc::new([Arc::new(connection) as Arc<dyn AnyConnection>])))
    }

    /// Offers `delta` to the chain, the rest to `scroll`, and what that does not consume to the chain again. Returns
    /// what they consumed together.
    pub fn scroll(&self, delta: Offset, source: ScrollSource, scroll: impl FnOnce(Offset) -> Offset) -> Offset {
        let mut budget = Budget::new(Offset::ZERO, delta);
        budget.spend(self.dispatch_pre_scroll(budget.left, source));
        let own = finite(scroll(budget.left));
        budget.spend(own);
        budget.spend(self.dispatch_post_scroll(own, budget.left, source));
        budget.spent
    }

    /// Offers a delta before scrolling by it. Returns what the chain consumed.
    pub fn dispatch_pre_scroll(&self, available: Offset, source: ScrollSource) -> Offset {
        let mut budget = Budget::new(Offset::ZERO, available);
        for connection in &*self.0 {
            budget.spend(connection.pre_scroll(budget.left, source));
        }
        budget.spent
    }

    /// Reports a scroll, and offers what it left `available`. Returns what the chain consumed.
    pub fn dispatch_post_scroll(&self, consumed: Offset, available: Offset, source: ScrollSource) -> Offset {
        let mut budget = Budget::new(consumed, available);
        for connection in self.0.iter().rev() {
            budget.spend(connection.post_scroll(budget.inside, budget.left, source));
        }
        budget.spent
    }

    /// Offers a velocity before flinging at it. Returns what the chain consumed.
    ///
    /// # Cancel safety
    ///
    /// Dropping the future drops that of the connection being asked, and the others are not asked.
    pub async fn dispatch_pre_fling(&self, available: Offset) -> Offset {
        let mut budget = Budget::new(Offset::ZERO, available);
        for connection in &*self.0 {
            budget.spend(connection.pre_fling(budget.left).await);
        }
        budget.spent
    }

    /// Reports a fling that has ended, and offers the velocity it left `available`. Returns what the chain consumed.
    ///
    /// # Cancel safety
    ///
    /// As for [`dispatch_pre_fling`](Self::dispatch_pre_fling).
    pub async fn dispatch_post_fling(&self, consumed: Offset, available: Offset) -> Offset {
        let mut budget = Budget::new(consumed, available);
        for connection in self.0.iter().rev() {
            budget.spend(connection.post_fling(budget.inside, budget.left).await);
        }
        budget.spent
    }

    fn around(&self, inner: &Self) -> Self {
        Self(self.0.iter().chain(&*inner.0).cloned().collect())
    }
}

impl PartialEq for NestedScroll {
    fn eq(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().zip(&*other.0).all(|(a, b)| Arc::ptr_eq(a, b))
    }
}

impl Eq for NestedScroll {}

impl fmt::Debug for NestedScroll {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NestedScroll").field("connections", &self.0.len()).finish()
    }
}

/// A delta or a velocity on its way along the chain.
struct Budget {
    left: Offset,
    spent: Offset,
    /// `spent`, and what had been consumed before.
    inside: Offset,
}

impl Budget {
    fn new(consumed: Offset, available: Offset) -> Self {
        Self { left: finite(available), spent: Offset::ZERO, inside: finite(consumed) }
    }

    fn spend(&mut self, amount: Offset) {
        let Offset { x, y } = finite(amount);
        for (total, sign) in [(&mut self.left, -1.0), (&mut self.spent, 1.0), (&mut self.inside, 1.0)] {
            *total = Offset::new(saturate(total.x + sign * x), saturate(total.y + sign * y));
        }
    }
}

fn finite(offset: Offset) -> Offset {
    Offset::new(finite_or_zero(offset.x), finite_or_zero(offset.y))
}
