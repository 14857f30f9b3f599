//! [`Identity`].

use std::fmt;
use std::sync::Arc;

/// Whom a session belongs to, as [`LiveBuilder::admit`](crate::LiveBuilder::admit) has decided. Only the same identity
/// can resume it. The default is anonymous.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Identity(Option<Arc<str>>);

impl Identity {
    /// The identity with this id, such as a user's.
    pub fn new(id: impl fmt::Display) -> Self {
        Self(Some(id.to_string().into()))
    }

    /// Its id, unless it is anonymous.
    pub fn id(&self) -> Option<&str> {
        self.0.as_deref()
    }
}
