//! [`SaveableHolder`].

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::panic::Location;
use std::sync::Arc;

use dacapo_runtime::{Cx, EffectError, Lifecycle, StateMap, key, remember, remember_lifecycle, transaction, untracked};

use super::format::Values;
use super::level::{Level, Site};
use super::place::{PLACE, Place};
use super::remember::remember_saveable_with;
use super::saver::saver;
use crate::handle::handle;

/// Keeps the saveable values of screens that are not shown, as on a back stack or behind a tab.
///
/// It is a handle: clones share it, it can be a key, and it works from any thread. It needs no registry, but with one,
/// all its screens are saved. A screen stays until it is [forgotten](Self::forget).
///
/// ```
/// # use dacapo::prelude::*;
/// # #[composable] fn screen(cx: &mut Cx, route: &str) {}
/// #[composable]
/// fn back_stack(cx: &mut Cx, stack: &State<Vec<String>>) {
///     let screens = remember_saveable_holder(cx, "screens");
///     let stack = stack.get();
///     if let Some(top) = stack.last() {
///         screens.provide(cx, top, |cx| screen(cx, top));
///     }
///     side_effect(cx, (&screens, &stack), |(screens, stack)| {
///         screens.retain(|id| stack.iter().any(|route| route == id));
///     });
/// }
/// ```
pub struct SaveableHolder(Arc<StateMap<String, Screen>>);

handle!(SaveableHolder);

#[derive(Clone, PartialEq)]
struct Screen {
    level: Level,
    shown_at: Option<Site>,
    fate: Fate,
}

/// What becomes of a shown screen's values when it leaves.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Kept,
    /// A later `retain` can still keep them.
    NotRetained,
    Forgotten,
}

/// Remembers a [`SaveableHolder`], which is itself saved under `name`.
#[track_caller]
pub fn remember_saveable_holder(cx: &mut Cx, name: &str) -> SaveableHolder {
    let saver = saver(SaveableHolder::save, |screens| Ok(SaveableHolder::of(screens)));
    remember_saveable_with(cx, name, saver, || SaveableHolder::of(BTreeMap::new()))
}

impl SaveableHolder {
    fn of(screens: BTreeMap<String, Values>) -> Self {
        let screen = |values| Screen { level: Level::new(values), shown_at: None, fate: Fate::Kept };
        Self(Arc::new(screens.into_iter().map(|(id, values)| (id, screen(values))).collect()))
    }

    fn save(&self) -> BTreeMap<String, Values> {
        self.0.iter().map(|(id, screen)| (id, screen.level.save())).filter(|(_, values)| !values.is_empty()).collect()
    }

    /// Runs `content` as the screen `id`, with the saveable values that it had when it was last shown.
    ///
    /// `id` is used as it displays. Each screen has names of its own. Showing one screen twice at one time is a failure.
    #[track_caller]
    pub fn provide<R>(&self, cx: &mut Cx, id: impl Display, content: impl FnOnce(&mut Cx) -> R) -> R {
        let (site, id) = (Location::caller(), id.to_string());
        key(cx, (self, &id), |cx| {
            // A copy, because the screen may be moving here from a call that leaves only after this pass.
            let copy = || Level::new(self.0.get(&id).map(|screen| screen.level.save()).unwrap_or_default());
            let level = remember(cx, || untracked(copy));
            let result = PLACE.provide(cx, Place::top_of(level.clone()), content);
            // After the content, so that it leaves first.
            remember_lifecycle(cx, (self, &id), |(holder, id)| Showing { holder, id, level, site });
            result
        })
    }

    /// Drops the values of the screen `id`: now, or if it is shown, when it leaves.
    pub fn forget(&self, id: impl Display) {
        self.decide(&id.to_string(), Fate::Forgotten);
    }

    /// [Forgets](Self::forget) every screen for whose id `keep` is false. One that is still shown, as during its exit,
    /// is spared if a later call keeps it before it leaves.
    pub fn retain(&self, mut keep: impl FnMut(&str) -> bool) {
        for (id, _) in untracked(|| self.0.iter()) {
            self.decide(&id, if keep(&id) { Fate::Kept } else { Fate::NotRetained });
        }
    }

    fn decide(&self, id: &str, fate: Fate) {
        transaction(|| match untracked(|| self.0.get(id)) {
            Some(screen) if screen.fate == fate || screen.fate == Fate::Forgotten => {}
            Some(screen) if screen.shown_at.is_some() => drop(self.0.insert(id.to_owned(), Screen { fate, ..screen })),
            _ => drop(self.0.remove(id)),
        });
    }
}

impl fmt::Debug for SaveableHolder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let screens: Vec<String> = untracked(|| self.0.iter()).map(|(id, _)| id).collect();
        f.debug_struct("SaveableHolder").field("screens", &screens).finish()
    }
}

struct Showing {
    holder: SaveableHolder,
    id: String,
    level: Level,
    site: Site,
}

impl Lifecycle for Showing {
    fn enter(&mut self) -> Result<(), EffectError> {
        let Self { holder, id, level, site } = self;
        if let Some(other) = holder.0.get(id).and_then(|screen| screen.shown_at) {
            return Err(EffectError::new(format!(
                "the screen {id:?} is shown twice ({other} and {site}); give each its own id"
            )));
        }
        holder.0.insert(id.clone(), Screen { level: level.clone(), shown_at: Some(site), fate: Fate::Kept });
        Ok(())
    }

    fn leave(&mut self) {
        let Self { holder, id, level, .. } = &*self;
        level.freeze();
        transaction(|| match holder.0.get(id) {
            Some(screen) if screen.fate == Fate::Kept && !level.is_empty() => {
                holder.0.insert(id.clone(), Screen { shown_at: None, ..screen });
            }
            _ => drop(holder.0.remove(id)),
        });
    }

    fn name(&self) -> &'static str {
        "SaveableHolder::provide"
    }
}
