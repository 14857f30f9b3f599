//! Two extensions that know nothing of each other. Each has its own `with_ref`, so one element can have both.

use dacapo::prelude::*;
use dacapo::web::prelude::*;

pub(crate) trait Extensions {
    /// Calls `handler` for each click that is not on or inside the element.
    fn on_click_outside(self, handler: &Callback) -> Self;

    /// Keeps `hovered` true while a pointer is over the element.
    fn track_hover(self, hovered: &State<bool>) -> Self;
}

impl<K> Extensions for Element<'_, K> {
    #[track_caller]
    fn on_click_outside(self, handler: &Callback) -> Self {
        self.with_ref(handler, |element, handler| {
            let listener = element.listen_outside(events::named("click"), &handler);
            on_dispose(|| drop(listener))
        })
    }

    #[track_caller]
    fn track_hover(mut self, hovered: &State<bool>) -> Self {
        let enter = callback(self.cx(), hovered, |hovered, _| hovered.set(true));
        let leave = callback(self.cx(), hovered, |hovered, _| hovered.set(false));
        self.with_ref(hovered, move |element, hovered| {
            let listeners =
                [element.listen(events::pointer_enter(), &enter), element.listen(events::pointer_leave(), &leave)];
            on_dispose(move || {
                drop(listeners);
                hovered.set(false);
            })
        })
    }
}
