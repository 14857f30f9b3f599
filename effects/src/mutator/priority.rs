//! Which call gives way to which.

/// How much a call to [`Mutator::mutate`](crate::Mutator::mutate) matters. The variants are in rising order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Priority {
    /// Work that the program starts by itself, such as an animation.
    #[default]
    Default,
    /// What the user is doing, such as a drag.
    UserInput,
    /// Work that even the user may not interrupt.
    PreventUserInput,
}
