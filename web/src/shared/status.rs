//! [`SharedStatus`].

use super::SharedError;

/// Whether a [`SharedState`](super::SharedState) is keeping up with the other servers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SharedStatus {
    /// Redis has not been read yet.
    Loading,
    /// Updates arrive as they are made. A state in one process is always current.
    Current,
    /// It shows the last value that it could read, or else the initial one. It recovers by itself.
    Stale(SharedError),
}
