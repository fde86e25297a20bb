//! A model as an expression, or as the items of a `model` header.

use lp_syntax::ast::Header;
use lp_syntax::ir::Program;
use lp_syntax::token::Token;
use proc_macro2::TokenStream;
use quote::quote;

use super::build;
use super::closed::Evaluated;
use super::hygiene::{docs_or, local};
use super::key::KeyTypes;
use super::layout::{Layout, annotated_keys};
use crate::source_map::SourceMap;

/// A model without a header, which is an expression.
pub fn expression(
    map: &SourceMap,
    program: &Program,
    evaluated: Option<&Evaluated>,
    library: &TokenStream,
) -> TokenStream {
    let (statements, keys) = match evaluated {
        Some(evaluated) => evaluated.statements(library),
        None => build::statements(map, program, library, None),
    };
    let layout = Layout::anonymous(map, program, library);
    let (types, layout_type, builder) =
        (layout.types(program), layout.type_name("Layout"), local("builder"));
    // The types are declared in a block of their own, so that they hide none of the user's. The
    // tuple keeps rustc from coercing the block itself, so that `&lp! {…}` can become a `&Model`.
    quote!(({
        #statements
        {
            #types
            __lp::typed_model(#builder, #layout_type(#keys))
        }
    },).0)
}

/// `pub model Name(parameters);`
pub fn named(
    map: &SourceMap,
    program: &Program,
    evaluated: Option<&Evaluated>,
    header: &Header,
    lifetimes: &[Token],
    parameters: &[Token],
    library: &TokenStream,
) -> TokenStream {
    let Header { attributes, visibility, type_name, .. } = header;
    let ((statements, keys), key_types) = match evaluated {
        Some(evaluated) => (evaluated.statements(library), evaluated.key_types()),
        None => {
            let types = KeyTypes::new(map, program, lifetimes);
            (
                build::statements(map, program, library, Some(&types)),
                annotated_keys(program, &types),
            )
        }
    };
    let layout = Layout::named(map, library, header, lifetimes, key_types);
    let (types, layout_type, builder) =
        (layout.types(program), layout.type_name("Layout"), local("builder"));
    let (generics, docs) = (map.verbatim(lifetimes), docs_or(map, attributes, "A linear program."));
    let (visibility, type_name, parameters) =
        (map.verbatim(visibility), map.tree(type_name), map.verbatim(parameters));
    let continuous = program
        .is_continuous
        .then(|| quote!(impl<#generics> #library::Continuous for #type_name<#generics> {}));
    quote! {
        #docs
        #[derive(::core::clone::Clone)]
        #visibility struct #type_name<#generics> {
            model: #library::TypedModel<#layout_type<#generics>>,
        }

        #[allow(dead_code, non_snake_case, clippy::all, clippy::pedantic)]
        impl<#generics> #type_name<#generics> {
            /// Builds the model for this data. If any of it is bad, `solve` says so.
            #[must_use]
            pub fn build(#parameters) -> Self {
                #statements
                let layout = #layout_type(#keys ::core::marker::PhantomData);
                Self { model: __lp::typed_model(#builder, layout) }
            }
        }

        #types
        #continuous
        #library::__private::named_model!([#generics] #type_name<#generics>, #layout_type<#generics>);
    }
}
