//! [`PageUrl`].

use std::fmt;

/// The path, query and fragment of a page's address, percent-encoded. It cannot name another site.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PageUrl(String);

impl PageUrl {
    /// The path, which starts with `/`.
    pub fn path(&self) -> &str {
        self.0.split(['?', '#']).next().unwrap_or_default()
    }

    /// What is between `?` and `#`.
    pub fn query(&self) -> Option<&str> {
        Some(self.without_fragment().split_once('?')?.1)
    }

    /// The first value of a query parameter, decoded.
    pub fn param(&self, name: &str) -> Option<String> {
        form_urlencoded::parse(self.query()?.as_bytes())
            .find(|(key, _)| key == name)
            .map(|(_, value)| value.into_owned())
    }

    /// What is after `#`. It is known only once the page is live.
    pub fn fragment(&self) -> Option<&str> {
        Some(self.0.split_once('#')?.1)
    }

    /// This URL with a query parameter set to `value`, which is encoded, or with `None`, removed.
    #[must_use = "it returns another URL, and goes nowhere"]
    pub fn with_param(&self, name: &str, value: Option<&str>) -> Self {
        let others = form_urlencoded::parse(self.query().unwrap_or_default().as_bytes()).filter(|(key, _)| key != name);
        let mut query = form_urlencoded::Serializer::new(String::new());
        let query = query.extend_pairs(others).extend_pairs(value.map(|value| (name, value))).finish();
        let separator = if query.is_empty() { "" } else { "?" };
        Self(format!("{}{separator}{query}{}", self.path(), &self.0[self.without_fragment().len()..]))
    }

    fn without_fragment(&self) -> &str {
        self.0.split('#').next().unwrap_or_default()
    }

    /// Resolves `reference` as a browser would, except that anything that would leave the site is taken as a path on it.
    pub(crate) fn join(&self, reference: &str) -> Self {
        let reference = encode(reference);
        let (path, rest) = reference.split_at(reference.find(['?', '#']).unwrap_or(reference.len()));
        if path.is_empty() {
            return Self(format!(
                "{}{rest}",
                if rest.starts_with('?') { self.path() } else { self.without_fragment() }
            ));
        }
        let base = if path.starts_with('/') { "" } else { self.path().rsplit_once('/').map_or("", |(base, _)| base) };
        let mut segments: Vec<&str> = Vec::new();
        for segment in base.split('/').chain(path.split('/')) {
            match segment {
                ".." => drop(segments.pop()),
                "." => {}
                // Two slashes at the start would name a host.
                "" if segments.is_empty() => {}
                segment => segments.push(segment),
            }
        }
        if matches!(path.rsplit('/').next(), Some("." | "..")) && !segments.is_empty() {
            segments.push("");
        }
        Self(format!("/{}{rest}", segments.join("/")))
    }
}

fn encode(text: &str) -> String {
    let mut encoded = String::with_capacity(text.len());
    for byte in text.bytes() {
        match byte {
            b'!'..=b'~' if !b"\"<>\\".contains(&byte) => encoded.push(char::from(byte)),
            _ => encoded.push_str(&format!("%{byte:02X}")),
        }
    }
    encoded
}

impl Default for PageUrl {
    fn default() -> Self {
        Self("/".into())
    }
}

impl fmt::Display for PageUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl fmt::Debug for PageUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PageUrl").field(&self.0).finish()
    }
}
