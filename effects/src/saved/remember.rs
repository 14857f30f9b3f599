//! [`remember_saveable`], with serde or with a saver.

use std::panic::Location;
use std::sync::Arc;

use dacapo_runtime::{Cx, EffectError, Lifecycle, State, remember_lifecycle, untracked};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::format::Json;
use super::host;
use super::level::Claim;
use super::place::PLACE;
use super::saver::Saver;

/// Like [`remember_state`](dacapo_runtime::remember_state), but saved under `name`, and restored in place of `init()`.
///
/// The name and the enclosing [scopes](super::saveable_scope) are all that identify the value, so the call can move
/// between builds. When the call leaves, its value is forgotten, unless a [holder](super::SaveableHolder) keeps it.
/// A stored value that is no longer a `T` is replaced by `init()`, with a warning. Outside a live page and a
/// [registry](super::SaveRegistry), nothing is saved.
///
/// Two calls with one path at one time are a failure, which names both lines and goes to the nearest boundary.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn search(cx: &mut Cx) {
///     let query = remember_saveable(cx, "query", String::new);
///     println!("searching for {}", query.get());
/// }
/// ```
#[track_caller]
pub fn remember_saveable<T>(cx: &mut Cx, name: &str, init: impl FnOnce() -> T) -> State<T>
where
    T: Serialize + DeserializeOwned + PartialEq + Send + Sync + 'static,
{
    let make = |(): &(), json: &Json| Ok(State::new(json.decode()?));
    remember_encoded(cx, name, (), |(), state: &State<T>| state.with(Json::encode), make, || State::new(init()))
}

/// Like [`remember_saveable`], for what `saver` can save. It returns a clone of the value, as
/// [`remember`](dacapo_runtime::remember) does, so that should be a handle. The first run's `saver` is the one kept.
///
/// ```
/// # use dacapo::{gesture::ScrollState, prelude::*};
/// #[composable]
/// fn results(cx: &mut Cx) {
///     let list = remember_saveable_with(cx, "list", ScrollState::saver(), ScrollState::default);
///     println!("scrolled to {}", list.value());
/// }
/// ```
#[track_caller]
pub fn remember_saveable_with<T, S>(cx: &mut Cx, name: &str, saver: S, init: impl FnOnce() -> T) -> T
where
    T: Clone + Send + Sync + 'static,
    S: Saver<T>,
{
    let encode = |saver: &S, value: &T| Json::encode(&saver.save(value));
    remember_encoded(cx, name, saver, encode, |saver, json| saver.restore(json.decode()?), init)
}

#[track_caller]
fn remember_encoded<T: Clone + Send + Sync + 'static, S: Send + Sync + 'static>(
    cx: &mut Cx,
    name: &str,
    saver: S,
    encode: fn(&S, &T) -> serde_json::Result<Json>,
    decode: fn(&S, &Json) -> Result<T, EffectError>,
    init: impl FnOnce() -> T,
) -> T {
    let (site, place, host) = (Location::caller(), PLACE.get(cx), host::current(cx));
    let remembered = remember_lifecycle(cx, (name, &place), |(name, place)| {
        let Some(level) = place.level(|| host?.level()) else {
            return Saveable { value: Arc::new(init()), claim: None };
        };
        let path = place.path(&name);
        let restored = level.kept(&path).and_then(|json| {
            let warn = |error: &EffectError| {
                tracing::warn!(path, location = %site, %error, "a saved value no longer decodes, and starts afresh");
            };
            untracked(|| decode(&saver, &json)).inspect_err(warn).ok()
        });
        let value = Arc::new(restored.unwrap_or_else(init));
        Saveable { value: value.clone(), claim: Some(Claim::new(level, path, site, move || encode(&saver, &value))) }
    });
    T::clone(&remembered.value)
}

struct Saveable<T> {
    value: Arc<T>,
    claim: Option<Claim>,
}

impl<T: Send + Sync + 'static> Lifecycle for Saveable<T> {
    fn enter(&mut self) -> Result<(), EffectError> {
        self.claim.as_mut().map_or(Ok(()), Claim::enter)
    }

    fn leave(&mut self) {
        self.claim.iter_mut().for_each(Claim::leave);
    }

    fn name(&self) -> &'static str {
        "remember_saveable"
    }
}
