//! Adding an expression's terms, and setting its limits.

use lp_core::__private::TableWriter;
use lp_core::Rational;
use lp_syntax::ir::{Atom, Limits, Linear};
use lp_vec::CollectVec;
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::build::family_of;
use super::emitter::Emitter;
use super::generator::branches;
use super::hygiene::{local, mixed_site_at};
use super::index::lookup;
use super::value::{atom_value, literal, multiple, product, value};

impl Emitter<'_> {
    pub(super) fn limits(&mut self, limits: &Limits) {
        let (lower, upper) = limits.ends();
        if let (Limits::Exactly(exact), false) = (limits, limits.is_literal()) {
            let value = value(self.map, exact);
            return self.call(quote!(exactly(#value)));
        }
        let mut limit = |limit: Option<&Linear>,
                         method: &str,
                         write: fn(&mut TableWriter, &Rational)| match limit
        {
            None => {}
            Some(limit) if let Some(number) = limit.as_number() => write(&mut self.table, number),
            Some(limit) => {
                let (method, value) = (local(method), value(self.map, limit));
                self.call(quote!(#method(#value)));
            }
        };
        limit(lower, "lower", TableWriter::lower);
        limit(upper, "upper", TableWriter::upper);
    }

    /// Adds an expression's terms, each times the `Value` of `scale` if there is one.
    pub(super) fn terms(&mut self, linear: &Linear, scale: Option<&TokenStream>) {
        if let Some(scale) = scale.filter(|_| !linear.constant.is_zero()) {
            let constant = multiple(&linear.constant, scale.clone());
            self.call(quote!(constant(&#constant)));
        } else if !linear.constant.is_zero() {
            self.table.constant(&linear.constant);
        }
        for (coefficient, atom) in &linear.terms {
            match (atom, scale) {
                (Atom::Variable(variable), None) => {
                    self.table.term(self.scalars[*variable], coefficient)
                }
                (Atom::Named(named), None) if named.indices.is_empty() && named.has_variables => {
                    self.table.named(named.definition, coefficient)
                }
                (Atom::Function(function), _) if atom.has_variables() => {
                    self.function(function, coefficient, scale)
                }
                (_, Some(scale)) => self.atom(atom, Some(multiple(coefficient, scale.clone()))),
                (_, None) => {
                    self.atom(atom, (*coefficient != Rational::ONE).then(|| literal(coefficient)))
                }
            }
        }
    }

    fn atom(&mut self, atom: &Atom, scale: Option<TokenStream>) {
        let scaled = |value: TokenStream| {
            scale.as_ref().map_or(value.clone(), |scale| quote!(#value.times(&#scale)))
        };
        let coefficient = || scale.clone().unwrap_or_else(|| literal(&Rational::ONE));
        match atom {
            Atom::Variable(variable) => {
                let (scalar, coefficient) =
                    (Literal::usize_unsuffixed(self.scalars[*variable]), coefficient());
                self.call(quote!(term(#scalar, &#coefficient)));
            }
            Atom::Member { family, indices, source } => {
                let (member, coefficient) =
                    (lookup(self.map, family_of(*family), indices, source), coefficient());
                let span = mixed_site_at(self.map.span(&source[0]));
                self.call(quote_spanned!(span=> member(&#coefficient, #member)));
            }
            Atom::Product(factors, Some(inner)) => {
                let product = scaled(product(self.map, factors));
                if let ([(_, Atom::Variable(_) | Atom::Member { .. } | Atom::Named(_))], true) =
                    (&inner.terms[..], inner.constant.is_zero())
                {
                    return self.terms(inner, Some(&product));
                }
                // The data is evaluated once, however many terms it multiplies.
                let (builder, factor) = (self.builder.clone(), local("factor"));
                let terms = self.block(&mut |emitter| emitter.terms(inner, Some(&quote!(#factor))));
                self.emit(quote!({ let #factor = #builder.factor(#product); #terms }));
            }
            Atom::Sum(generators, body) if body.has_variables() => {
                self.repeat(generators, &mut |emitter| emitter.terms(body, scale.as_ref()));
            }
            Atom::Named(named) if named.has_variables => self.named(named, &coefficient()),
            Atom::Conditional(choices, otherwise) if atom.has_variables() => {
                let mut block =
                    |branch| self.block(&mut |emitter| emitter.terms(branch, scale.as_ref()));
                let choices: Vec<_> =
                    choices.iter().map(|(test, branch)| (*test, block(branch))).collect_vec();
                let otherwise = block(otherwise);
                self.emit(branches(self.map, choices, otherwise));
            }
            _ => {
                let constant = scaled(atom_value(self.map, atom));
                self.call(quote!(constant(&#constant)));
            }
        }
    }
}
