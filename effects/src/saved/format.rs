//! [`SavedState`], and the text that it is stored as.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::error::Error;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

const FORMAT: u64 = 1;

/// One value's JSON. It stays text until it is claimed, so that no value can make another unreadable.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Json(Arc<RawValue>);

/// By path.
pub(super) type Values = BTreeMap<String, Json>;

impl Json {
    pub(super) fn encode<T: Serialize + DeserializeOwned>(value: &T) -> serde_json::Result<Self> {
        let json = Self(serde_json::value::to_raw_value(value)?.into());
        // A NaN or an infinity is written as `null` without complaint.
        if json.0.get().contains("null") {
            json.decode::<T>()?;
        }
        Ok(json)
    }

    pub(super) fn decode<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        serde_json::from_str(self.0.get())
    }
}

impl PartialEq for Json {
    fn eq(&self, other: &Self) -> bool {
        self.0.get() == other.0.get()
    }
}

impl Eq for Json {}

/// A composition's saved values at one moment. `to_string` gives the text to store, and `parse` reads it.
///
/// ```
/// # use dacapo::saved::*;
/// let text = r#"{"format":1,"values":{"count":3}}"#;
/// let state: SavedState = text.parse()?;
/// assert_eq!(state.paths().collect::<Vec<_>>(), ["count"]);
/// assert_eq!(state.to_string(), text);
/// # Ok::<(), FormatError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct SavedState(pub(super) Values);

impl SavedState {
    /// Whether it has no values.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The paths of its values, in order. A [holder](super::SaveableHolder) is one value.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// Removes values, the largest first, until its text has at most `bytes` or none is left. Returns their paths.
    pub fn shrink_to(&mut self, bytes: usize) -> Vec<String> {
        let mut length = self.to_string().len();
        if length <= bytes {
            return Vec::new();
        }
        // With the colon and the comma.
        let size = |path: &str, json: &Json| serde_json::Value::from(path).to_string().len() + json.0.get().len() + 2;
        let mut sizes: Vec<_> = self.0.iter().map(|(path, json)| (Reverse(size(path, json)), path.clone())).collect();
        sizes.sort();
        let mut removed = Vec::new();
        for (Reverse(size), path) in sizes {
            if length <= bytes {
                break;
            }
            length -= size;
            self.0.remove(&path);
            removed.push(path);
        }
        removed
    }
}

impl fmt::Display for SavedState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = serde_json::to_string(&self.0).map_err(|_| fmt::Error)?;
        write!(f, r#"{{"format":{FORMAT},"values":{values}}}"#)
    }
}

impl FromStr for SavedState {
    type Err = FormatError;

    fn from_str(text: &str) -> Result<Self, FormatError> {
        #[derive(Deserialize)]
        struct Head {
            format: u64,
        }

        #[derive(Deserialize)]
        struct Body {
            values: Values,
        }

        let malformed = |error: serde_json::Error| FormatError::Malformed { reason: error.to_string() };
        // The number first: the rest may have another shape in another format.
        match serde_json::from_str::<Head>(text).map_err(malformed)?.format {
            FORMAT => Ok(Self(serde_json::from_str::<Body>(text).map_err(malformed)?.values)),
            0 => Err(FormatError::Malformed { reason: "there is no format 0".into() }),
            format => Err(FormatError::Newer { format }),
        }
    }
}

// Without the values, which are the user's.
impl fmt::Debug for SavedState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SavedState").field("paths", &self.0.keys()).finish_non_exhaustive()
    }
}

/// Why a text is not a [`SavedState`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormatError {
    /// A later release wrote it. Do not overwrite it: that release can still read it.
    #[non_exhaustive]
    Newer {
        /// The number of its format.
        format: u64,
    },
    /// It is damaged, or was never saved state.
    #[non_exhaustive]
    Malformed {
        /// What is wrong, and where.
        reason: String,
    },
}

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Newer { format } => {
                write!(f, "the saved state has format {format}, and this release reads up to {FORMAT}; upgrade dacapo")
            }
            Self::Malformed { reason } => write!(f, "the text is not saved state: {reason}"),
        }
    }
}

impl Error for FormatError {}
