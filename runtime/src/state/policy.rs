//! [`Policy`].

use std::fmt;

use crate::key::same;

/// Decides which writes change nothing, and so wake nobody. The default compares with `==`, and lets a NaN equal
/// itself.
pub struct Policy<T>(fn(&T, &T) -> bool);

impl<T> Policy<T> {
    /// Every write counts as a change. For types that cannot be compared, or not cheaply.
    pub fn never_equal() -> Self {
        Self(|_, _| false)
    }

    /// Two values are equal when `equal` says so: `Policy::by(Arc::ptr_eq)`, for example.
    pub fn by(equal: fn(&T, &T) -> bool) -> Self {
        Self(equal)
    }

    /// Whether this policy calls `a` and `b` equal.
    pub fn equal(self, a: &T, b: &T) -> bool {
        (self.0)(a, b)
    }
}

impl<T: PartialEq + 'static> Default for Policy<T> {
    fn default() -> Self {
        Self(same)
    }
}

impl<T> Clone for Policy<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Policy<T> {}

impl<T> fmt::Debug for Policy<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Policy").finish_non_exhaustive()
    }
}
