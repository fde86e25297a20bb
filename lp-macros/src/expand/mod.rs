//! From a checked program to Rust.

mod build;
mod constant;
mod generator;
mod index;
mod shape;
mod value;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub use build::literal_model;
pub use constant::constant;

use crate::mistake::{Mistake, report};
use crate::program::{Field, Program};
use crate::syntax::{Header, HeaderKind};
use crate::token::Token;
use generator::KeyTypes;
use shape::Shape;

/// A name of ours, which a user's code can neither see nor hide.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The user's place with our hygiene: an error points there, and no lint blames the user.
fn ours_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

fn field_name(field: &Field) -> Ident {
    let mut name = field.identifier.clone();
    name.set_span(ours_at(name.span()));
    name
}

/// The user's attributes, or else a doc comment, so that `missing_docs` has nothing to say.
fn docs_or(attributes: &[Token], default: &str) -> TokenStream {
    if attributes.is_empty() { quote!(#[doc = #default]) } else { quote!(#(#attributes)*) }
}

/// A model without a header, which is an expression.
pub fn expression(program: &Program, library: &TokenStream) -> TokenStream {
    let (statements, keys) = build::statements(program, library, None);
    let shape = Shape::anonymous(program, library);
    let (types, layout, builder) =
        (shape.types(program), shape.type_name("Layout"), local("builder"));
    // The types are declared in a block of their own, so that they hide none of the user's. The
    // tuple keeps rustc from coercing the block itself, so that `&lp! {…}` can become a `&Model`.
    quote!(({
        #statements
        {
            #types
            __lp::typed_model(#builder.finish(), #layout(#keys))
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
    let key_types = KeyTypes::new(program, lifetimes);
    let (statements, keys) = build::statements(program, library, Some(&key_types));
    let shape = Shape::named(program, library, header, lifetimes, &key_types);
    let (types, layout, builder) =
        (shape.types(program), shape.type_name("Layout"), local("builder"));
    let (generics, docs) = (quote!(#(#lifetimes)*), docs_or(attributes, "A linear program."));
    let continuous = (!program.has_integers())
        .then(|| quote!(impl<#generics> #library::Continuous for #type_name<#generics> {}));
    quote! {
        #docs
        #[derive(::core::clone::Clone)]
        #(#visibility)* struct #type_name<#generics> {
            model: #library::TypedModel<#layout<#generics>>,
        }

        #[allow(dead_code, non_snake_case, clippy::all, clippy::pedantic)]
        impl<#generics> #type_name<#generics> {
            /// Builds the model for this data. If any of it is bad, `solve` says so.
            #[must_use]
            pub fn build(#(#parameters)*) -> Self {
                #statements
                let layout = #layout(#keys ::core::marker::PhantomData);
                Self { model: __lp::typed_model(#builder.finish(), layout) }
            }
        }

        #types
        #continuous
        #library::__private::named_model!([#generics] #type_name<#generics>, #layout<#generics>);
    }
}

/// The errors, inside a stub of what the header declares. An array whose length is an error has
/// rustc's error type, so uses of the stub raise no further message.
pub fn failure(mistakes: &[Mistake], header: Option<&Header>, is_item: bool) -> TokenStream {
    let errors = report(mistakes);
    let Some(Header { visibility, type_name, kind, .. }) = header else {
        return if is_item { quote!(#(#errors)*) } else { quote!({ #(#errors)* }) };
    };
    let (first, others) = errors.split_at(1);
    let (lifetimes, constant) = match kind {
        HeaderKind::Model { lifetimes, .. } => (*lifetimes, None),
        HeaderKind::Const { name } => {
            (&[][..], Some(quote!(#(#visibility)* const #name: #type_name = loop {};)))
        }
    };
    quote! {
        #(#visibility)* type #type_name<#(#lifetimes)*> = [(); #(#first)*];
        #constant
        #(#others)*
    }
}
