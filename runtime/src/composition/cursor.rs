//! How far the run of a group has come.

use super::lookup::Lookup;
use super::tree::GroupId;

/// A running group. Its entries before `next` belong to this run.
pub(super) struct Cursor {
    pub(super) group: GroupId,
    pub(super) next: u32,
    pub(super) is_new: bool,
    pub(super) added_key: bool,
    pub(super) detour: Option<Box<Detour>>,
}

/// A run that has left the old order.
pub(super) struct Detour {
    pub(super) lookup: Lookup,
    pub(super) first_leaving: usize,
    pub(super) claims: Vec<Claim>,
}

pub(super) struct Claim {
    pub(super) old_position: u32,
    /// What leaves from here on, up to the next claim, was inside this entry.
    pub(super) first_leaving: usize,
    /// The entry, if it is a group that has nodes.
    pub(super) movable: Option<GroupId>,
}
