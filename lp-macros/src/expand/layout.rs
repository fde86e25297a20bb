//! The types that give a model a field for each variable and row.

use lp_syntax::ast::{Header, Name};
use lp_syntax::ir::{Field, Program};
use lp_syntax::token::{Token, snippet, split_commas};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::hygiene::{docs_or, field_name, local, mixed_site_at};
use super::key::{KeyTypes, default_key};
use crate::source_map::{SourceMap, Verbatim};

/// A struct with more fields derives nothing, which would nearly double the time to compile it.
const MAX_DERIVED_FIELDS: usize = 256;

/// How the types are declared, which differs with and without a header.
pub struct Layout<'a> {
    map: &'a SourceMap,
    library: &'a TokenStream,
    header: Option<&'a Header<'a>>,
    /// The layout's lifetimes under a header, and else its key types.
    parameters: Vec<TokenStream>,
    /// The key of each family: first those of variables, then those of rows.
    keys: Vec<TokenStream>,
}

fn families<'p, 'a>(program: &'p Program<'a>) -> impl Iterator<Item = &'p Field<'a>> {
    program.fields().into_iter().flatten().filter(|field| !field.generators.is_empty())
}

impl<'a> Layout<'a> {
    /// Without a header the types are generic over the keys, which rustc infers.
    pub fn anonymous(map: &'a SourceMap, program: &Program, library: &'a TokenStream) -> Self {
        let keys = (0..families(program).count()).map(|position| local(&format!("K{position}")));
        let keys: Vec<_> = keys.map(|key| quote!(#key)).collect();
        Self { map, library, header: None, parameters: keys.clone(), keys }
    }

    pub fn named(
        map: &'a SourceMap,
        program: &Program,
        library: &'a TokenStream,
        header: &'a Header,
        lifetimes: &[Token],
        types: &KeyTypes,
    ) -> Self {
        let keys = families(program).map(|field| types.of(field.generators)).map(|parts| {
            let parts = parts.into_iter().map(|part| part.unwrap_or_else(default_key));
            quote!((#(#parts),*))
        });
        let lifetimes = split_commas(lifetimes)
            .into_iter()
            .map(|lifetime| map.verbatim(lifetime).into_token_stream());
        Self {
            map,
            library,
            header: Some(header),
            parameters: lifetimes.collect(),
            keys: keys.collect(),
        }
    }

    /// `Rows`, or `WorkshopRows` under a header.
    pub fn type_name(&self, ending: &str) -> Ident {
        match self.header.and_then(|header| Name::of(header.type_name)) {
            Some(stem) => Ident::new(
                &format!("{}{ending}", stem.text),
                mixed_site_at(self.map.span(stem.token)),
            ),
            None => local(ending),
        }
    }

    fn visibility(&self) -> Verbatim<'a> {
        self.map.verbatim(self.header.map_or(&[], |header| header.visibility))
    }

    pub fn types(&self, program: &Program) -> TokenStream {
        let Self { library, header, parameters, keys, .. } = self;
        let (layout, visibility) = (self.type_name("Layout"), self.visibility());
        let marker = header.map(|_| quote!(::core::marker::PhantomData<(#(&#parameters (),)*)>));
        let bounds = header.is_none().then(|| quote!(where #(#keys: ::core::clone::Clone),*));
        let parameters = quote!(#(#parameters),*);

        let [variables, rows] = program.fields();
        let first_row_family =
            variables.iter().filter(|field| !field.generators.is_empty()).count();
        let (variables, variables_in_layout) = self.fields_struct("Variables", &variables, 0);
        let (rows, rows_in_layout) = self.fields_struct("Rows", &rows, first_row_family);
        let is_continuous = !program.has_integers();
        let continuous = is_continuous.then(|| {
            quote!(impl<#parameters> #library::__private::ContinuousLayout for #layout<#parameters> #bounds {})
        });
        quote! {
            #[doc(hidden)]
            #[derive(::core::clone::Clone, ::core::fmt::Debug)]
            #visibility struct #layout<#parameters>(
                #(::std::sync::Arc<#library::__private::Keys<#keys>>,)* #marker
            );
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

    /// The parameters that these keys use, since a struct may have no others.
    fn parameters_of(&self, keys: &[TokenStream]) -> TokenStream {
        let keys = quote!(#(#keys)*).to_string();
        let words: Vec<_> =
            keys.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'').collect();
        let used =
            self.parameters.iter().filter(|parameter| words.contains(&&*parameter.to_string()));
        quote!(#(#used,)*)
    }

    /// The struct with a field for each variable or each row, and what the layout says of it.
    fn fields_struct(
        &self,
        kind: &str,
        fields: &[&Field],
        first_family: usize,
    ) -> (TokenStream, TokenStream) {
        let library = self.library;
        let (item, source) = (local("__T"), local("fields"));
        let (mut declared, mut filled) = (TokenStream::new(), TokenStream::new());
        let (one, mut family) = (quote!(#source.one()), first_family);
        for field in fields {
            let name = field_name(self.map, field);
            if self.header.is_some() {
                let docs = docs_or(self.map, field.docs, &format!("`{}`", snippet(field.source)));
                declared.extend(quote!(#docs pub));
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
        if fields.is_empty() {
            declared = quote!(none: ::core::marker::PhantomData<#item>);
            filled = quote!(none: ::core::marker::PhantomData);
        }
        let (name, visibility) = (self.type_name(kind), self.visibility());
        let (associated, method) = (local(kind), local(&kind.to_lowercase()));
        let parameters = self.parameters_of(&self.keys[first_family..family]);
        let docs = format!("A field for each of the model's {method}.");
        let derives = (fields.len() <= MAX_DERIVED_FIELDS)
            .then(|| quote!(#[derive(::core::clone::Clone, ::core::fmt::Debug)]));
        let declaration = quote! {
            #[doc = #docs]
            #[allow(dead_code, non_snake_case, missing_debug_implementations)]
            #derives
            #visibility struct #name<#parameters #item> { #declared }
        };
        let in_layout = quote! {
            type #associated<#item> = #name<#parameters #item>;
            fn #method<#item>(
                &self,
                #source: &mut #library::__private::Fields<'_, #item>,
            ) -> Self::#associated<#item> {
                #name { #filled }
            }
        };
        (declaration, in_layout)
    }
}
