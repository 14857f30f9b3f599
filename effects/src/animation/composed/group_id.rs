//! Keys for the groups that hold a caller's content.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// A key that no other group has. Two calls from one line, in a loop, would otherwise clash.
pub(super) fn new_group_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Relaxed)
}
