//! The `#[composable]` attribute of `dacapo`. Depend on that crate, which re-exports it.

#![forbid(unsafe_code)]
#![cfg_attr(not(test), warn(unused_crate_dependencies))]

mod expand;
mod signature;

use proc_macro::TokenStream;
use quote::ToTokens;

/// Makes a function a group of the composition, identified by the place it is called from.
///
/// Its first argument is `cx: &mut Cx`. Conditions, loops and early returns need no care.
///
/// A composable **restarts by itself** when a state that it read changes, and is **skipped** when its arguments equal
/// those of its last run, if it returns nothing and every argument can be stored. These can:
///
/// - a `T` that is `Clone + PartialEq + Send + 'static`;
/// - a `&T` where `T` is `ToOwned + PartialEq`, such as `&str`, `&[u32]` or `&State<String>`.
///
/// Any other composable **runs with its caller**: one that returns a value, or takes `self`, a closure, an
/// `impl Trait`, a `&mut`, a type that borrows, or a type parameter without those bounds. What it reads then counts as
/// read by the caller. To pass behaviour and still be skipped, take a `&Callback` or a `&Content`.
///
/// ```
/// use dacapo::prelude::*;
///
/// /// Restarts by itself, and is skipped while `name` is the same.
/// #[composable]
/// fn greeting(cx: &mut Cx, name: &str) {
///     emit(cx, format!("Hello, {name}"));
/// }
///
/// /// Runs with its caller.
/// #[composable]
/// fn card(cx: &mut Cx, content: impl FnOnce(&mut Cx)) {
///     emit_with_children(cx, String::from("card"), content);
/// }
///
/// #[composable]
/// fn app(cx: &mut Cx) {
///     card(cx, |cx| greeting(cx, "Ada"));
/// }
/// ```
///
/// # Options
///
/// - `#[composable(inline)]` always runs with its caller. It is needed when an argument hides a lifetime, so prefer
///   `Cow<'_, str>` to `Cow<str>`.
/// - `#[composable(skippable)]` fails to compile unless the function restarts by itself and can be skipped.
#[proc_macro_attribute]
pub fn composable(options: TokenStream, item: TokenStream) -> TokenStream {
    let function = syn::parse_macro_input!(item as syn::ItemFn);
    match signature::Composable::read(options.into(), &function) {
        Ok(composable) => expand::function(&function, &composable).into(),
        Err(error) => {
            // Keeping the function spares its callers an error each.
            let mut tokens = error.into_compile_error();
            function.to_tokens(&mut tokens);
            tokens.into()
        }
    }
}
