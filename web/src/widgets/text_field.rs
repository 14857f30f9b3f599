//! [`text_field`].

use std::fmt::Display;

use dacapo_runtime::{Cx, State};

use crate::kind::Input;
use crate::{Element, html};

/// A line of text to edit, with a label above it and room for an error below.
///
/// ```
/// # use dacapo::{prelude::*, web::{prelude::*, widgets::*}};
/// #[composable]
/// fn contact(cx: &mut Cx, name: &State<String>, email: &State<String>) {
///     text_field(cx, "Name").bind(name);
///     let error = email.with(|email| !email.is_empty() && !email.contains('@')).then_some("It needs an @");
///     text_field(cx, "Email").error(error).input(|input| input.r#type("email").bind(email));
/// }
/// ```
#[track_caller]
pub fn text_field(cx: &mut Cx, label: impl Display) -> TextField<'_> {
    TextField { element: html::div(cx).class("dc-field"), label: label.to_string(), error: None }
}

/// The call made by [`text_field`]. End it with [`bind`](Self::bind) or [`input`](Self::input).
#[derive(Debug)]
#[must_use = "there is no field until `bind` or `input` is called"]
pub struct TextField<'a> {
    element: Element<'a>,
    label: String,
    error: Option<String>,
}

impl<'a> TextField<'a> {
    /// With `Some`, marks the field as invalid and says why. A screen reader announces that when it appears.
    pub fn error(self, error: Option<impl Display>) -> Self {
        Self { error: error.map(|error| error.to_string()), ..self }
    }

    /// Adds classes, styles or handlers to the element around the label, the input and the error.
    pub fn element(self, change: impl FnOnce(Element<'_>) -> Element<'_> + 'a) -> Self {
        Self { element: change(self.element), ..self }
    }

    /// Shows `state`, and writes each edit to it.
    pub fn bind(self, state: &State<String>) {
        self.input(|input| input.bind(state));
    }

    /// Composes the field, and lets `build` give its `<input>` its value, its type and whatever else it needs.
    pub fn input(self, build: impl FnOnce(Element<'_, Input>) -> Element<'_, Input>) {
        let Self { element, label, error } = self;
        element.children(|cx| {
            // The input itself has no id, so a new session recognises it by its label.
            let error_id = cx.enclosing_node().filter(|_| error.is_some()).map(|id| format!("dc-error-{}", id.get()));
            html::label(cx).children(|cx| {
                html::span(cx).class("dc-field-label").text(label);
                let field = html::input(cx).class("dc-field-input").attr("aria-describedby", &error_id);
                build(field.attr("aria-invalid", error.is_some().then_some("true")));
            });
            // Always there, since a live region is heard only when it changes.
            html::div(cx).class("dc-field-error").id(error_id).aria("live", "polite").text(error.unwrap_or_default());
        });
    }
}
