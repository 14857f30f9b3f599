//! State that outlives its composition, and its process (feature `saved`, which `web` turns on).
//!
//! | To | Use |
//! |---|---|
//! | save a value that serde can write | [`remember_saveable`] |
//! | save anything else | [`remember_saveable_with`] and a [`Saver`] |
//! | give each row or instance its own values | [`saveable_scope`] |
//! | keep a screen's values while it is not shown | [`remember_saveable_holder`] |
//! | save and restore a composition | [`SaveRegistry`], [`SavedState`] |
//!
//! A live page has a registry already. `docs/saved-state.md` describes the format.

mod format;
mod gestures;
mod holder;
pub(crate) mod host;
mod level;
mod place;
mod registry;
mod remember;
mod saver;

pub use format::{FormatError, SavedState};
pub use holder::{SaveableHolder, remember_saveable_holder};
pub use place::saveable_scope;
pub use registry::SaveRegistry;
pub use remember::{remember_saveable, remember_saveable_with};
pub use saver::{Saver, saver};
