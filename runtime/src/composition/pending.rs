//! The children of a group that have work in them.
//!
//! Every group has such a stack and nearly all are empty, so they are linked lists in one shared arena.

use slab::Slab;

const END: u32 = u32::MAX;

/// The top of one group's stack.
pub(super) struct Pending(u32);

#[derive(Default)]
pub(super) struct Stacks(Slab<Link>);

struct Link {
    child: u32,
    below: u32,
}

impl Default for Pending {
    fn default() -> Self {
        Self(END)
    }
}

impl Pending {
    pub(super) fn is_empty(&self) -> bool {
        self.0 == END
    }
}

impl Stacks {
    pub(super) fn push(&mut self, stack: &mut Pending, child: u32) {
        stack.0 = self.0.insert(Link { child, below: stack.0 }) as u32;
    }

    #[inline]
    pub(super) fn pop(&mut self, stack: &mut Pending) -> Option<u32> {
        if stack.is_empty() {
            return None;
        }
        let Link { child, below } = self.0.remove(stack.0 as usize);
        stack.0 = below;
        Some(child)
    }
}
