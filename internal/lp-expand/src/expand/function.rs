//! `abs`, `max`, `min` and `piecewise`, of variables and of data.

use lp_core::{__private as core, Rational};
use lp_syntax::ast::FunctionKind;
use lp_syntax::ir::{Function, Linear, Points};
use lp_vec::CollectVec;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::emitter::Emitter;
use super::generator::{items, loops};
use super::hygiene::{local, mixed_site_at};
use super::value::{literal, value};
use crate::source_map::SourceMap;

/// The library's `Function`, as code.
pub fn which(map: &SourceMap, function: &Function) -> TokenStream {
    match (function.kind, &function.points) {
        (FunctionKind::Abs, _) => quote!(__lp::Function::Abs),
        (FunctionKind::Max, _) => quote!(__lp::Function::Max),
        (FunctionKind::Min, _) => quote!(__lp::Function::Min),
        (FunctionKind::Piecewise, Points::Written(points)) => {
            let numbers = points.iter().map(|(x, y)| format!("{x} {y}"));
            let text = numbers.collect_vec().join(" ");
            quote!(__lp::Function::through_literals(#text))
        }
        (FunctionKind::Piecewise, Points::Rust(tokens)) => {
            let points = items(map, tokens);
            quote_spanned!(mixed_site_at(map.span(&tokens[0]))=> __lp::Function::through(#points))
        }
    }
}

/// A `Vec` of each argument, as `one` writes it.
pub fn arguments(
    map: &SourceMap,
    function: &Function,
    one: fn(&SourceMap, &Linear) -> TokenStream,
) -> TokenStream {
    let list = local("arguments");
    let each = function.arguments.iter().map(|argument| one(map, argument));
    let loops = loops(map, function.generators, quote!(#(#list.push(#each);)*));
    quote!(({ let mut #list = ::std::vec::Vec::new(); #loops #list }))
}

/// The `Value` of a function of data.
pub fn function_value(map: &SourceMap, function: &Function) -> TokenStream {
    let (builder, which) = (local("builder"), which(map, function));
    let arguments = arguments(map, function, value);
    quote!(#builder.function_of_data(#which, #arguments))
}

impl Emitter<'_> {
    /// Adds a function of variables, times a literal and the `Value` of `scale` if there is one.
    pub(super) fn function(
        &mut self,
        function: &Function,
        coefficient: &Rational,
        scale: Option<&TokenStream>,
    ) {
        self.table.begin_function();
        self.repeat(function.generators, &mut |emitter| {
            for argument in &function.arguments {
                emitter.terms(argument, None);
                emitter.table.argument();
            }
        });
        let (Points::Written(points), None) = (&function.points, scale) else {
            let (which, coefficient) = (which(self.map, function), literal(coefficient));
            let coefficient =
                scale.map_or(coefficient.clone(), |scale| quote!(#scale.times(&#coefficient)));
            return self.call(quote!(function(#which, &#coefficient)));
        };
        let function = match function.kind {
            FunctionKind::Abs => core::Function::Abs,
            FunctionKind::Max => core::Function::Max,
            FunctionKind::Min => core::Function::Min,
            FunctionKind::Piecewise => core::Function::Piecewise(Ok(points.clone())),
        };
        self.table.function(&function, coefficient);
    }
}
