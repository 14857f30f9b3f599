//! How `#[composable]` finds out whether an argument can be stored. None of this is for direct use.
//!
//! A macro cannot see types, so it asks method resolution: [`Probe`]'s methods exist only for storable types, and
//! otherwise the call falls through `Deref` to [`Unstorable`]. Each answer is a strategy with the same four methods.

use std::borrow::Borrow;
use std::convert::Infallible;
use std::marker::PhantomData;
use std::ops::Deref;

use super::cx::Cx;
use crate::key::same;

#[derive(Debug)]
pub struct Probe<T: ?Sized>(PhantomData<fn(&T)>);

impl Cx {
    #[doc(hidden)]
    pub fn __probe<T: ?Sized>(&self, _: &T) -> Probe<T> {
        Probe(PhantomData)
    }

    #[doc(hidden)]
    pub fn __require_storable<S: Storing>(&self, strategy: S) -> S {
        strategy
    }
}

#[diagnostic::on_unimplemented(
    message = "this composable cannot be skipped, because this argument cannot be stored",
    label = "not `Clone + PartialEq + Send`",
    note = "derive `Clone` and `PartialEq` for its type; for a closure, take a `&Callback` or a `&Content`"
)]
pub trait Storing {}

#[diagnostic::do_not_recommend]
impl Storing for ByValue {}

#[diagnostic::do_not_recommend]
impl Storing for ByReference {}

impl<T: Clone + PartialEq + Send> Probe<T> {
    pub fn by_value(&self) -> ByValue {
        ByValue
    }
}

impl<T: ToOwned<Owned: Send> + PartialEq + ?Sized> Probe<T> {
    pub fn by_reference(&self) -> ByReference {
        ByReference
    }
}

impl<T: ?Sized> Deref for Probe<T> {
    type Target = Unstorable;

    fn deref(&self) -> &Unstorable {
        &Unstorable
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ByValue;

impl ByValue {
    pub fn can_store(self) -> bool {
        true
    }

    pub fn store<T>(self, argument: T) -> T {
        argument
    }

    pub fn update<T: PartialEq + 'static>(self, stored: &mut T, argument: T) -> bool {
        let changed = !same(stored, &argument);
        if changed {
            *stored = argument;
        }
        changed
    }

    pub fn lend<T: Clone>(self, stored: &T) -> T {
        stored.clone()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ByReference;

pub struct Borrowed<T: ToOwned + ?Sized>(T::Owned);

impl ByReference {
    pub fn can_store(self) -> bool {
        true
    }

    pub fn store<T: ToOwned + ?Sized>(self, argument: &T) -> Borrowed<T> {
        Borrowed(argument.to_owned())
    }

    pub fn update<T: ToOwned + PartialEq + ?Sized + 'static>(self, stored: &mut Borrowed<T>, argument: &T) -> bool {
        let changed = !same(stored.0.borrow(), argument);
        if changed {
            argument.clone_into(&mut stored.0);
        }
        changed
    }

    pub fn lend<T: ToOwned + ?Sized>(self, stored: &Borrowed<T>) -> &T {
        stored.0.borrow()
    }
}

impl<T: ToOwned + ?Sized> std::fmt::Debug for Borrowed<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Borrowed").finish_non_exhaustive()
    }
}

/// Its other methods exist so that the branch that is not taken compiles.
#[derive(Clone, Copy, Debug)]
pub struct Unstorable;

impl Unstorable {
    pub fn by_value(&self) -> Self {
        Self
    }

    pub fn by_reference(&self) -> Self {
        Self
    }

    pub fn can_store(self) -> bool {
        false
    }

    pub fn store<T>(self, _: T) -> Option<Infallible> {
        None
    }

    pub fn update<T>(self, _: &mut Option<Infallible>, _: T) -> bool {
        true
    }

    pub fn lend<T>(self, _: &Option<Infallible>) -> T {
        unreachable!("a composable with this argument runs with its caller")
    }
}
