//! An element's event handlers.

use dacapo_runtime::{Callback, EffectError, Key, Lifecycle, callback, remember_lifecycle};

use super::builder::Element;
use super::effects::enclosing_element;
use super::handle::ElementRef;
use crate::events::{self, Event, FormData};
use crate::remote::Listener;

impl<K> Element<'_, K> {
    /// Calls `handler` for each `event`, on the composition's turn. The page is then updated at once.
    ///
    /// `captures` are handed to it owned, as for [`callback`]. A panic goes to the nearest boundary. An event that
    /// arrives after the element or this call has gone is ignored.
    #[track_caller]
    pub fn on<C, T>(
        mut self,
        event: Event<T>,
        captures: C,
        handler: impl Fn(C::Owned, T) + Send + Sync + 'static,
    ) -> Self
    where
        C: Key<Owned: Sync>,
        T: Send + 'static,
    {
        let callback = callback(self.cx(), captures, handler);
        self.listen(event, &callback)
    }

    /// Like [`Element::on`], for a callback that you have been passed.
    #[track_caller]
    pub fn listen<T: Send + 'static>(mut self, event: Event<T>, callback: &Callback<T>) -> Self {
        let element = enclosing_element(self.cx());
        let is_submit = event.options.is_submit();
        remember_lifecycle(self.cx(), (&event, callback), |listen| Listening::Waiting(Box::new((element, listen))));
        // Until the page is live, the browser would put the fields in a URL. With this method it does nothing.
        let has_default_method =
            self.data().is_html("form") && self.data().details().attributes.get("method").is_none();
        self.when(is_submit && has_default_method, |form| form.known_attribute("method", "dialog"))
    }

    /// Calls `handler` for each click, with only its `captures`. For the click's data, use [`on`](Self::on) with
    /// [`events::click`].
    #[track_caller]
    pub fn on_click<C: Key<Owned: Sync>>(
        self,
        captures: C,
        handler: impl Fn(C::Owned) + Send + Sync + 'static,
    ) -> Self {
        self.on(events::named("click"), captures, move |captures, ()| handler(captures))
    }

    /// On a form: calls `handler` with its `captures` and the fields, instead of letting the browser submit it.
    #[track_caller]
    pub fn on_submit<C>(self, captures: C, handler: impl Fn(C::Owned, FormData) + Send + Sync + 'static) -> Self
    where
        C: Key<Owned: Sync>,
    {
        self.on(events::submit(), captures, handler)
    }
}

type Request<T> = (ElementRef, (Event<T>, Callback<T>));

enum Listening<T> {
    Waiting(Box<Request<T>>),
    Active { _listener: Listener },
}

impl<T: Send + 'static> Lifecycle for Listening<T> {
    fn enter(&mut self) -> Result<(), EffectError> {
        if let Self::Waiting(request) = self {
            let (element, (event, callback)) = &**request;
            *self = Self::Active { _listener: element.listen(event.clone(), callback) };
        }
        Ok(())
    }

    fn name(&self) -> &'static str {
        "listener"
    }
}
