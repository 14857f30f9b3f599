//! [`Composition`], the owner's handle.

use std::fmt;
use std::sync::Arc;

use super::control::{Control, Request};
use super::outline::Detail;
use crate::clock::Parts;
use crate::failure::Failure;
use crate::task::EffectInfo;

/// A running tree of composables, with its state and effects.
///
/// Its passes, effects and callbacks never overlap: they take turns, and change over only at an `.await`. Different
/// compositions run in parallel.
///
/// Dropping this handle disposes of the composition in the background. [`Composition::shutdown`] also waits for that.
#[must_use = "dropping a composition disposes of it"]
pub struct Composition {
    pub(crate) control: Arc<Control>,
}

impl Composition {
    /// Removes everything, cancels every task, and waits until all clean-ups have ended or met their deadline.
    ///
    /// Changes that are still waiting for a frame are not shown.
    ///
    /// # Errors
    ///
    /// The first failure that no boundary took, whether it came before this call or during it.
    ///
    /// # Cancel safety
    ///
    /// If this future is dropped, the shutdown goes on in the background.
    pub async fn shutdown(self) -> Result<(), Failure> {
        self.control.send(Request::Shutdown);
        self.control.outcome().await
    }

    /// Waits until every effect has ended and what they wrote last has been shown. The composition stays mounted.
    ///
    /// ```
    /// # use dacapo::prelude::*;
    /// # #[tokio::main(flavor = "current_thread")]
    /// # async fn main() -> Result<(), Failure> {
    /// let composition = Composition::spawn(|cx| {
    ///     let status = produce_state(cx, "working", (), async |status, ()| {
    ///         status.set("done");
    ///         Ok(())
    ///     });
    ///     println!("{}", status.get());
    /// });
    /// composition.finished().await?; // "done" has been printed
    /// composition.shutdown().await
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// If a failure ends the composition. It is returned after the clean-ups.
    ///
    /// # Cancel safety
    ///
    /// Dropping this future changes nothing.
    pub async fn finished(&self) -> Result<(), Failure> {
        match self.control.ask(Request::Finished).await {
            Some(()) => Ok(()),
            None => self.control.outcome().await,
        }
    }

    /// Waits until a failure has ended the composition and its clean-ups have run. While all is well, it waits.
    ///
    /// # Cancel safety
    ///
    /// Dropping this future changes nothing.
    pub async fn failed(&self) -> Failure {
        match self.control.outcome().await {
            Err(failure) => failure,
            Ok(()) => std::future::pending().await,
        }
    }

    /// Runs one frame now, whatever the clock, and waits until the effects that it starts have had their first poll.
    ///
    /// # Cancel safety
    ///
    /// Once this future has been polled, the frame runs even if it is dropped.
    pub async fn frame(&self) {
        self.control.ask(|reply| Request::Frame(Parts::ALL, reply)).await;
    }

    /// Shows what has changed now, without waiting for a frame or bringing one forward: for answering an event.
    ///
    /// What was launched or [called](crate::Callback::call) before has had its first poll by then.
    ///
    /// # Cancel safety
    ///
    /// Once this future has been polled, the pass runs even if it is dropped.
    pub async fn flush(&self) {
        self.control.ask(|reply| Request::Frame(Parts { callbacks: false, pass: true }, reply)).await;
    }

    /// The tasks that are live now, oldest first.
    pub fn effects(&self) -> Vec<EffectInfo> {
        self.control.scheduler.effects()
    }

    /// The tree of composables, keys, nodes and effects, one to a line, each with its location.
    ///
    /// It is for people to read, and its format may change. It is empty once the composition has ended.
    ///
    /// # Cancel safety
    ///
    /// Dropping this future changes nothing.
    pub async fn outline(&self) -> String {
        self.control.ask(|reply| Request::Outline(Detail::Groups, reply)).await.unwrap_or_default()
    }
}

impl Drop for Composition {
    fn drop(&mut self) {
        self.control.send(Request::Shutdown);
    }
}

impl fmt::Debug for Composition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Composition").field("effects", &self.effects()).finish_non_exhaustive()
    }
}
