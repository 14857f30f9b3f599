//! Handles that compare by identity.

/// `Clone`, `Eq` and `Hash` by identity, for a tuple struct around an `Arc`.
macro_rules! handle {
    ($name:ident $(<$value:ident>)?) => {
        impl$(<$value>)? Clone for $name$(<$value>)? {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl$(<$value>)? PartialEq for $name$(<$value>)? {
            fn eq(&self, other: &Self) -> bool {
                std::sync::Arc::ptr_eq(&self.0, &other.0)
            }
        }

        impl$(<$value>)? Eq for $name$(<$value>)? {}

        impl$(<$value>)? std::hash::Hash for $name$(<$value>)? {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                std::sync::Arc::as_ptr(&self.0).cast::<()>().hash(state);
            }
        }
    };
}
pub(crate) use handle;
