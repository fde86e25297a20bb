//! From a checked program to Rust.

mod build;
mod constant;
mod rust;
mod shape;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub use build::literal_model;
pub use constant::constant;

use crate::mistake::{Mistake, report};
use crate::program::Program;
use crate::syntax::{Header, HeaderKind};
use crate::token::Token;
use rust::Rust;

/// A name of ours, which a user's code can neither see nor hide.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The user's place with our hygiene: an error points there, and no lint blames the user.
fn ours_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// A model without a header, which is an expression.
pub fn expression(program: &Program, library: &TokenStream) -> TokenStream {
    let rust = Rust::new(library, None);
    let (statements, keys) = build::statements(program, &rust);
    let (types, layout) = shape::anonymous(program, library);
    let builder = local("builder");
    // The types are declared in a block of their own, so that they hide none of the user's. The
    // tuple keeps rustc from coercing the block itself, so that `&lp! {…}` can become a `&Model`.
    quote!(({
        #statements
        {
            #types
            #library::__private::typed_model(#builder.finish(), #layout(#keys))
        }
    },).0)
}

/// `pub model Name(parameters);`
pub fn named(
    program: &Program,
    header: &Header,
    lifetimes: &[Token],
    parameters: &[Token],
    library: &TokenStream,
) -> TokenStream {
    let Header { attributes, visibility, type_name, .. } = header;
    let rust = Rust::new(library, Some(rust::KeyTypes::new(program, lifetimes)));
    let (statements, keys) = build::statements(program, &rust);
    let (types, layout) = shape::named(program, header, lifetimes, &rust);
    let builder = local("builder");
    let generics = quote!(#(#lifetimes)*);
    let continuous = (!program.has_integers())
        .then(|| quote!(impl<#generics> #library::Continuous for #type_name<#generics> {}));
    let docs = attributes.is_empty().then(|| quote!(#[doc = "A linear program."]));
    quote! {
        #docs
        #(#attributes)*
        #[derive(::core::clone::Clone)]
        #(#visibility)* struct #type_name<#generics> {
            model: #library::TypedModel<#layout<#generics>>,
        }

        #[allow(dead_code, non_snake_case)]
        impl<#generics> #type_name<#generics> {
            /// Builds the model for this data. If any of it is bad, `solve` says so.
            #[must_use]
            pub fn build(#(#parameters)*) -> Self {
                #statements
                Self { model: #library::__private::typed_model(#builder.finish(), #layout(#keys ::core::marker::PhantomData)) }
            }
        }

        #types
        #continuous
        #library::__private::named_model!([#generics] #type_name<#generics>, #layout<#generics>);
    }
}

/// The errors, inside a stub of what the header declares. That has rustc's error type, so its uses
/// raise no further message.
pub fn failure(mistakes: &[Mistake], header: Option<&Header>, is_item: bool) -> TokenStream {
    let errors = report(mistakes);
    let Some(((last, others), Header { visibility, type_name, kind, .. })) =
        errors.split_last().zip(header)
    else {
        return if is_item { quote!(#(#errors)*) } else { quote!({ #(#errors)* }) };
    };
    let (lifetimes, constant) = match kind {
        HeaderKind::Model { lifetimes, .. } => (*lifetimes, None),
        HeaderKind::Const { name } => {
            (&[][..], Some(quote!(#(#visibility)* const #name: #type_name = ::core::panic!();)))
        }
    };
    quote! {
        #(#others)*
        #(#visibility)* type #type_name<#(#lifetimes)*> = #last;
        #constant
    }
}
