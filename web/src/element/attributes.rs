//! An element's attributes, classes, styles and properties.

use std::borrow::Cow;
use std::fmt::Display;

use compact_str::{CompactString, format_compact};
use serde::Serialize;

use super::builder::Element;
use crate::dom::{Name, Namespace, safety};

/// A value for an attribute: text, a number, a `bool` for its presence, or an `Option` of those.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an attribute's value",
    note = "convert it with `to_string()`"
)]
pub trait AttributeValue: sealed::Sealed {}

impl<T: sealed::Sealed> AttributeValue for T {}

mod sealed {
    use super::{CompactString, Cow, format_compact};

    pub trait Sealed {
        fn text(&self) -> Option<CompactString>;
    }

    macro_rules! as_text {
        ($($type:ty),*) => {$(
            impl Sealed for $type {
                fn text(&self) -> Option<CompactString> {
                    Some(format_compact!("{self}"))
                }
            }
        )*};
    }

    as_text!(str, String, Cow<'_, str>, std::fmt::Arguments<'_>, char, f32, f64);
    as_text!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);

    impl Sealed for bool {
        fn text(&self) -> Option<CompactString> {
            self.then(CompactString::default)
        }
    }

    impl<T: Sealed> Sealed for Option<T> {
        fn text(&self) -> Option<CompactString> {
            self.as_ref()?.text()
        }
    }

    impl<T: Sealed + ?Sized> Sealed for &T {
        fn text(&self) -> Option<CompactString> {
            T::text(self)
        }
    }
}

macro_rules! attributes {
    ($($method:ident $name:literal: $type:ty,)*) => {$(
        #[doc = concat!("Sets the attribute `", $name, "`.")]
        pub fn $method(self, value: $type) -> Self {
            self.known_attribute($name, value)
        }
    )*};
}

impl<K> Element<'_, K> {
    /// Sets an attribute. `false` and `None` leave it out.
    ///
    /// Event handlers such as `onclick`, `srcdoc` and `style` are refused.
    #[track_caller]
    pub fn attr(mut self, name: impl Into<Cow<'static, str>>, value: impl AttributeValue) -> Self {
        let mut name = name.into();
        if !self.accept(safety::check_attribute(&name)) {
            return self;
        }
        if self.data().namespace == Namespace::Html && name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            name = name.to_ascii_lowercase().into();
        }
        self.known_attribute(name, value)
    }

    pub(super) fn known_attribute(mut self, name: impl Into<Name>, value: impl AttributeValue) -> Self {
        let (name, data) = (name.into(), self.data());
        let value = value.text().map(|value| safety::defuse(data.tag, &name, &value).into());
        if value.is_some() || data.details().attributes.get(&name).is_some() {
            data.details_mut().attributes.set(name, value);
        }
        self
    }

    attributes! {
        id "id": impl AttributeValue,
        role "role": impl AttributeValue,
        title "title": impl AttributeValue,
        name "name": impl AttributeValue,
        href "href": impl AttributeValue,
        src "src": impl AttributeValue,
        alt "alt": impl AttributeValue,
        placeholder "placeholder": impl AttributeValue,
        r#type "type": impl AttributeValue,
        r#for "for": impl AttributeValue,
        tab_index "tabindex": i32,
        disabled "disabled": bool,
        hidden "hidden": bool,
        required "required": bool,
    }

    /// Gives the element the focus when it enters the page: in the first HTML, or whenever it is inserted later. Of
    /// several that enter together, the first that can take the focus gets it.
    ///
    /// A page that goes live, or gets a new session, leaves the focus where the user has put it.
    ///
    /// ```
    /// # use dacapo::{prelude::*, web::prelude::*};
    /// #[composable]
    /// fn heading(cx: &mut Cx, name: &State<String>, is_editing: bool) {
    ///     if is_editing {
    ///         html::input(cx).aria("label", "Name").autofocus().bind(name);
    ///     } else {
    ///         html::h1(cx).text(name.get());
    ///     }
    /// }
    /// ```
    pub fn autofocus(self) -> Self {
        self.known_attribute("autofocus", true)
    }

    /// Sets `aria-NAME`. A `bool` is written out as `"true"` or `"false"`, as ARIA wants.
    #[track_caller]
    pub fn aria(self, name: &str, value: impl Display) -> Self {
        self.attr(format!("aria-{name}"), format_args!("{value}"))
    }

    /// Adds a class, or several with spaces between them.
    pub fn class(mut self, class: impl Display) -> Self {
        let attributes = &mut self.data().details_mut().attributes;
        let classes =
            attributes.get("class").map_or_else(|| format_compact!("{class}"), |old| format_compact!("{old} {class}"));
        attributes.set("class".into(), Some(classes));
        self
    }

    /// Adds a class if `condition` holds.
    pub fn class_if(self, class: impl Display, condition: bool) -> Self {
        self.when(condition, |element| element.class(class))
    }

    /// Sets one CSS property, such as `"margin-top"` or `"--accent"`. The value cannot reach any other.
    #[track_caller]
    pub fn style(mut self, name: impl Into<Cow<'static, str>>, value: impl Display) -> Self {
        let name = name.into();
        if self.accept(safety::check_style(&name)) {
            self.data().details_mut().styles.set(name, Some(format_compact!("{value}")));
        }
        self
    }

    /// Sets a JavaScript property, such as `indeterminate`, once the page is live. When it is no longer set, it goes back
    /// to what it was.
    ///
    /// Properties that parse markup, run script or replace the children are refused.
    #[track_caller]
    pub fn property(mut self, name: impl Into<Cow<'static, str>>, value: impl Serialize) -> Self {
        let name = name.into();
        match safety::check_property(&name)
            .and_then(|()| serde_json::to_value(value).map_err(|error| error.to_string()))
        {
            Ok(value) => {
                let data = self.data();
                let value = safety::defuse_property(data.tag, &name, value);
                data.details_mut().properties.set(name, Some(value));
            }
            Err(reason) => drop(self.accept(Err(reason))),
        }
        self
    }

    /// On an `<a>`: goes to `url` without loading a new page. That changes [`Page::url`](crate::Page::url).
    ///
    /// It is still a real link: it opens in a new tab, and works before the page is live. A URL on another site is
    /// followed in the ordinary way.
    pub fn link(self, url: impl AttributeValue) -> Self {
        self.href(url).known_attribute("data-dacapo-link", true)
    }
}
