//! [`Invalidator`].

use super::cx::Cx;
use super::remember::remember;
use crate::state::{Policy, State};

impl Cx {
    /// A handle that makes the running composable run again, for data that is not in a [`State`].
    ///
    /// ```
    /// # use dacapo::prelude::*;
    /// #[composable]
    /// fn clock(cx: &mut Cx) {
    ///     println!("{:?}", std::time::SystemTime::now());
    ///     let clock = cx.invalidator();
    ///     launched_effect(cx, &clock, async |clock| loop {
    ///         tokio::time::sleep(std::time::Duration::from_secs(1)).await;
    ///         clock.invalidate();
    ///     });
    /// }
    /// ```
    #[track_caller]
    pub fn invalidator(&mut self) -> Invalidator {
        let signal = remember(self, || State::with_policy((), Policy::never_equal()));
        signal.get();
        Invalidator(signal)
    }
}

/// Makes a composable run again. See [`Cx::invalidator`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invalidator(State<()>);

impl Invalidator {
    /// Runs the composable in the next pass. Works from any thread, and does nothing once the composable has left.
    ///
    /// # Panics
    ///
    /// Inside the block of a snapshot flow or a [`StateObserver`](crate::StateObserver), which may only read.
    #[track_caller]
    pub fn invalidate(&self) {
        self.0.set(());
    }
}
