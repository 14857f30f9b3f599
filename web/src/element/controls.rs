//! Controls whose value the server owns.

use std::fmt::Display;

use dacapo_runtime::{Key, State};
use serde_json::Value;

use super::builder::Element;
use super::kind::{Control, Input, Select};
use crate::events;

impl<K: Control> Element<'_, K> {
    /// Makes the server the owner of the control's value.
    ///
    /// While the user's edits are on their way, the control keeps them. Once the server has handled the last one, the
    /// control shows `value`, so a handler can accept an edit, change it or refuse it. Do that in the handler itself: a
    /// task that it launches may be too late for that answer.
    pub fn value(self, value: impl Display) -> Self {
        self.controlled("value", value.to_string().into())
    }

    /// Calls `handler` with the control's value after each edit.
    #[track_caller]
    pub fn on_input<C>(self, captures: C, handler: impl Fn(C::Owned, String) + Send + Sync + 'static) -> Self
    where
        C: Key<Owned: Sync>,
    {
        self.on(events::input(), captures, move |captures, input| handler(captures, input.value))
    }

    /// Shows `state`, and writes each edit to it.
    #[track_caller]
    pub fn bind(self, state: &State<String>) -> Self {
        self.value(state.get()).on_input(state, |state, value| state.set(value))
    }

    fn controlled(mut self, name: &'static str, value: Value) -> Self {
        self.data().details_mut().properties.set(name.into(), Some(value));
        self
    }
}

impl Element<'_, Input> {
    /// Makes the server the owner of a checkbox's or a radio's state, as [`Element::value`] does for text.
    pub fn checked(self, checked: bool) -> Self {
        self.controlled("checked", checked.into())
    }

    /// Makes this a checkbox that shows `state`, and writes each change to it.
    #[track_caller]
    pub fn checkbox(self, state: &State<bool>) -> Self {
        self.r#type("checkbox")
            .checked(state.get())
            .on(events::change(), state, |state, input| state.set(input.checked))
    }

    /// Makes this a radio that is checked while `state` is `choice`, and writes `choice` when it is picked. Give the
    /// radios of one group the same [name](Element::name), for the arrow keys.
    #[track_caller]
    pub fn radio<T: Clone + PartialEq + Send + Sync + 'static>(self, state: &State<T>, choice: T) -> Self {
        let checked = state.with(|chosen| *chosen == choice);
        self.r#type("radio")
            .checked(checked)
            .on(events::change(), (state, &choice), |(state, choice), _| state.set(choice))
    }
}

impl Element<'_, Select> {
    /// Lets several options be chosen, and makes the server the owner of which. Changes arrive in
    /// [`Input::selected`](events::Input::selected).
    pub fn values(self, values: impl IntoIterator<Item: Display>) -> Self {
        let values = values.into_iter().map(|value| value.to_string()).collect();
        self.known_attribute("multiple", true).controlled("value", values)
    }
}
