//! The types that give a model a field for each variable and row.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::rust::Rust;
use super::{local, ours_at};
use crate::program::{Field, Program};
use crate::syntax::{Header, Name};
use crate::token::{self, Token};

/// How the types are declared, which differs with and without a header.
struct Declarations<'a> {
    library: &'a TokenStream,
    layout: Ident,
    /// The layout's lifetimes under a header, and else its key types.
    parameters: Vec<TokenStream>,
    /// The key of each family: first those of variables, then those of rows.
    keys: Vec<TokenStream>,
    header: Option<&'a Header<'a>>,
}

fn fields<'p, 'a>(program: &'p Program<'a>) -> [Vec<&'p Field<'a>>; 2] {
    [
        program.variables.iter().map(|variable| &variable.field).collect(),
        program.rows().map(|row| &row.field).collect(),
    ]
}

fn families<'p, 'a>(program: &'p Program<'a>) -> impl Iterator<Item = &'p Field<'a>> {
    fields(program).into_iter().flatten().filter(|field| !field.generators.is_empty())
}

/// The types of a model without a header, generic over its keys, and the layout's name.
pub fn anonymous(program: &Program, library: &TokenStream) -> (TokenStream, Ident) {
    let key = |(position, _)| {
        let parameter = local(&format!("K{position}"));
        quote!(#parameter)
    };
    let keys: Vec<_> = families(program).enumerate().map(key).collect();
    let layout = local("Lp");
    let parameters = keys.clone();
    (
        Declarations { library, layout: layout.clone(), parameters, keys, header: None }
            .types(program),
        layout,
    )
}

/// The types under a `model` header, and the layout's name.
pub fn named(
    program: &Program,
    header: &Header,
    lifetimes: &[Token],
    rust: &Rust,
) -> (TokenStream, Ident) {
    let key = |field: &Field| {
        let parts = field.generators.iter().flat_map(|generator| {
            let count = if generator.pattern.is_empty() { 1 } else { generator.bindings.len() };
            (0..count).filter_map(|at| Some(rust.key_types.as_ref()?.of(generator, at)))
        });
        quote!((#(#parts),*))
    };
    let layout = type_name(header, "Layout");
    let parameters =
        token::split_commas(lifetimes).iter().map(|lifetime| quote!(#(#lifetime)*)).collect();
    let keys = families(program).map(key).collect();
    (
        Declarations {
            library: rust.library,
            layout: layout.clone(),
            parameters,
            keys,
            header: Some(header),
        }
        .types(program),
        layout,
    )
}

fn type_name(header: &Header, ending: &str) -> Ident {
    let stem = Name::of(header.type_name).map_or("", |name| name.text);
    Ident::new(&format!("{stem}{ending}"), ours_at(header.type_name.span()))
}

impl Declarations<'_> {
    fn types(&self, program: &Program) -> TokenStream {
        let Self { library, layout, parameters, keys, header } = self;
        let marker = header.map(|_| quote!(::core::marker::PhantomData<(#(&#parameters (),)*)>));
        let parameters = quote!(#(#parameters),*);
        let [variables, rows] = fields(program);
        let first_row_family =
            variables.iter().filter(|field| !field.generators.is_empty()).count();
        let (variables, variables_in_layout) = self.fields_struct("Variables", &variables, 0);
        let (rows, rows_in_layout) = self.fields_struct("Rows", &rows, first_row_family);
        let is_continuous = !program.has_integers();
        let bounds = header.is_none().then(|| quote!(where #(#keys: ::core::clone::Clone),*));
        let continuous = is_continuous.then(|| quote!(impl<#parameters> #library::__private::ContinuousLayout for #layout<#parameters> #bounds {}));
        let visibility = header.map_or(&[][..], |header| header.visibility);
        quote! {
            #[doc(hidden)]
            #[derive(::core::clone::Clone)]
            #(#visibility)* struct #layout<#parameters>(#(::std::sync::Arc<#library::__private::Keys<#keys>>,)* #marker);
            #variables
            #rows
            impl<#parameters> #library::__private::Layout for #layout<#parameters> #bounds {
                const CONTINUOUS: ::core::primitive::bool = #is_continuous;
                #variables_in_layout
                #rows_in_layout
            }
            #continuous
        }
    }

    /// The struct with a field for each variable or each row, and what the layout says of it.
    fn fields_struct(
        &self,
        kind: &str,
        fields: &[&Field],
        mut family: usize,
    ) -> (TokenStream, TokenStream) {
        let Self { library, parameters, header, .. } = self;
        let (item, source) = (local("__T"), local("fields"));
        let (mut declared, mut filled) = (TokenStream::new(), TokenStream::new());
        let first_family = family;
        let one = quote!(#source.one());
        for field in fields {
            let mut name = field.identifier.clone();
            name.set_span(ours_at(name.span()));
            if header.is_some() {
                let (docs, text) = (field.docs, format!("`{}`", token::quote(field.source)));
                declared.extend(if docs.is_empty() {
                    quote!(#[doc = #text] pub)
                } else {
                    quote!(#(#docs)* pub)
                });
            }
            if field.generators.is_empty() {
                declared.extend(quote!(#name: #item,));
                filled.extend(quote!(#name: #one,));
            } else {
                let (key, position) = (&self.keys[family], Literal::usize_unsuffixed(family));
                declared.extend(quote!(#name: #library::Family<#key, #item>,));
                filled.extend(quote!(#name: #source.family(&self.#position),));
                family += 1;
            }
        }
        let name = header.map_or_else(|| local(kind), |header| type_name(header, kind));
        let visibility = header.map_or(&[][..], |header| header.visibility);
        let docs = format!("One `T` for each of the model's {}.", kind.to_lowercase());
        let (associated, method) = (local(kind), local(&kind.to_lowercase()));
        // Rust requires a struct to use each of its parameters.
        let keys = &self.keys[first_family..family];
        let keys = quote!(#(#keys)*).to_string();
        let words: Vec<_> =
            keys.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'').collect();
        let parameters =
            parameters.iter().filter(|parameter| words.contains(&&*parameter.to_string()));
        let parameters = quote!(#(#parameters,)*);
        if fields.is_empty() {
            declared = quote!(none: ::core::marker::PhantomData<#item>);
            filled = quote!(none: ::core::marker::PhantomData);
        }
        let declaration = quote! {
            #[doc = #docs]
            #[allow(dead_code, non_snake_case)]
            #[derive(::core::clone::Clone, ::core::fmt::Debug)]
            #(#visibility)* struct #name<#parameters #item> { #declared }
        };
        let in_layout = quote! {
            type #associated<#item> = #name<#parameters #item>;
            fn #method<#item>(&self, #source: &mut #library::__private::Fields<'_, #item>) -> Self::#associated<#item> {
                #name { #filled }
            }
        };
        (declaration, in_layout)
    }
}
