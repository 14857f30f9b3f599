//! What a test can find wrong.

use std::error::Error;
use std::fmt;
use std::panic::Location;

use crate::failure::Failure;
use crate::task::EffectInfo;

/// Why [`TestComposition::finish`](super::TestComposition::finish) or
/// [`shutdown`](super::TestComposition::shutdown) failed.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum TestError {
    /// The composition failed, and no boundary took the failure.
    Failed(Failure),
    /// These effects were still live at the time limit.
    Unfinished(Vec<EffectInfo>),
    /// Work kept coming without time passing. These effects were live.
    NeverSettled(Vec<EffectInfo>),
    /// Blocking work kept paused time from moving. These effects were live.
    Blocked(Vec<EffectInfo>),
    /// The clean-ups made at these places were dropped at their deadline.
    MissedDeadlines(Vec<&'static Location<'static>>),
    /// This many more Tokio tasks were alive after the composition than before it.
    LeakedTasks(usize),
}

impl fmt::Display for TestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn list<T: fmt::Display>(f: &mut fmt::Formatter<'_>, heading: &str, items: &[T]) -> fmt::Result {
            f.write_str(heading)?;
            items.iter().try_for_each(|item| write!(f, "\n  {item}"))
        }
        match self {
            Self::Failed(failure) => write!(f, "the composition failed: {failure:#}"),
            Self::Unfinished(effects) => list(f, "these effects had not ended by the time limit:", effects),
            Self::NeverSettled(effects) => list(
                f,
                "the composition never settles: an effect spins, or keeps restarting itself. Live now:",
                effects,
            ),
            Self::Blocked(effects) => list(f, "paused time cannot move while blocking work runs. Live now:", effects),
            Self::MissedDeadlines(sites) => list(f, "these clean-ups were dropped at their deadline:", sites),
            Self::LeakedTasks(count) => write!(
                f,
                "{count} Tokio task(s) outlived the composition; in an effect, use `spawn_child` or `run_parallel` \
                 instead of `tokio::spawn`"
            ),
        }
    }
}

// `unwrap` prints this form, so it reads as a sentence.
impl fmt::Debug for TestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Error for TestError {}
