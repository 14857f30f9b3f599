//! A description of a live task.

use std::fmt;
use std::panic::Location;

use crate::error::Site;

/// One task, as [`Composition::effects`](crate::Composition::effects) lists it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EffectInfo {
    pub(super) id: u64,
    pub(super) kind: &'static str,
    pub(super) location: Site,
    pub(super) state: EffectState,
    pub(super) restarts: u32,
}

/// How far a task has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EffectState {
    /// Not polled yet. It may be waiting for the clean-up of an effect that it replaces.
    Starting,
    /// It, or a child of it, is running.
    Running,
    /// It has been cancelled or has returned, and has not finished cleaning up. If its keys have changed, the next run
    /// follows.
    CleaningUp,
    /// Its code has returned. Only [`observe_effects`](crate::observe_effects) reports this and the next two.
    Finished,
    /// Its code has been dropped unfinished, or something that it awaited was cancelled.
    Cancelled,
    /// Its code has returned an error or panicked.
    Failed,
}

impl EffectInfo {
    /// A number that is unique in its composition and rising in the order of launch.
    pub fn id(&self) -> u64 {
        self.id
    }

    /// What launched it, such as `launched_effect` or `spawn_child`.
    pub fn kind(&self) -> &'static str {
        self.kind
    }

    /// Where it was launched.
    pub fn location(&self) -> &'static Location<'static> {
        self.location
    }

    /// How far it has come.
    pub fn state(&self) -> EffectState {
        self.state
    }

    /// How often its keys have changed since it entered the composition.
    pub fn restarts(&self) -> u32 {
        self.restarts
    }
}

impl fmt::Display for EffectState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Starting => "starting",
            Self::Running => "running",
            Self::CleaningUp => "cleaning up",
            Self::Finished => "finished",
            Self::Cancelled => "cancelled",
            Self::Failed => "failed",
        })
    }
}

impl fmt::Display for EffectInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}: {}", self.kind, self.location, self.state)?;
        match self.restarts {
            0 => Ok(()),
            1 => write!(f, ", 1 restart"),
            restarts => write!(f, ", {restarts} restarts"),
        }
    }
}
