//! [`SharedStates`], where named values are opened.

use std::any::{Any, type_name};
use std::fmt;
use std::sync::Arc;

use dacapo_runtime::State;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::home::Home;
use super::replica::{Replica, Revision};
use super::{SharedError, SharedErrorKind, SharedState, SharedStatus, json};

const MAX_NAME_BYTES: usize = 256;

/// A set of [`SharedState`]s by name, and the place where they live. Make one when the program starts.
///
/// It is a handle: clones share the set, and compare equal. A state that has been opened stays in memory until the set
/// and all its states are dropped, so do not let visitors choose names.
///
/// ```
/// use dacapo::web::shared::SharedStates;
///
/// let shared = SharedStates::in_process();
/// let topic = shared.state("topic", String::from("Welcome"))?;
/// assert_eq!(shared.state("topic", String::new())?, topic);
/// # Ok::<(), dacapo::web::shared::SharedError>(())
/// ```
#[derive(Clone, Default)]
pub struct SharedStates(Home);

impl SharedStates {
    /// Values that live in this process, and end with it. This is the default.
    pub fn in_process() -> Self {
        Self::default()
    }

    /// Values that live in Redis, shared with every process that uses the same server and prefix.
    ///
    /// It starts a task with a connection of its own, which follows the other processes' updates and checks every value
    /// every 5 s. Redis need not be up yet.
    ///
    /// ```
    /// use dacapo::web::redis::{Redis, RedisError};
    /// use dacapo::web::shared::SharedStates;
    ///
    /// fn shared(url: Option<&str>) -> Result<SharedStates, RedisError> {
    ///     Ok(match url {
    ///         Some(url) => SharedStates::redis(&Redis::new(url)?),
    ///         None => SharedStates::in_process(),
    ///     })
    /// }
    /// ```
    ///
    /// # Panics
    ///
    /// Outside a Tokio runtime.
    #[cfg(feature = "redis")]
    #[track_caller]
    pub fn redis(redis: &crate::redis::Redis) -> Self {
        Self(Home::in_redis(redis))
    }

    /// Opens the state called `name`. It shows `initial` until a stored value is loaded or an update is made.
    ///
    /// Opening stores nothing and does not wait; [`SharedState::refresh`] waits for the stored value. If the name is
    /// already open, this returns that state.
    ///
    /// # Errors
    ///
    /// If the name is empty, over 256 bytes or already open with another type, or if `initial` could not be stored.
    #[track_caller]
    pub fn state<T>(&self, name: &str, initial: T) -> Result<SharedState<T>, SharedError>
    where
        T: Serialize + DeserializeOwned + PartialEq + Send + Sync + 'static,
    {
        if !(1..=MAX_NAME_BYTES).contains(&name.len()) {
            let cause = format!("a name takes 1 to {MAX_NAME_BYTES} bytes, and this has {}", name.len());
            return Err(SharedError::new(SharedErrorKind::BadName, &name[..name.floor_char_boundary(40)], cause));
        }
        let json = json::encode(name, &initial)?;
        let replica = self.0.register(Replica {
            name: name.into(),
            type_name: type_name::<T>(),
            shown: Box::new(State::new(json::check::<T>(name, &json)?)),
            status: State::new(if self.0.is_remote() { SharedStatus::Loading } else { SharedStatus::Current }),
            latest: tokio::sync::watch::Sender::new(Revision { version: 0, digest: String::new(), json: json.into() }),
            turn: tokio::sync::Mutex::default(),
        });
        let Some(value) = (&*replica.shown as &dyn Any).downcast_ref::<State<T>>() else {
            let cause = format!("it is already open as {}, not {}", replica.type_name, type_name::<T>());
            return Err(SharedError::new(SharedErrorKind::BadName, name, cause));
        };
        Ok(SharedState { value: value.read_only(), replica, home: self.0.clone() })
    }
}

impl PartialEq for SharedStates {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0.replicas, &other.0.replicas)
    }
}

impl Eq for SharedStates {}

impl fmt::Debug for SharedStates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let open = self.0.replicas.lock().len();
        f.debug_struct("SharedStates").field("in_redis", &self.0.is_remote()).field("open", &open).finish()
    }
}
