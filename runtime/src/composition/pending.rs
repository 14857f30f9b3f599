//! The children of a group that have work in them.

/// A stack of group ids, two words long. Every group has one, and few ever hold more than a single id.
#[derive(Default)]
pub(super) struct Pending {
    /// Filled first and emptied last.
    first: Option<u32>,
    #[expect(clippy::box_collection, reason = "it is a third of the size")]
    more: Option<Box<Vec<u32>>>,
}

impl Pending {
    pub(super) fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    pub(super) fn push(&mut self, id: u32) {
        match self.first {
            None => self.first = Some(id),
            Some(_) => self.more.get_or_insert_default().push(id),
        }
    }

    pub(super) fn pop(&mut self) -> Option<u32> {
        self.more.as_mut().and_then(|more| more.pop()).or_else(|| self.first.take())
    }

    /// Takes the id, if there is exactly one.
    pub(super) fn take_only(&mut self) -> Option<u32> {
        self.first.take_if(|_| self.more.as_ref().is_none_or(|more| more.is_empty()))
    }

    pub(super) fn clear(&mut self) {
        if self.first.take().is_some() {
            self.more.iter_mut().for_each(|more| more.clear());
        }
    }

    pub(super) fn retain(&mut self, keep: impl Fn(u32) -> bool) {
        self.more.iter_mut().for_each(|more| more.retain(|&id| keep(id)));
        self.first = self.first.filter(|&id| keep(id)).or_else(|| self.more.as_mut()?.pop());
    }
}
