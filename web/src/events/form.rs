//! [`FormData`].

use serde::Deserialize;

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
