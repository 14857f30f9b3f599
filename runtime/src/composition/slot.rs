//! What a group remembers.

use std::any::Any;
use std::sync::Arc;

use crate::error::{EffectError, Site};
use crate::task::Zone;

#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) zone: &'a Arc<Zone>,
    pub(super) site: Site,
}

/// Something remembered.
pub(super) trait Slot: Any + Send {
    fn enter(&mut self, _: Place<'_>) -> Result<(), EffectError> {
        Ok(())
    }

    /// Called once, before it is dropped.
    fn exit(&mut self, _: Place<'_>) {}

    /// What to call it when the tree is printed, if it is to be shown.
    fn name(&self) -> Option<&'static str> {
        None
    }
}
