//! `constraint!` and `expr!`. Every name is Rust, so only the types tell numbers from handles.

use lp_core::Rational;
use lp_syntax::ast::{Operation, Relation};
use lp_syntax::ir::{
    Atom, Condition, Data, Inequality, Limits, Linear, Program, Requirement, Row, Statement,
};
use lp_syntax::token::Token;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::function::{arguments, which};
use super::generator::{branches, loops};
use super::hygiene::{local, mixed_site_at};
use super::index::without_moves;
use super::value::{borrowed_with, literal};
use crate::source_map::SourceMap;

/// The `Constraint` or the `Expr` that a program's one statement is.
pub fn fragment(map: &SourceMap, program: &Program, library: &TokenStream) -> TokenStream {
    let value = match &program.statements[..] {
        [Statement::Objective { expression, .. }] => {
            let side = side(map, expression);
            quote!(#side.expr())
        }
        [Statement::Row(row)] => self::row(map, row),
        _ => unreachable!("checked to be one row or one expression"),
    };
    quote!(({ use #library::__private as __lp; #value },).0)
}

fn row(map: &SourceMap, row: &Row) -> TokenStream {
    let (constraint, relation) = match &row.requirement {
        Requirement::Inequality(inequality) => {
            (comparison(map, inequality, false), inequality.relation)
        }
        Requirement::Condition(whole) => (condition(map, whole), Relation::AtMost),
    };
    let Some(guard) = row.guard else { return constraint };
    let relation = if relation == Relation::AtLeast { relation } else { Relation::AtMost };
    let limits = Limits::Between(None, None);
    let idle =
        comparison(map, &Inequality { expression: Linear::default(), relation, limits }, false);
    branches(map, [(guard, constraint)], idle)
}

fn condition(map: &SourceMap, whole: &Condition) -> TokenStream {
    match whole {
        Condition::Term(term, _) => match term.as_atom() {
            Some(Atom::Data(data)) => operand(map, *data, "condition"),
            _ => {
                let side = side(map, term);
                quote!(#side.expr().into_condition())
            }
        },
        Condition::Comparison { inequality, is_strict, .. } => {
            comparison(map, inequality, *is_strict)
        }
        Condition::Not(inner) => {
            let inner = condition(map, inner);
            quote!(::core::ops::Not::not(#inner))
        }
        Condition::Implies(parts) => {
            let [premise, conclusion] = parts.each_ref().map(|part| condition(map, part));
            quote!(__lp::Constraint::implies(#premise, #conclusion))
        }
        Condition::All(parts, generators) | Condition::Any(parts, generators) => {
            let join = local(if matches!(whole, Condition::All(..)) { "all" } else { "any" });
            let (list, parts) =
                (local("conditions"), parts.iter().map(|part| condition(map, part)));
            let loops = loops(map, generators, quote!(#(#list.push(#parts);)*));
            quote!(({ let mut #list = ::std::vec::Vec::new(); #loops __lp::Constraint::#join(#list) }))
        }
    }
}

fn comparison(map: &SourceMap, inequality: &Inequality, is_strict: bool) -> TokenStream {
    let terms = side(map, &inequality.expression);
    let end = |limit: Option<&Linear>| {
        limit.map_or(quote!(__lp::Side::no_limit()), |limit| side(map, limit))
    };
    let (lower, upper) = inequality.limits.ends();
    let (relation, limit) = match inequality.relation {
        Relation::AtMost => (quote!(AtMost), end(upper)),
        Relation::AtLeast => (quote!(AtLeast), end(lower)),
        Relation::Equal => (quote!(Equal), end(lower)),
        Relation::Between => {
            let (lower, upper) = (end(lower), end(upper));
            return quote!(#terms.between(#lower, #upper));
        }
    };
    quote!(#terms.compare(__lp::Relation::#relation, #is_strict, #limit))
}

/// The library's `Side`.
fn side(map: &SourceMap, linear: &Linear) -> TokenStream {
    let (side, terms) = (local("side"), terms(map, linear, &Rational::ONE));
    quote!(({ #[allow(unused_mut)] let mut #side = __lp::Side::new(); #terms #side }))
}

/// The statements that add a multiple of an expression to the side.
fn terms(map: &SourceMap, linear: &Linear, scale: &Rational) -> TokenStream {
    let (side, mut code) = (local("side"), TokenStream::new());
    if !linear.constant.is_zero() {
        let constant = number(&(&linear.constant * scale));
        code.extend(quote!(#side.add(#constant);));
    }
    for (coefficient, atom) in &linear.terms {
        let scale = coefficient * scale;
        code.extend(match atom {
            Atom::Sum(generators, body) => loops(map, generators, terms(map, body, &scale)),
            Atom::Conditional(choices, otherwise) => {
                let choices =
                    choices.iter().map(|(test, branch)| (*test, terms(map, branch, &scale)));
                branches(map, choices, terms(map, otherwise, &scale))
            }
            _ => {
                let term = multiple(map, &scale, atom);
                quote!(#side.add(#term);)
            }
        });
    }
    code
}

fn number(number: &Rational) -> TokenStream {
    let number = literal(number);
    quote!(__lp::Product::literal(#number))
}

/// The library's `Product`, of an atom that is no sum and no choice.
fn multiple(map: &SourceMap, coefficient: &Rational, atom: &Atom) -> TokenStream {
    let term = match atom {
        Atom::Data(data) => operand(map, *data, "term"),
        Atom::Function(function) => {
            let (which, arguments) = (which(map, function), arguments(map, function, side));
            quote!(__lp::Side::function(#which, #arguments))
        }
        Atom::Product(factors, _) => return product(map, coefficient, factors),
        _ => unreachable!("a fragment has no names of its own"),
    };
    if *coefficient == Rational::ONE {
        return term;
    }
    let coefficient = number(coefficient);
    quote!(#coefficient.times(#term))
}

fn product(
    map: &SourceMap,
    coefficient: &Rational,
    factors: &[(Operation, Linear)],
) -> TokenStream {
    let mut product = number(coefficient);
    for (operation, factor) in factors {
        let method = if *operation == Operation::Multiply { "times" } else { "over" };
        let (mut method, mut span) = (local(method), proc_macro2::Span::mixed_site());
        let factor = match &factor.terms[..] {
            [(coefficient, atom @ (Atom::Data(_) | Atom::Product(..)))]
                if factor.constant.is_zero() =>
            {
                if let Atom::Data(data) = atom {
                    span = mixed_site_at(map.span(&tokens(*data)[0]));
                    method.set_span(span);
                }
                multiple(map, coefficient, atom)
            }
            _ => {
                let side = side(map, factor);
                quote!(#side.term())
            }
        };
        product.extend(quote_spanned!(span=> .#method(#factor)));
    }
    product
}

fn tokens(data: Data<'_>) -> &[Token] {
    match data {
        Data::Reference(reference) => reference.tokens,
        Data::Rust(tokens) => tokens,
    }
}

/// A Rust value as a `term` or as a `condition`.
fn operand(map: &SourceMap, data: Data, method: &str) -> TokenStream {
    let (tokens, borrowed) = borrowed_with(map, data, without_moves);
    let (span, mut method) = (mixed_site_at(map.span(&tokens[0])), local(method));
    method.set_span(span);
    quote_spanned!(span=> __lp::Operand(#borrowed).#method())
}
