//! A container's part in nested scroll.

use futures::future::BoxFuture;

use crate::animation::Offset;

/// What caused a scroll.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScrollSource {
    /// A pointer, a wheel or a key.
    UserInput,
    /// Something that moves by itself, such as a fling.
    SideEffect,
}

/// Lets a container take a share of the scrolls and flings inside it. See [`nested_scroll`](super::nested_scroll).
///
/// Each method returns how much of `available` it consumed, which by default is nothing. A number that is not finite
/// counts as 0. The sign is that of the deltas given to the state that scrolls. The fling methods can be written as
/// `async fn`. Their futures are dropped at any `.await` if the gesture is cancelled.
#[expect(unused_variables, reason = "the names are documentation")]
pub trait NestedScrollConnection: Send + Sync + 'static {
    /// Before anything inside scrolls.
    fn on_pre_scroll(&self, available: Offset, source: ScrollSource) -> Offset {
        Offset::ZERO
    }

    /// After what is inside has `consumed` its part.
    fn on_post_scroll(&self, consumed: Offset, available: Offset, source: ScrollSource) -> Offset {
        Offset::ZERO
    }

    /// Before anything inside flings at the `available` velocity. The fling waits for this.
    fn on_pre_fling(&self, available: Offset) -> impl Future<Output = Offset> + Send {
        async { Offset::ZERO }
    }

    /// After what is inside has come to rest, having `consumed` that much of the velocity.
    fn on_post_fling(&self, consumed: Offset, available: Offset) -> impl Future<Output = Offset> + Send {
        async { Offset::ZERO }
    }
}

/// A connection of any type.
pub(super) trait AnyConnection: Send + Sync {
    fn pre_scroll(&self, available: Offset, source: ScrollSource) -> Offset;
    fn post_scroll(&self, consumed: Offset, available: Offset, source: ScrollSource) -> Offset;
    fn pre_fling(&self, available: Offset) -> BoxFuture<'_, Offset>;
    fn post_fling(&self, consumed: Offset, available: Offset) -> BoxFuture<'_, Offset>;
}

impl<C: NestedScrollConnection> AnyConnection for C {
    fn pre_scroll(&self, available: Offset, source: ScrollSource) -> Offset {
        self.on_pre_scroll(available, source)
    }

    fn post_scroll(&self, consumed: Offset, available: Offset, source: ScrollSource) -> Offset {
        self.on_post_scroll(consumed, available, source)
    }

    fn pre_fling(&self, available: Offset) -> BoxFuture<'_, Offset> {
        Box::pin(self.on_pre_fling(available))
    }

    fn post_fling(&self, consumed: Offset, available: Offset) -> BoxFuture<'_, Offset> {
        Box::pin(self.on_post_fling(consumed, available))
    }
}
