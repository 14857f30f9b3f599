//! The values of one registry, or of one screen of a holder.
//!
//! A path is either *kept*, as text that no call has claimed, or *live*. It changes from one to the other in a single
//! write, so a save on any thread finds every value exactly once.

use std::panic::{self, AssertUnwindSafe, Location};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use dacapo_runtime::{EffectError, StateMap, snapshot, transaction, untracked};

use super::format::{Json, Values};

pub(super) type Site = &'static Location<'static>;

#[derive(Clone, PartialEq)]
pub(super) struct Level(StateMap<String, Entry>);

#[derive(Clone)]
enum Entry {
    Kept(Json),
    Live(Arc<Source>),
}

struct Source {
    encode: Box<dyn Fn() -> serde_json::Result<Json> + Send + Sync>,
    site: Site,
    /// So that a value is warned of once, not at every save.
    is_failing: AtomicBool,
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Kept(a), Self::Kept(b)) => a == b,
            (Self::Live(a), Self::Live(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Source {
    fn save(&self, path: &str) -> Option<Json> {
        let outcome = panic::catch_unwind(AssertUnwindSafe(&self.encode))
            .map_or_else(|_| Err("its saver panicked".to_owned()), |json| json.map_err(|error| error.to_string()));
        let was_failing = self.is_failing.swap(outcome.is_err(), Ordering::Relaxed);
        if let (Err(error), false) = (&outcome, was_failing) {
            tracing::warn!(path, location = %self.site, error, "a value cannot be written as JSON, and is not saved");
        }
        outcome.ok()
    }
}

impl Level {
    pub(super) fn new(values: Values) -> Self {
        Self(values.into_iter().map(|(path, json)| (path, Entry::Kept(json))).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn kept(&self, path: &str) -> Option<Json> {
        match untracked(|| self.0.get(path))? {
            Entry::Kept(json) => Some(json),
            Entry::Live(_) => None,
        }
    }

    pub(super) fn save(&self) -> Values {
        let save = |(path, entry): (String, Entry)| {
            let json = match entry {
                Entry::Kept(json) => json,
                Entry::Live(source) => source.save(&path)?,
            };
            Some((path, json))
        };
        snapshot(|| self.0.iter().filter_map(save).collect())
    }

    /// Turns the live values into text, so that they stay when their calls leave.
    pub(super) fn freeze(&self) {
        let values = untracked(|| self.save());
        transaction(|| {
            self.0.clear();
            for (path, json) in &values {
                self.0.insert(path.clone(), Entry::Kept(json.clone()));
            }
        });
    }
}

/// A call's hold on its path. It starts on entering, so a pass that fails has used up no saved value.
pub(super) struct Claim {
    level: Level,
    path: String,
    source: Arc<Source>,
}

impl Claim {
    pub(super) fn new(
        level: Level,
        path: String,
        site: Site,
        encode: impl Fn() -> serde_json::Result<Json> + Send + Sync + 'static,
    ) -> Self {
        Self { level, path, source: Arc::new(Source { encode: Box::new(encode), site, is_failing: false.into() }) }
    }

    pub(super) fn enter(&mut self) -> Result<(), EffectError> {
        if let Some(Entry::Live(other)) = self.level.0.get(&self.path) {
            return Err(EffectError::new(format!(
                "two values are saved as {:?} ({} and {}); rename one, or put each in a `saveable_scope` with its own id",
                self.path, other.site, self.source.site
            )));
        }
        self.level.0.insert(self.path.clone(), Entry::Live(self.source.clone()));
        Ok(())
    }

    pub(super) fn leave(&mut self) {
        if self.level.0.get(&self.path) == Some(Entry::Live(self.source.clone())) {
            self.level.0.remove(&self.path);
        }
    }
}
