//! A drag that stays open from one step to another.

use std::sync::Arc;

use dacapo::gesture::DragScope;
use futures::future::BoxFuture;
use parking_lot::Mutex;
use tokio::sync::oneshot;

/// The latest drag that got to run, and the way to end it.
#[derive(Clone, Default)]
pub(super) struct Finger(Arc<Mutex<Option<Held>>>);

type Held = (DragScope, oneshot::Sender<()>);

impl Finger {
    /// The body of a drag that lasts until [`release`](Self::release).
    pub(super) fn press(&self) -> impl FnOnce(DragScope) -> BoxFuture<'static, ()> + Send + use<> {
        let this = self.clone();
        move |scope| {
            let (release, released) = oneshot::channel();
            *this.0.lock() = Some((scope, release));
            Box::pin(async { released.await.expect("a drag is over before the next begins") })
        }
    }

    pub(super) fn drag(&self, delta: f32) -> f32 {
        self.0.lock().as_ref().expect("a drag has begun").0.drag_by(delta)
    }

    pub(super) fn release(&self) {
        self.0.lock().take().expect("a drag has begun").1.send(()).expect("the drag is running");
    }
}
