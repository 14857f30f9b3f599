//! What a builder keeps for an element that it has yet to open.

use crate::Element;

type Change<'a> = Box<dyn for<'e> FnOnce(Element<'e>) -> Element<'e> + 'a>;

#[derive(Default)]
pub(super) struct Modifier<'a>(Vec<Change<'a>>);

impl<'a> Modifier<'a> {
    pub(super) fn push(&mut self, change: impl FnOnce(Element<'_>) -> Element<'_> + 'a) {
        self.0.push(Box::new(change));
    }

    pub(super) fn apply(self, element: Element<'_>) -> Element<'_> {
        self.0.into_iter().fold(element, |element, change| change(element))
    }
}
