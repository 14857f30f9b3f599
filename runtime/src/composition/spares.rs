//! Empty buffers that a pass uses again and again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::tree::GroupId;
use crate::state::Reads;

/// Children to visit, by their index.
pub(super) type Visits = BinaryHeap<Reverse<(u32, GroupId)>>;

#[derive(Default)]
pub(super) struct Spares {
    pub(super) reads: Vec<Reads>,
    pub(super) visits: Vec<Visits>,
    pub(super) marks: Vec<GroupId>,
}
