//! [`with_captures`].

use super::cx::Cx;
use crate::key::Key;

/// Makes a closure that owns clones of the [`captures`](Key), and lends them to `content` on every run.
///
/// Use it wherever content must outlive the caller: at the root of a composition, a presenter, a page or a test, and in
/// a [`Content`](crate::Content).
///
/// ```
/// # use dacapo::prelude::*;
/// # #[composable] fn worker(cx: &mut Cx, queue: &StateList<u32>, paused: bool) {}
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), Failure> {
/// let (queue, paused) = (StateList::new(), State::new(false));
/// let root = with_captures((&queue, &paused), |cx, (queue, paused)| worker(cx, queue, paused.get()));
/// let composition = Composition::spawn(root);
/// queue.push(7);
/// composition.shutdown().await
/// # }
/// ```
pub fn with_captures<K: Key<Owned: Sync>, R>(
    captures: K,
    content: impl Fn(&mut Cx, &K::Owned) -> R + Send + Sync + 'static,
) -> impl Fn(&mut Cx) -> R + Send + Sync + 'static {
    let captures = captures.to_stored();
    move |cx| content(cx, &captures)
}
