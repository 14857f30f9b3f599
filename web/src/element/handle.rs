//! [`ElementRef`].

use std::fmt::{self, Display};
use std::panic::Location;

use dacapo_effects::animation::{Offset, Rect};
use dacapo_runtime::Callback;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::dom::{Id, Inside, safety};
use crate::events::{Event, Measured};
use crate::remote::{BrowserError, Listener, Remote, Target};

/// How server code reaches a real element. Get one from [`Element::with_ref`](crate::Element::with_ref) or
/// [`enclosing_element`](crate::enclosing_element).
///
/// Its commands reach the browser in order, after the patch of the frame that they were given in. A synchronous clean-up
/// can still reach the element that is leaving; after that, commands do nothing. A command that wants no answer and
/// cannot be sent is logged as an error, with its line.
///
/// A command from a task does not wait for the frame that shows the task's writes. To scroll to a row that a task has
/// added, give the command in an effect that is keyed on the rows.
#[derive(Clone, PartialEq, Eq)]
pub struct ElementRef {
    pub(super) remote: Remote,
    pub(super) id: Id,
}

impl ElementRef {
    /// Gives it the keyboard focus.
    #[track_caller]
    pub fn focus(&self) {
        self.tell("focus", Ok(Value::Null));
    }

    /// Takes the keyboard focus from it.
    #[track_caller]
    pub fn blur(&self) {
        self.tell("blur", Ok(Value::Null));
    }

    /// Scrolls its content to `offset`, as smoothly as its `scroll-behavior` style says. Infinity is the end.
    #[track_caller]
    pub fn scroll_to(&self, offset: Offset) {
        let finite = |number: f32| if number.is_nan() { 0.0 } else { number.clamp(-1e9, 1e9) };
        self.tell("scroll", Ok(json!([finite(offset.x), finite(offset.y)])));
    }

    /// Scrolls what is around it, no further than is needed to show it.
    #[track_caller]
    pub fn scroll_into_view(&self) {
        self.tell("reveal", Ok(Value::Null));
    }

    /// Shows an element that has the attribute `popover`, above all else on the page and outside its ancestors' clips
    /// and transforms. The focus goes to what has [`autofocus`](crate::Element::autofocus) in it, or else to its first
    /// button or link.
    ///
    /// To hide it, stop composing it. If it then has the focus, that goes back to where it was.
    ///
    /// ```
    /// # use dacapo::{prelude::*, web::prelude::*};
    /// #[composable]
    /// fn notice(cx: &mut Cx, shown: &State<bool>) {
    ///     let popover = html::div(cx).attr("popover", "manual").with_ref((), |popover, ()| {
    ///         popover.show_popover();
    ///         on_dispose(|| {})
    ///     });
    ///     popover.children(|cx| html::button(cx).on_click(shown, |shown| shown.set(false)).text("Got it"));
    /// }
    /// ```
    #[track_caller]
    pub fn show_popover(&self) {
        self.tell("popover", Ok(Value::Null));
    }

    /// Replaces its content with `text`. It is refused if the composition has given the element content.
    #[track_caller]
    pub fn set_text(&self, text: impl Display) {
        let outbox = self.remote.lock();
        let tree = &outbox.mirror.tree;
        let has_text =
            tree.get(self.id).is_some_and(|record| matches!(record.node.inside, Inside::Text | Inside::Html));
        let is_composed = has_text || tree.children(self.id).next().is_some();
        drop(outbox);
        let refusal = || BrowserError::Refused("the element's content is composed; change it through state".into());
        self.tell("text", if is_composed { Err(refusal()) } else { Ok(text.to_string().into()) });
    }

    /// Sets a JavaScript property, once. The same names are refused as by [`Element::property`](crate::Element::property).
    #[track_caller]
    pub fn set_property(&self, name: &str, value: impl Serialize) {
        let tag = self.remote.lock().mirror.tree.get(self.id).map_or("", |record| record.node.tag);
        let value = safety::check_property(name).map_err(BrowserError::Refused).and_then(|()| to_json(value));
        self.tell("property", value.map(|value| json!([name, safety::defuse_property(tag, name, value)])));
    }

    /// Its border box, in CSS pixels from the viewport's top left corner. While the connection is down, this waits.
    ///
    /// # Errors
    ///
    /// [`BrowserError::Gone`] if the element has left or the session has ended.
    ///
    /// # Cancel safety
    ///
    /// Dropping this future discards the answer.
    pub async fn measure(&self) -> Result<Rect, BrowserError> {
        self.remote.ask(Target::Element(self.id), "measure", Value::Null).await.map(Measured::rect)
    }

    /// Calls `callback` for each `event` on this element.
    pub fn listen<T: Send + 'static>(&self, event: Event<T>, callback: &Callback<T>) -> Listener {
        self.remote.listen(Target::Element(self.id), &event, callback)
    }

    /// Calls `callback` for each `event` in the document that is not on or inside this element.
    pub fn listen_outside<T: Send + 'static>(&self, event: Event<T>, callback: &Callback<T>) -> Listener {
        self.remote.listen(Target::Document, &event.outside_of(self.id), callback)
    }

    /// Calls `callback` for each `event` on the document.
    pub fn listen_on_document<T: Send + 'static>(&self, event: Event<T>, callback: &Callback<T>) -> Listener {
        self.remote.listen(Target::Document, &event, callback)
    }

    /// Calls `callback` for each `event` on the window.
    pub fn listen_on_window<T: Send + 'static>(&self, event: Event<T>, callback: &Callback<T>) -> Listener {
        self.remote.listen(Target::Window, &event, callback)
    }

    /// Calls the function that the app's [hooks](crate::LiveBuilder::hooks) export as `name`, with this element and
    /// `argument`. What it throws goes to the browser's console.
    #[track_caller]
    pub fn call_hook(&self, name: &str, argument: impl Serialize) {
        self.tell("hook", to_json(argument).map(|argument| json!([name, argument])));
    }

    /// Like [`ElementRef::call_hook`], and waits for what the hook returns or its promise resolves to.
    ///
    /// # Errors
    ///
    /// If the hook throws or does not exist, if the JSON does not fit either way, or if the element has gone.
    ///
    /// # Cancel safety
    ///
    /// Once this future has been polled, the hook runs even if it is dropped.
    pub async fn ask_hook<T: DeserializeOwned>(&self, name: &str, argument: impl Serialize) -> Result<T, BrowserError> {
        self.remote.ask(Target::Element(self.id), "hook", json!([name, to_json(argument)?])).await
    }

    #[track_caller]
    fn tell(&self, command: &str, arguments: Result<Value, BrowserError>) {
        let location = Location::caller();
        if let Err(error) =
            arguments.and_then(|arguments| self.remote.tell(Target::Element(self.id), command, &arguments))
        {
            tracing::error!(%error, %location, "a command for an element was dropped");
        }
    }
}

fn to_json(value: impl Serialize) -> Result<Value, BrowserError> {
    serde_json::to_value(value).map_err(|error| BrowserError::Json(error.to_string()))
}

impl fmt::Debug for ElementRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ElementRef").field(&self.id).finish()
    }
}
