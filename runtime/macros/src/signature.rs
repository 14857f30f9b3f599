//! Deciding from a function's signature how it can be run.

use proc_macro2::{Span, TokenStream};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{
    Error, FnArg, GenericParam, Ident, ItemFn, Lifetime, Pat, PatType, ReturnType, Signature, Type, TypeParamBound,
    WherePredicate,
};

pub(crate) struct Composable<'a> {
    pub(crate) cx: &'a Ident,
    pub(crate) cx_type: &'a Type,
    /// The arguments after `cx`, if nothing in the signature rules out storing them.
    pub(crate) storable: Option<Vec<Argument<'a>>>,
    pub(crate) must_skip: bool,
}

pub(crate) struct Argument<'a> {
    pub(crate) declaration: &'a PatType,
    pub(crate) by_reference: bool,
}

impl<'a> Composable<'a> {
    pub(crate) fn read(options: TokenStream, function: &'a ItemFn) -> syn::Result<Self> {
        let signature = &function.sig;
        let (inline, must_skip) = match options.to_string().as_str() {
            "" => (false, false),
            "inline" => (true, false),
            "skippable" => (false, true),
            _ => {
                return Err(Error::new_spanned(options, "the options of `#[composable]` are `inline` and `skippable`"));
            }
        };
        if let Some(token) = signature.asyncness {
            let message = "a composable cannot be `async`; put the async work in a `launched_effect`";
            return Err(Error::new_spanned(token, message));
        }
        if let Some(token) = signature.constness {
            return Err(Error::new_spanned(token, "a composable cannot be `const`"));
        }

        let mut typed = signature.inputs.iter().filter_map(|input| match input {
            FnArg::Typed(argument) => Some(argument),
            FnArg::Receiver(_) => None,
        });
        let first = typed.next();
        let (cx, cx_type) = first.and_then(as_cx).ok_or_else(|| {
            let span = first.map_or(signature.paren_token.span.join(), Spanned::span);
            Error::new(span, "the first argument of a composable must be `cx: &mut Cx`")
        })?;

        let storable = obstacle(signature).map_or_else(|| typed.map(Argument::read).collect(), Err);
        let storable = match storable {
            Err((span, reason)) if must_skip => {
                return Err(Error::new(span, format!("this composable cannot be skipped, because {reason}")));
            }
            storable => storable.ok().filter(|_| !inline),
        };
        Ok(Self { cx, cx_type, storable, must_skip })
    }
}

/// What keeps a function from running without its caller.
type Obstacle = (Span, &'static str);

fn as_cx(argument: &PatType) -> Option<(&Ident, &Type)> {
    let (Pat::Ident(name), Type::Reference(reference)) = (&*argument.pat, unwrapped(&argument.ty)) else { return None };
    reference.mutability.map(|_| (&name.ident, &*argument.ty))
}

fn unwrapped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => unwrapped(&group.elem),
        Type::Paren(paren) => unwrapped(&paren.elem),
        other => other,
    }
}

fn obstacle(signature: &Signature) -> Option<Obstacle> {
    if let Some(receiver) = signature.receiver() {
        return Some((receiver.span(), "it takes `self`"));
    }
    if let ReturnType::Type(_, ty) = &signature.output
        && !matches!(unwrapped(ty), Type::Tuple(tuple) if tuple.elems.is_empty())
    {
        return Some((ty.span(), "it returns a value"));
    }
    signature.generics.params.iter().find_map(|parameter| match parameter {
        GenericParam::Lifetime(lifetime) => Some((lifetime.span(), "it has a lifetime parameter")),
        GenericParam::Type(ty) => {
            let in_where_clause =
                signature.generics.where_clause.iter().flat_map(|clause| &clause.predicates).flat_map(|predicate| {
                    match predicate {
                        WherePredicate::Type(predicate) if is_named(&predicate.bounded_ty, &ty.ident) => {
                            predicate.bounds.iter().collect()
                        }
                        _ => Vec::new(),
                    }
                });
            let is_static =
                |bound: &TypeParamBound| matches!(bound, TypeParamBound::Lifetime(bound) if is_static(bound));
            let outlives = ty.bounds.iter().chain(in_where_clause).any(is_static);
            (!outlives).then(|| (ty.span(), "this type parameter has no `'static` bound"))
        }
        GenericParam::Const(_) => None,
    })
}

fn is_named(ty: &Type, name: &Ident) -> bool {
    matches!(ty, Type::Path(path) if path.path.is_ident(name))
}

fn is_static(lifetime: &Lifetime) -> bool {
    lifetime.ident == "static"
}

impl<'a> Argument<'a> {
    fn read(declaration: &'a PatType) -> Result<Self, Obstacle> {
        let (stored, by_reference) = match unwrapped(&declaration.ty) {
            Type::Reference(reference) if reference.mutability.is_some() => {
                return Err((reference.span(), "it takes a `&mut`"));
            }
            Type::Reference(reference) if !reference.lifetime.as_ref().is_some_and(is_static) => {
                (&*reference.elem, true)
            }
            other => (other, false),
        };
        if declaration.attrs.iter().any(|attribute| attribute.path().is_ident("cfg")) {
            return Err((declaration.span(), "this argument is conditional"));
        }
        let mut search = ObstacleSearch(None);
        search.visit_type(stored);
        search.0.map_or(Ok(Self { declaration, by_reference }), Err)
    }
}

struct ObstacleSearch(Option<Obstacle>);

impl Visit<'_> for ObstacleSearch {
    fn visit_type(&mut self, ty: &Type) {
        match ty {
            Type::ImplTrait(_) => {
                self.0 = Some((ty.span(), "it takes an `impl Trait`; take a `&Callback` or `&Content`"))
            }
            Type::Reference(reference) if reference.lifetime.is_none() => {
                self.0 = Some((ty.span(), "this type borrows"))
            }
            // The references in a function's signature are not borrows of the value.
            Type::BareFn(_) => {}
            _ => visit::visit_type(self, ty),
        }
    }

    fn visit_lifetime(&mut self, lifetime: &Lifetime) {
        if !is_static(lifetime) {
            self.0 = Some((lifetime.span(), "this type borrows"));
        }
    }
}
