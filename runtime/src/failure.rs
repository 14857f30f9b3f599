//! What a boundary, or a composition's owner, is told.

use std::any::Any;
use std::error::Error;
use std::fmt;
use std::panic::{self, AssertUnwindSafe, Location};
use std::sync::Arc;

use crate::error::{BoxError, EffectError, Site, WithCauses};

/// What went wrong in a composition, and where. Clones are cheap and compare equal.
///
/// It displays as the error and its location. `{:#}` and `{:?}` add the error's causes.
#[derive(Clone)]
pub struct Failure(Arc<Details>);

struct Details {
    kind: FailureKind,
    error: BoxError,
    location: Site,
}

/// The cause of a [`Failure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FailureKind {
    /// An effect returned an error, or a composable called [`Cx::fail`](crate::Cx::fail).
    Error,
    /// Your code panicked. The location is the call of the composable or effect that held the code.
    Panic,
    /// Passes kept invalidating each other: see [`CompositionBuilder::max_passes`](crate::CompositionBuilder::max_passes). The location is
    /// the write.
    Runaway,
    /// Groups were nested past [`CompositionBuilder::max_depth`](crate::CompositionBuilder::max_depth).
    TooDeep,
    /// One call of [`key`](crate::key) was given the same key twice in one group.
    DuplicateKey,
    /// A node was emitted that is not of the applier's type.
    WrongNode,
    /// The Tokio runtime shut down while the composition was running.
    RuntimeShutDown,
}

impl Failure {
    pub(crate) fn new(kind: FailureKind, error: impl Into<BoxError>, location: Site) -> Self {
        Self(Arc::new(Details { kind, error: error.into(), location }))
    }

    pub(crate) fn from_error(error: EffectError) -> Self {
        Self::new(FailureKind::Error, error.error, error.location)
    }

    pub(crate) fn from_panic(payload: Box<dyn Any + Send>, location: Site) -> Self {
        let payload = match payload.downcast::<Self>() {
            Ok(failure) => return *failure,
            Err(payload) => payload,
        };
        let message = payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
        Self::new(FailureKind::Panic, format!("panicked: {}", message.unwrap_or("(no message)")), location)
    }

    /// Unwinds to the nearest [`catch`], without the panic hook's noise.
    pub(crate) fn raise(self) -> ! {
        panic::resume_unwind(Box::new(self))
    }

    /// The cause.
    pub fn kind(&self) -> FailureKind {
        self.0.kind
    }

    /// The place in your source.
    pub fn location(&self) -> &'static Location<'static> {
        self.0.location
    }

    /// The description without the location, which `Display` adds.
    pub fn message(&self) -> String {
        self.0.error.to_string()
    }

    /// The error that the effect returned, if it is an `E`. One that came inside an `anyhow::Error` has lost its type.
    pub fn downcast_ref<E: Error + 'static>(&self) -> Option<&E> {
        self.0.error.downcast_ref()
    }
}

/// Runs the user's code, and turns a panic into a failure at `site`.
#[inline]
pub(crate) fn catch<R>(site: Site, run: impl FnOnce() -> R) -> Result<R, Failure> {
    panic::catch_unwind(AssertUnwindSafe(run)).map_err(|payload| Failure::from_panic(payload, site))
}

impl PartialEq for Failure {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Failure {}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, error, location } = &*self.0;
        if f.alternate() { WithCauses(&**error).fmt(f) } else { error.fmt(f) }?;
        // Only the panic hook learns a panic's own line.
        write!(f, " ({} {location})", if *kind == FailureKind::Panic { "in the call at" } else { "at" })
    }
}

// `main` and `unwrap` print this form, so it reads as a sentence.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self:#}", self.0.kind)
    }
}

impl Error for Failure {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.0.error.source()
    }
}
