//! [`SharedState`], the handle to one named value.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dacapo_runtime::{ReadState, untracked};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::home::Home;
use super::replica::{Change, Replica};
use super::{SharedError, SharedStatus, json};

/// A named value that reads like a [`State`](dacapo_runtime::State), and may be shared with other servers.
///
/// Reads come from this process's copy, so they never wait or fail. That copy can lag and can skip values, but never
/// goes back to an earlier one. The value is stored whole, as JSON of at most 1 MiB.
///
/// It is a handle, from [`SharedStates::state`](super::SharedStates::state): clones compare equal, so it can be a key or a capture.
///
/// ```
/// use dacapo::{prelude::*, web::prelude::*, web::shared::SharedState};
///
/// #[composable]
/// fn like_button(cx: &mut Cx, likes: &SharedState<u64>) {
///     let (scope, problem) = (remember_coroutine_scope(cx), remember_state(cx, || None));
///     html::button(cx)
///         .on_click((&scope, likes, &problem), |(scope, likes, problem)| {
///             scope.launch(async move {
///                 problem.set(likes.update(|likes| *likes += 1).await.err());
///                 Ok(())
///             });
///         })
///         .text(likes.get());
///     if problem.get().is_some() {
///         html::p(cx).role("alert").text("That may not have been counted.");
///     }
/// }
/// ```
pub struct SharedState<T> {
    pub(super) value: ReadState<T>,
    pub(super) replica: Arc<Replica>,
    pub(super) home: Home,
}

impl<T: 'static> SharedState<T> {
    /// The name that it was opened with.
    pub fn name(&self) -> &str {
        &self.replica.name
    }

    /// A clone of the value.
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.value.get()
    }

    /// Lends the value to `read`. No lock is held meanwhile.
    pub fn with<R>(&self, read: impl FnOnce(&T) -> R) -> R {
        self.value.with(read)
    }

    /// A view that cannot write. It follows Redis for as long as its [set](super::SharedStates) or any state of that is
    /// alive.
    pub fn read_only(&self) -> ReadState<T> {
        self.value.clone()
    }

    /// Whether the value is up to date. It is observable, as the value is.
    pub fn status(&self) -> SharedStatus {
        self.replica.status.get()
    }

    /// Fetches the stored value. Afterwards, reads show every update that any server had acknowledged before the call.
    ///
    /// # Errors
    ///
    /// If Redis is unavailable, or what it holds does not decode or has a newer format.
    ///
    /// # Cancel safety
    ///
    /// Dropping the future loses nothing.
    pub async fn refresh(&self) -> Result<(), SharedError> {
        self.home.refresh(&self.replica).await
    }
}

impl<T: Serialize + DeserializeOwned + Send + Sync + 'static> SharedState<T> {
    /// Changes the value atomically, and returns what `change` returned. Reads in this process then show the change.
    ///
    /// `change` works on a copy, and runs again if another server wrote first. Only its last run counts, so it should
    /// do nothing but change the value. An update is applied at most once, and is never kept for later.
    ///
    /// One process's updates of a state apply in order, and servers that collide take turns. No
    /// [`transaction`](dacapo_runtime::transaction) covers an update.
    ///
    /// # Errors
    ///
    /// Any [`SharedErrorKind`](super::SharedErrorKind) but `BadName`. Nothing has changed, unless
    /// [`SharedError::may_have_applied`]. An update waits for its turn for up to five times the Redis timeout.
    ///
    /// # Panics
    ///
    /// If `change` does. The value is kept, and the state stays usable.
    ///
    /// # Cancel safety
    ///
    /// If the future is dropped, the update is applied whole or not at all, and nobody is told which. Launch it in a
    /// scope that outlives the control that asked for it.
    pub async fn update<R: Send>(&self, mut change: impl FnMut(&mut T) -> R + Send) -> Result<R, SharedError> {
        let (name, mut result) = (self.name(), None);
        self.write(&mut |present| {
            let mut value: T = json::decode(name, present)?;
            // Not `present`, which may order a map differently, or have fields that `T` lacks.
            let before = json::encode(name, &value)?;
            result = Some(change(&mut value));
            let after = json::encode(name, &value)?;
            if after == before { Ok(None) } else { json::check::<T>(name, &after).map(|_| Some(after)) }
        })
        .await?;
        Ok(result.expect("an update that succeeds has run its change"))
    }

    /// Replaces the value. To build on the present one, use [`update`](Self::update).
    ///
    /// # Errors
    ///
    /// As for `update`. Even this leaves a stored value alone if it cannot read it.
    ///
    /// # Cancel safety
    ///
    /// As for `update`.
    pub async fn set(&self, value: T) -> Result<(), SharedError> {
        let json = json::encode(self.name(), &value).map_err(SharedError::of_update)?;
        json::check::<T>(self.name(), &json).map_err(SharedError::of_update)?;
        self.write(&mut |_| Ok(Some(json.clone()))).await
    }

    async fn write(&self, change: Change<'_>) -> Result<(), SharedError> {
        self.home.update(&self.replica, change).await.map_err(SharedError::of_update)
    }
}

impl<T> Clone for SharedState<T> {
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), replica: self.replica.clone(), home: self.home.clone() }
    }
}

impl<T> PartialEq for SharedState<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<T> Eq for SharedState<T> {}

impl<T> Hash for SharedState<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<T: fmt::Debug + 'static> fmt::Debug for SharedState<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        untracked(|| self.with(|value| f.debug_tuple("SharedState").field(&self.name()).field(value).finish()))
    }
}
