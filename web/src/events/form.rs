//! [`FormData`].

use serde::Deserialize;

use super::event::Event;

/// The named controls of a submitted form, in their order, with the button that submitted it. Files are left out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
pub struct FormData(Vec<(String, String)>);

impl FormData {
    /// The first value under `name`. An unchecked checkbox has none.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().find(|(other, _)| *other == name).map(|(_, value)| value)
    }

    /// All the values under `name`.
    pub fn get_all(&self, name: &str) -> impl Iterator<Item = &str> {
        self.iter().filter(move |(other, _)| *other == name).map(|(_, value)| value)
    }

    /// All the names and values.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (&**name, &**value))
    }
}

impl Event<FormData> {
    /// Has the browser empty the form's text fields as soon as it has sent the event, as if the user had.
    ///
    /// A handler can empty them too, but that takes a round trip, and is overruled if the user has typed on. Use this
    /// where they will, as in a chat. Hidden, read-only and disabled fields stay, as do numbers and dates.
    pub fn clear_text(mut self) -> Self {
        self.options.clear = true;
        self
    }
}
