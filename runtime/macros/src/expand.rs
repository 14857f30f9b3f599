//! Writing the new function. It calls only methods of `cx`, so it works under whatever name the crate is imported.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{AttrStyle, FnArg, Ident, Index, ItemFn, ReturnType, Type, parse_quote};

use crate::signature::{Argument, Composable};

pub(crate) fn function(function: &ItemFn, composable: &Composable<'_>) -> TokenStream {
    let mut signature = function.sig.clone();
    let body = match &composable.storable {
        Some(arguments) => {
            let names: Vec<Ident> = (0..arguments.len()).map(|index| private("argument", index)).collect();
            for (input, name) in signature.inputs.iter_mut().skip(1).zip(&names) {
                // Keep a plain name, for the docs. Its `mut`, or a pattern, belongs to the closure.
                if let FnArg::Typed(input) = input {
                    let name = plain_name(input).unwrap_or(name).clone();
                    *input.pat = parse_quote!(#name);
                }
            }
            let names =
                arguments.iter().zip(&names).map(|(argument, name)| plain_name(argument.declaration).unwrap_or(name));
            restartable(function, composable, arguments, &names.collect::<Vec<_>>())
        }
        None => inline(function, composable),
    };
    let (outer, inner): (Vec<_>, Vec<_>) =
        function.attrs.iter().partition(|attribute| matches!(attribute.style, AttrStyle::Outer));
    let has_track_caller = outer.iter().any(|attribute| attribute.path().is_ident("track_caller"));
    let track_caller = (!has_track_caller).then(|| quote!(#[track_caller]));
    let visibility = &function.vis;
    quote! {
        #(#outer)*
        #track_caller
        #visibility #signature {
            #(#inner)*
            #body
        }
    }
}

/// A name that the user's code cannot see.
fn private(name: &str, index: usize) -> Ident {
    format_ident!("{name}{index}", span = Span::mixed_site())
}

fn plain_name(argument: &syn::PatType) -> Option<&Ident> {
    match &*argument.pat {
        syn::Pat::Ident(name) if !name.ident.to_string().starts_with('_') => Some(&name.ident),
        _ => None,
    }
}

// The body goes in a closure, which `#[track_caller]` does not reach: each call in it keeps its own location.
fn inline(function: &ItemFn, Composable { cx, cx_type, .. }: &Composable<'_>) -> TokenStream {
    let (name, block) = (function.sig.ident.to_string(), &function.block);
    // Naming the type lets `?` and coercions work as in a function. A closure cannot name an `impl Trait`.
    let output = match &function.sig.output {
        ReturnType::Type(_, ty) if mentions_impl(ty) => quote!(),
        ReturnType::Type(_, ty) => quote!(-> #ty),
        ReturnType::Default => quote!(-> ()),
    };
    quote!(#cx.__inline(#name, move |#[allow(unused_variables)] #cx: #cx_type| #output #block))
}

fn mentions_impl(ty: &Type) -> bool {
    struct Search(bool);

    impl syn::visit::Visit<'_> for Search {
        fn visit_type_impl_trait(&mut self, _: &syn::TypeImplTrait) {
            self.0 = true;
        }
    }

    let mut search = Search(false);
    syn::visit::Visit::visit_type(&mut search, ty);
    search.0
}

fn restartable(
    function: &ItemFn,
    composable: &Composable<'_>,
    arguments: &[Argument<'_>],
    names: &[&Ident],
) -> TokenStream {
    let Composable { cx, cx_type, must_skip, .. } = composable;
    let (name, block) = (function.sig.ident.to_string(), &function.block);
    let declarations = arguments.iter().map(|argument| argument.declaration);
    let [body, stored, new] = ["body", "stored", "new"].map(|name| private(name, 0));
    let strategies: Vec<Ident> = (0..arguments.len()).map(|index| private("strategy", index)).collect();
    let indices: Vec<Index> = (0..arguments.len()).map(Index::from).collect();
    let probes = arguments.iter().zip(names).map(|(argument, name)| {
        let span = argument.declaration.ty.span();
        let probe = if argument.by_reference {
            quote!(#cx.__probe(#name).by_reference())
        } else {
            quote!(#cx.__probe(&#name).by_value())
        };
        if *must_skip {
            // The compiler blames what is passed, so that is a name with the span of the argument's type.
            quote_spanned!(span=> { let __strategy = #probe; #cx.__require_storable(__strategy) })
        } else {
            probe
        }
    });
    quote! {
        let #body = |#[allow(unused_variables)] #cx: #cx_type, #(#declarations),*| -> () #block;
        #(let #strategies = #probes;)*
        if true #(&& #strategies.can_store())* {
            #cx.__restartable(
                || #name,
                (#(#names,)*),
                |#new| (#(#strategies.store(#new.#indices),)*),
                |#stored, #new| false #(| #strategies.update(&mut #stored.#indices, #new.#indices))*,
                move |#cx, #stored| #body(#cx, #(#strategies.lend(&#stored.#indices)),*),
            );
        } else {
            #cx.__inline(#name, move |#cx| #body(#cx, #(#names),*));
        }
    }
}
