//! What the browser says about itself.

use serde::Deserialize;

use crate::events::{Measured, finite};

/// Whether a page's browser can be heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Connection {
    /// This is the pass for the first HTML response. No effect will run.
    Pending,
    /// The socket is open.
    Live,
    /// The socket has dropped, and the session is waiting for the browser to return. Its effects run on meanwhile.
    Interrupted,
}

/// The on-screen keyboard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Keyboard {
    /// Whether it is showing.
    pub visible: bool,
    /// How much of the viewport's height it covers, in CSS pixels.
    #[serde(deserialize_with = "finite")]
    pub height: f32,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Report {
    pub(super) viewport: Option<Measured>,
    pub(super) keyboard: Keyboard,
    pub(super) reduced_motion: bool,
}
