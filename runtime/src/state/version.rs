//! A state's value, with its type erased.

use std::any::Any;
use std::sync::Arc;

pub(super) type Value = Arc<dyn Any + Send + Sync>;

pub(super) fn typed<T: 'static>(value: &Value) -> &T {
    value.downcast_ref().expect("a handle has the type of its cell")
}

#[derive(Clone)]
pub(super) struct Version {
    pub(super) value: Value,
    /// Counts the cell's writes.
    pub(super) revision: u64,
}
