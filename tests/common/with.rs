//! The `with!` macro.

/// Clones each handle under its own name, for the closure or future in `$value` to take.
macro_rules! with {
    ([$($handle:ident),*], $value:expr) => {{
        $(let $handle = $handle.clone();)*
        $value
    }};
}
