//! The types that give a model a field for each variable, row and `let`.

use lp_syntax::ast::{Header, Name};
use lp_syntax::ir::{Field, Program};
use lp_syntax::token::{Token, snippet, split_commas};
use lp_vec::CollectVec;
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
    /// The key of each family: those of variables, then of rows, then of `let`s.
    keys: Vec<TokenStream>,
}

/// A struct with a field for each variable, each row or each `let`.
struct FieldsStruct {
    /// `Variables`, `Rows` or `Expressions`.
    kind: &'static str,
    /// The key types of its families.
    keys: Vec<TokenStream>,
    declared: TokenStream,
    filled: TokenStream,
    is_derived: bool,
}

fn families<'p, 'a>(program: &'p Program<'a>) -> impl Iterator<Item = &'p Field<'a>> {
    program.fields().into_iter().flatten().filter(|field| !field.generators.is_empty())
}

/// The type of each family's keys under a header, as the annotations give it.
pub fn annotated_keys(program: &Program, types: &KeyTypes) -> Vec<TokenStream> {
    let key = |field| {
        let parts = types.of(field).into_iter().map(|part| part.unwrap_or_else(default_key));
        quote!((#(#parts),*))
    };
    families(program).map(key).collect_vec()
}

impl<'a> Layout<'a> {
    /// Without a header the types are generic over the keys, which rustc infers.
    pub fn anonymous(map: &'a SourceMap, program: &Program, library: &'a TokenStream) -> Self {
        let keys = (0..families(program).count()).map(|position| local(&format!("K{position}")));
        let keys = keys.map(|key| quote!(#key)).collect_vec();
        Self { map, library, header: None, parameters: keys.clone(), keys }
    }

    pub fn named(
        map: &'a SourceMap,
        library: &'a TokenStream,
        header: &'a Header,
        lifetimes: &[Token],
        keys: Vec<TokenStream>,
    ) -> Self {
        let lifetimes = split_commas(lifetimes)
            .into_iter()
            .map(|lifetime| map.verbatim(lifetime).into_token_stream());
        Self { map, library, header: Some(header), parameters: lifetimes.collect_vec(), keys }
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

        let [variables, rows, definitions] = program.fields();
        let count =
            |fields: &[&Field]| fields.iter().filter(|field| !field.generators.is_empty()).count();
        let (first_row, first_definition) = (count(&variables), count(&variables) + count(&rows));
        let derives = |fields: usize| fields <= MAX_DERIVED_FIELDS;
        let are_variables_derived = derives(variables.len()) && derives(definitions.len());
        let mut variables = self.fields_struct("Variables", &variables, 0, are_variables_derived);
        let rows = self.fields_struct("Rows", &rows, first_row, derives(rows.len()));
        let expressions = (!definitions.is_empty()).then(|| {
            let is_derived = derives(definitions.len());
            let expressions =
                self.fields_struct("Expressions", &definitions, first_definition, is_derived);
            self.nest(&mut variables, &expressions)
        });
        let [variables_in_layout, rows_in_layout] =
            [&variables, &rows].map(|fields| self.in_layout(fields));
        let [variables, rows] = [&variables, &rows].map(|fields| self.declaration(fields));
        let is_continuous = program.is_continuous;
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
            #expressions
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
            keys.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'').collect_vec();
        let used =
            self.parameters.iter().filter(|parameter| words.contains(&&*parameter.to_string()));
        quote!(#(#used,)*)
    }

    fn fields_struct(
        &self,
        kind: &'static str,
        fields: &[&Field],
        first_family: usize,
        is_derived: bool,
    ) -> FieldsStruct {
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
            declared = quote!(none: ::core::marker::PhantomData<#item>,);
            filled = quote!(none: ::core::marker::PhantomData,);
        }
        FieldsStruct {
            kind,
            keys: self.keys[first_family..family].to_vec(),
            declared,
            filled,
            is_derived,
        }
    }

    /// Puts the fields of the `let`s inside those of the variables, and gives their struct. They are
    /// reached by `Deref`, since a `let` is a number in a solution but an `Expr` among the handles.
    fn nest(&self, variables: &mut FieldsStruct, expressions: &FieldsStruct) -> TokenStream {
        let library = self.library;
        let (outer, inner) = (self.type_name("Variables"), self.type_name("Expressions"));
        let (source, filled) = (local("fields"), &expressions.filled);
        variables.keys.extend(expressions.keys.iter().cloned());
        let [all, own] = [&variables.keys, &expressions.keys].map(|keys| self.parameters_of(keys));
        let [values, handles] =
            [quote!(Rational), quote!(Expr)].map(|item| quote!(#inner<#own #library::#item>));
        variables.declared.extend(quote!(__named: #library::__private::Named<#values, #handles>,));
        variables.filled.extend(quote! {
            __named: #source.named(|#source| #inner { #filled }, |#source| #inner { #filled }),
        });
        let declaration = self.declaration(expressions);
        quote! {
            #declaration
            impl<#all> ::core::ops::Deref for #outer<#all #library::Rational> {
                type Target = #values;
                fn deref(&self) -> &Self::Target { &self.__named.values }
            }
            impl<#all> ::core::ops::Deref for #outer<#all #library::Var> {
                type Target = #handles;
                fn deref(&self) -> &Self::Target { &self.__named.expressions }
            }
        }
    }

    fn declaration(
        &self,
        FieldsStruct { kind, keys, declared, is_derived, .. }: &FieldsStruct,
    ) -> TokenStream {
        let (name, visibility, item) = (self.type_name(kind), self.visibility(), local("__T"));
        let parameters = self.parameters_of(keys);
        let docs = format!("A field for each of the model's {}.", kind.to_lowercase());
        let derives =
            is_derived.then(|| quote!(#[derive(::core::clone::Clone, ::core::fmt::Debug)]));
        quote! {
            #[doc = #docs]
            #[allow(dead_code, non_snake_case, missing_debug_implementations)]
            #derives
            #visibility struct #name<#parameters #item> { #declared }
        }
    }

    /// What the layout says of a struct.
    fn in_layout(&self, FieldsStruct { kind, keys, filled, .. }: &FieldsStruct) -> TokenStream {
        let (library, name, parameters) =
            (self.library, self.type_name(kind), self.parameters_of(keys));
        let (item, source) = (local("__T"), local("fields"));
        let (associated, method) = (local(kind), local(&kind.to_lowercase()));
        quote! {
            type #associated<#item> = #name<#parameters #item>;
            fn #method<#item>(
                &self,
                #source: &mut #library::__private::Fields<'_, #item>,
            ) -> Self::#associated<#item> {
                #name { #filled }
            }
        }
    }
}
