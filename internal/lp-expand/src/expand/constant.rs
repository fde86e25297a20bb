//! `pub const PLAN: Plan;`: an optimum found while compiling.

use lp_closed::Closed;
use lp_core::__private::Optimum;
use lp_core::Rational;
use lp_syntax::ast::Header;
use lp_syntax::ir::Program;
use lp_syntax::token::{Token, source_text};
use proc_macro2::TokenStream;
use quote::quote;

use super::closed::{key_literal, key_type};
use super::hygiene::{docs_or, field_name};
use crate::source_map::SourceMap;

pub fn constant(
    map: &SourceMap,
    program: &Program,
    header: &Header,
    name: &Token,
    (closed, optimum): (&Closed, &Optimum),
    library: &TokenStream,
) -> TokenStream {
    let Header { attributes, visibility, type_name, .. } = header;
    let number = |number: &Rational| {
        let (text, bits) = (number.to_string(), number.to_f64().to_bits());
        let integer = number.to_i64().map_or(quote!(None), |integer| quote!(Some(#integer)));
        quote!(#library::__private::const_rational(#text, ::core::option::Option::#integer, #bits))
    };
    let (mut declared, mut filled, mut names, mut borrowed) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let [variables, _, definitions] = program.fields();
    let variables =
        variables.into_iter().zip(&closed.variables.fields).map(|field| (field, &optimum.values));
    let definitions = definitions
        .into_iter()
        .zip(&closed.definitions.fields)
        .map(|field| (field, &optimum.named));
    for ((written, evaluated), values) in variables.chain(definitions) {
        let values = values[evaluated.first..][..evaluated.count()].iter().map(number);
        let (kind, value) = match &evaluated.members {
            None => (quote!(#library::ConstRational), quote!(#(#values)*)),
            Some(members) => {
                let (key_type, keys) = (key_type(members), members.keys.iter().map(key_literal));
                // A constant of its own gives the values a place to be borrowed from.
                let family = quote!(
                    #library::__private::const_family(&[#(#keys),*], &const { [#(#values),*] })
                );
                (quote!(#library::ConstFamily<#key_type>), family)
            }
        };
        let field = field_name(map, written);
        let docs = docs_or(map, written.docs, &format!("The optimal value of `{}`.", written.name));
        declared.push(quote!(#docs pub #field: #kind));
        filled.push(quote!(#field: #value));
        names.push(&written.name);
        borrowed.push(quote!(&self.#field));
    }
    let objective = number(&optimum.objective);
    let docs = docs_or(map, attributes, "An optimum that was found while compiling.");
    let shown = source_text(std::slice::from_ref(*type_name));
    let (visibility, type_name, name) =
        (map.verbatim(visibility), map.tree(type_name), map.tree(name));
    quote! {
        /// The type of an optimum that was found while compiling.
        #[allow(dead_code, non_snake_case)]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        #visibility struct #type_name { #(#declared,)* __objective: #library::ConstRational }

        #[allow(dead_code, clippy::misnamed_getters)]
        impl #type_name {
            /// The optimal value of the objective.
            #[must_use]
            pub const fn objective(&self) -> #library::ConstRational {
                self.__objective
            }
        }

        impl ::core::fmt::Debug for #type_name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                let names = ["objective", #(#names),*];
                #library::__private::debug_constant(f, #shown, &names, &[&self.__objective, #(#borrowed),*])
            }
        }

        #docs
        #visibility const #name: #type_name = #type_name { #(#filled,)* __objective: #objective };
    }
}
