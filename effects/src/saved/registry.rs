//! [`SaveRegistry`].

use std::fmt;
use std::sync::Arc;

use dacapo_runtime::{Cx, key};
use futures::StreamExt;

use super::format::SavedState;
use super::level::Level;
use super::place::{PLACE, Place};
use crate::handle::handle;
use crate::{disposable_effect, on_dispose, snapshot_flow};

/// Collects the saveable values of the content that it is [provided](Self::provide) to.
///
/// It is a handle: clones share it, it can be a key, and it works from any thread.
///
/// ```
/// # use dacapo::{prelude::*, saved::*};
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), Box<dyn std::error::Error>> {
/// let registry = SaveRegistry::restore(r#"{"format":1,"values":{"runs":2}}"#.parse()?);
/// let composition = Composition::spawn(with_captures(&registry, |cx, registry| {
///     registry.provide(cx, |cx| {
///         let runs = remember_saveable(cx, "runs", || 0);
///         launched_effect(cx, &runs, async |runs| {
///             runs.update(|runs| *runs += 1);
///             Ok(())
///         });
///     })
/// }));
/// composition.finished().await?;
/// composition.shutdown().await?;
/// assert_eq!(registry.save().to_string(), r#"{"format":1,"values":{"runs":3}}"#);
/// # Ok(())
/// # }
/// ```
pub struct SaveRegistry(Arc<Level>);

handle!(SaveRegistry);

impl SaveRegistry {
    /// A registry with nothing to restore.
    pub fn new() -> Self {
        Self::restore(SavedState::default())
    }

    /// A registry whose values start from `state`. Each waits there until a call with its path claims it.
    pub fn restore(state: SavedState) -> Self {
        Self(Arc::new(Level::new(state.0)))
    }

    /// Runs `content` with its saveable values in this registry, and in none further out.
    ///
    /// When this call leaves, or the composition is shut down, the registry keeps the values as they were last. If a
    /// panic interrupts `content`, some may be lost.
    #[track_caller]
    pub fn provide<R>(&self, cx: &mut Cx, content: impl FnOnce(&mut Cx) -> R) -> R {
        key(cx, self, |cx| {
            let result = PLACE.provide(cx, Place::top_of(self.level()), content);
            // After the content, so that it leaves first.
            disposable_effect(cx, self, |this| on_dispose(move || this.0.freeze()));
            result
        })
    }

    /// Every value at one moment, with all of a transaction or none of it, and those that are not claimed yet.
    ///
    /// A value that cannot be encoded is left out, with a warning.
    pub fn save(&self) -> SavedState {
        SavedState(self.0.save())
    }

    /// Waits until a [save](Self::save) would differ from `since`, and returns that save.
    ///
    /// Every change to a value encodes them all while this waits, so pause between calls. Saves are compared as text,
    /// so a saver must keep a stable order: one that collects into a new `HashSet` makes every save differ.
    ///
    /// # Cancel safety
    ///
    /// Dropping this future loses nothing: the next call with the same `since` sees the change.
    pub async fn changed(&self, since: &SavedState) -> SavedState {
        let mut saves = snapshot_flow(|| self.save());
        loop {
            if let Some(state) = saves.next().await.filter(|state| state != since) {
                return state;
            }
        }
    }

    pub(super) fn level(&self) -> Level {
        Level::clone(&self.0)
    }
}

impl Default for SaveRegistry {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for SaveRegistry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SaveRegistry").finish_non_exhaustive()
    }
}
