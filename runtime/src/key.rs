//! Keys: what an effect is compared by, and what it captures.

use std::any::TypeId;
use std::borrow::Borrow;

/// What an effect, a remembered value or a group depends on.
///
/// A key is `()`, a primitive, a `Duration`, a `String`, a `&T` where `T: ToOwned + PartialEq`, an `Option` of a key, or
/// a tuple of up to twelve keys. It is compared in place, cloned only when it has changed, and handed to your closure
/// owned: `&str` arrives as `String`, and `&State<T>` as `State<T>`.
///
/// Handles compare by identity. So `&state` does not change when the state is written, and `&state.get()` does.
///
/// To capture what cannot be compared, or should restart nothing, wrap it in [`Unkeyed`].
///
/// A NaN key equals itself. A NaN inside another type is left to that type's `PartialEq`.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as a key",
    label = "not a key",
    note = "derive `Clone` and `PartialEq` for its type, and pass a reference: `&value` or `&state.get()`",
    note = "to compare an `Arc<dyn Trait>` by identity, wrap it in `by_address::ByAddress`",
    note = "to capture a client or a sender that never changes, wrap the reference in `Unkeyed(..)`",
    note = "write `()` for no key, and a tuple for several"
)]
pub trait Key: sealed::Sealed {
    /// The form in which the key is stored and handed over.
    type Owned: Send + 'static;

    /// Whether `matches` notices every change.
    #[doc(hidden)]
    const IS_COMPARED: bool = true;

    #[doc(hidden)]
    fn matches(&self, stored: &Self::Owned) -> bool;

    #[doc(hidden)]
    fn to_stored(&self) -> Self::Owned;

    #[doc(hidden)]
    fn duplicate(stored: &Self::Owned) -> Self::Owned;

    #[doc(hidden)]
    #[inline]
    fn as_number(&self) -> Option<i64> {
        None
    }
}

mod sealed {
    pub trait Sealed {}
}

/// `==`, except that a NaN equals a NaN.
#[inline]
#[expect(clippy::eq_op, reason = "only a NaN differs from itself")]
pub(crate) fn same<T: PartialEq + ?Sized + 'static>(a: &T, b: &T) -> bool {
    let is_float = TypeId::of::<T>() == TypeId::of::<f32>() || TypeId::of::<T>() == TypeId::of::<f64>();
    a == b || (is_float && a != a && b != b)
}

#[inline]
fn as_i64(number: impl TryInto<i64>) -> Option<i64> {
    number.try_into().ok()
}

macro_rules! copied_keys {
    ($as_number:expr; $($type:ty),*) => {$(
        impl sealed::Sealed for $type {}

        #[diagnostic::do_not_recommend]
        impl Key for $type {
            type Owned = Self;

            #[inline]
            fn matches(&self, stored: &Self) -> bool {
                same(self, stored)
            }

            #[inline]
            fn to_stored(&self) -> Self {
                *self
            }

            #[inline]
            fn duplicate(stored: &Self) -> Self {
                *stored
            }

            #[inline]
            fn as_number(&self) -> Option<i64> {
                $as_number(*self)
            }
        }
    )*};
}

copied_keys!(|_| None; (), bool, char, f32, f64, std::time::Duration);
copied_keys!(as_i64; u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl sealed::Sealed for String {}

#[diagnostic::do_not_recommend]
impl Key for String {
    type Owned = Self;

    fn matches(&self, stored: &Self) -> bool {
        self == stored
    }

    fn to_stored(&self) -> Self {
        self.clone()
    }

    fn duplicate(stored: &Self) -> Self {
        stored.clone()
    }
}

impl<T: ?Sized> sealed::Sealed for &T {}

#[diagnostic::do_not_recommend]
impl<T: ToOwned<Owned: Send> + PartialEq + ?Sized + 'static> Key for &T {
    type Owned = T::Owned;

    fn matches(&self, stored: &T::Owned) -> bool {
        same::<T>(self, stored.borrow())
    }

    fn to_stored(&self) -> T::Owned {
        T::to_owned(self)
    }

    fn duplicate(stored: &T::Owned) -> T::Owned {
        T::to_owned(stored.borrow())
    }
}

/// Among [keys](Key), a value that is only captured: it is never compared, so it restarts nothing.
///
/// An effect gets the value that it had when the effect last started. An event handler gets the latest. If a new
/// value must restart the effect, make it a key: `ByAddress`, of the crate `by_address`, compares an `Arc` by identity.
///
/// ```
/// # use dacapo::prelude::*;
/// use tokio::sync::mpsc::Sender;
///
/// #[composable]
/// fn announce(cx: &mut Cx, name: &str, outbox: &Sender<String>) {
///     launched_effect(cx, (name, Unkeyed(outbox)), async |(name, outbox)| Ok(outbox.send(name).await?));
/// }
/// ```
#[derive(Debug)]
pub struct Unkeyed<'a, T: ?Sized>(pub &'a T);

impl<T: ?Sized> Clone for Unkeyed<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Unkeyed<'_, T> {}

impl<T: ?Sized> sealed::Sealed for Unkeyed<'_, T> {}

#[diagnostic::do_not_recommend]
impl<T: ToOwned<Owned: Send> + ?Sized + 'static> Key for Unkeyed<'_, T> {
    type Owned = T::Owned;
    const IS_COMPARED: bool = false;

    fn matches(&self, _: &T::Owned) -> bool {
        true
    }

    fn to_stored(&self) -> T::Owned {
        self.0.to_owned()
    }

    fn duplicate(stored: &T::Owned) -> T::Owned {
        T::to_owned(stored.borrow())
    }
}

impl<K> sealed::Sealed for Option<K> {}

#[diagnostic::do_not_recommend]
impl<K: Key> Key for Option<K> {
    type Owned = Option<K::Owned>;
    const IS_COMPARED: bool = K::IS_COMPARED;

    fn matches(&self, stored: &Self::Owned) -> bool {
        match (self, stored) {
            (Some(key), Some(stored)) => key.matches(stored),
            _ => self.is_none() && stored.is_none(),
        }
    }

    fn to_stored(&self) -> Self::Owned {
        self.as_ref().map(K::to_stored)
    }

    fn duplicate(stored: &Self::Owned) -> Self::Owned {
        stored.as_ref().map(K::duplicate)
    }
}

macro_rules! tuple_keys {
    ([$($done:tt)*]) => {};
    ([$($name:ident $index:tt)*] $next:ident $next_index:tt $($rest:tt)*) => {
        tuple_keys!(@one $($name $index)* $next $next_index);
        tuple_keys!([$($name $index)* $next $next_index] $($rest)*);
    };
    (@one $($name:ident $index:tt)*) => {
        impl<$($name),*> sealed::Sealed for ($($name,)*) {}

        #[diagnostic::do_not_recommend]
        impl<$($name: Key),*> Key for ($($name,)*) {
            type Owned = ($($name::Owned,)*);
            const IS_COMPARED: bool = $($name::IS_COMPARED)&&*;

            fn matches(&self, stored: &Self::Owned) -> bool {
                $(self.$index.matches(&stored.$index))&&*
            }

            fn to_stored(&self) -> Self::Owned {
                ($(self.$index.to_stored(),)*)
            }

            fn duplicate(stored: &Self::Owned) -> Self::Owned {
                ($($name::duplicate(&stored.$index),)*)
            }
        }
    };
}

tuple_keys!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
