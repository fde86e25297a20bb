//! The parts of the expansion that hold users' own Rust: data, sets, keys and indices.

use lp_core::Rational;
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{local, ours_at};
use crate::program::{Data, Linear, Part, Program};
use crate::syntax::{Generator, Operation, Reference, identifier};
use crate::token::{Kind, Token, find, starts_path, text, unwrapped};

pub struct Rust<'a> {
    pub library: &'a TokenStream,
    /// Under a `model` header, where key types must be spelt out.
    pub key_types: Option<KeyTypes<'a>>,
}

/// The types of keys under a `model` header.
pub struct KeyTypes<'a> {
    /// The sets of the variables' generators that are annotated, which need that said only once.
    annotated: Vec<(String, &'a Generator<'a>)>,
    /// For a reference that has none.
    lifetime: TokenStream,
}

impl<'a> KeyTypes<'a> {
    pub fn new(program: &Program<'a>, lifetimes: &[Token]) -> Self {
        let fields = program
            .variables
            .iter()
            .map(|variable| &variable.field)
            .chain(program.rows().map(|row| &row.field));
        let generators = fields
            .flat_map(|field| field.generators)
            .filter(|generator| !generator.annotation.is_empty());
        let lifetime =
            if let [mark, name, ..] = lifetimes { quote!(#mark #name) } else { quote!('static) };
        Self {
            annotated: generators.map(|generator| (text(generator.set), generator)).collect(),
            lifetime,
        }
    }

    /// The type of a generator's `position`th index variable.
    pub fn of(&self, generator: &Generator, position: usize) -> TokenStream {
        let (set, count) = (text(generator.set), generator.bindings.len().max(1));
        let same =
            self.annotated.iter().find(|other| other.0 == set && other.1.bindings.len() == count);
        let generator =
            same.filter(|_| generator.annotation.is_empty()).map_or(generator, |other| other.1);
        match generator.bindings.get(position) {
            Some((_, annotation @ [_, ..])) => self.with_lifetimes(annotation),
            _ => quote!(::core::primitive::usize),
        }
    }

    fn with_lifetimes(&self, tokens: &[Token]) -> TokenStream {
        let mut stream = TokenStream::new();
        for (at, token) in tokens.iter().enumerate() {
            match &token.kind {
                Kind::Group(delimiter, inner) => {
                    Group::new(*delimiter, self.with_lifetimes(inner)).to_tokens(&mut stream)
                }
                _ => token.to_tokens(&mut stream),
            }
            if token.is('&') && !tokens.get(at + 1).is_some_and(|next| next.is('\'')) {
                self.lifetime.to_tokens(&mut stream);
            }
        }
        stream
    }
}

/// A borrow of the user's expression, in whose place a type error then appears.
fn borrowed(tokens: &[Token], expression: TokenStream) -> TokenStream {
    let (first, last) = (tokens[0].span(), tokens[tokens.len() - 1].span());
    let ampersand = quote_spanned!(first=> &);
    let is_operand = !tokens.iter().skip(1).any(|token| {
        token.punct().is_some_and(|mark| !matches!(mark, '.' | ':' | '?')) || token.is_word("as")
    }) && tokens[0].inside(Delimiter::None).is_none();
    if is_operand {
        quote!(#ampersand #expression)
    } else {
        quote_spanned!(ours_at(last)=> #ampersand (#expression))
    }
}

fn borrow(tokens: &[Token]) -> TokenStream {
    borrowed(tokens, quote!(#(#tokens)*))
}

/// Whether a set is named by a path, a field or an index, and so is cloned rather than consumed.
fn is_place(set: &[Token]) -> bool {
    set[0].word().is_some_and(|word| !matches!(word, "if" | "match" | "unsafe" | "const"))
        && set.iter().enumerate().all(|(at, token)| match token.kind {
            Kind::Punct('.', _) => !set.get(at + 1).is_none_or(|next| next.is('.')),
            Kind::Punct(mark, _) => mark == ':',
            Kind::Group(delimiter, _) => delimiter == Delimiter::Bracket,
            Kind::Word(_) | Kind::Literal(_) => true,
        })
}

impl<'a> Rust<'a> {
    pub fn new(library: &'a TokenStream, key_types: Option<KeyTypes<'a>>) -> Self {
        Self { library, key_types }
    }

    /// A call of `__private::path`, placed at the user's tokens.
    fn call(&self, place: &[Token], path: TokenStream, arguments: TokenStream) -> TokenStream {
        let span = ours_at(place[0].span());
        let library = self.library;
        let path = quote!(#library::__private::#path).into_iter().map(|mut token| {
            token.set_span(token.span().located_at(span));
            token
        });
        quote_spanned!(span=> #(#path)*(#arguments))
    }

    pub fn literal(&self, number: &Rational) -> TokenStream {
        let library = self.library;
        let text = number.to_string();
        let (numerator, denominator) = text.split_once('/').unwrap_or((&text, "1"));
        match (numerator.parse::<i32>(), denominator.parse::<i32>()) {
            (Ok(numerator), Ok(denominator)) => {
                let [numerator, denominator] =
                    [numerator, denominator].map(Literal::i32_unsuffixed);
                quote!(#library::__private::Value::fraction(#numerator, #denominator))
            }
            _ => quote!(#library::__private::Value::long(#text)),
        }
    }

    /// The `Value` of an expression without variables.
    pub fn value(&self, linear: &Linear) -> TokenStream {
        let constant = (linear.terms.is_empty() || !linear.constant.is_zero())
            .then(|| self.literal(&linear.constant));
        let terms = linear
            .terms
            .iter()
            .map(|(coefficient, part)| self.multiple(coefficient, self.part(part)));
        let terms: Vec<_> = terms.chain(constant).collect();
        let (first, rest) = (&terms[0], &terms[1..]);
        let total = local("total");
        // Statements, because rustc recurses over a chain of calls.
        if rest.is_empty() {
            quote!(#first)
        } else {
            quote!(({ let #total = #first; #(let #total = #total.plus(&#rest);)* #total }))
        }
    }

    pub fn multiple(&self, coefficient: &Rational, value: TokenStream) -> TokenStream {
        if *coefficient == Rational::ONE {
            return value;
        }
        let coefficient = self.literal(coefficient);
        quote!(#value.times(&#coefficient))
    }

    /// The `Value` of a part without variables.
    pub fn part(&self, part: &Part) -> TokenStream {
        match part {
            Part::Data(data) => self.data(*data),
            Part::Product(factors, _) => self.product(factors),
            Part::Sum(generators, body) => {
                let (library, total, body) = (self.library, local("sum"), self.value(body));
                let loops = self.loops(generators, quote!(#total = #total.plus(&#body);));
                quote!(({ let mut #total = #library::__private::Value::ZERO; #loops #total }))
            }
            Part::Variable(_) | Part::Member { .. } => self.literal(&Rational::ONE),
        }
    }

    pub fn product(&self, factors: &[(Operation, Linear)]) -> TokenStream {
        let mut product = TokenStream::new();
        for (operation, factor) in factors {
            let factor = self.value(factor);
            product.extend(match (operation, product.is_empty()) {
                (Operation::Multiply, true) => factor,
                (Operation::Multiply, false) => quote!(.times(&#factor)),
                (Operation::Divide, true) => {
                    let one = self.literal(&Rational::ONE);
                    quote!(#one.over(&#factor))
                }
                (Operation::Divide, false) => quote!(.over(&#factor)),
            });
        }
        product
    }

    fn data(&self, data: Data) -> TokenStream {
        let (place, argument) = match data {
            // The `n` of `2n` has yet to become a token.
            Data::Reference(Reference { name, tail, tokens }) if name.token.word().is_none() => {
                let name = identifier(name.text, name.span()).map_or_else(
                    || quote_spanned!(name.span()=> self),
                    ToTokens::into_token_stream,
                );
                (*tokens, borrowed(tokens, quote!(#name #(#tail)*)))
            }
            Data::Reference(reference) => (reference.tokens, borrow(reference.tokens)),
            // Without its braces, `{stock}` borrows rather than moves.
            Data::Rust(tokens) => match tokens[0].inside(Delimiter::Brace) {
                Some(inner) if !inner.iter().any(|token| token.is(';')) => (inner, borrow(inner)),
                _ => (tokens, borrow(tokens)),
            },
        };
        self.call(place, quote!(Value::of), argument)
    }

    /// Runs `body` for each combination that the generators yield.
    pub fn loops(&self, generators: &[Generator], body: TokenStream) -> TokenStream {
        generators.iter().enumerate().rev().fold(body, |body, (position, generator)| {
            let Generator { pattern, bindings, filters, .. } = generator;
            let set = unwrapped(generator.set);
            let source = if is_place(set) {
                self.call(set, quote!(named_set), borrow(set))
            } else {
                quote!(#(#set)*)
            };
            let items = self.call(set, quote!(items), source);
            let pattern = if pattern.is_empty() {
                unnamed_index(position, set).into_token_stream()
            } else {
                quote!(#(#pattern)*)
            };
            // An index that only counts is no mistake, and an annotation also guides inference.
            let uses = bindings.iter().map(|(name, annotation)| match annotation {
                [] => quote!(let _ = &#name;),
                _ => {
                    let key = self.annotated(name, quote!(#(#annotation)*));
                    quote!(if false { let _ = #key; })
                }
            });
            let body =
                filters.iter().rev().fold(body, |body, filter| quote!(if #(#filter)* { #body }));
            quote!(for #pattern in #items { #(#uses)* #body })
        })
    }

    fn annotated(&self, name: &Token, key_type: TokenStream) -> TokenStream {
        let (library, index) = (self.library, borrow(std::slice::from_ref(name)));
        quote_spanned!(ours_at(name.span())=> #library::__private::annotated::<#key_type>(#index))
    }

    /// Each index variable, cloned to make a key.
    pub fn key_parts(&self, generators: &[Generator]) -> Vec<TokenStream> {
        let mut parts = Vec::new();
        for (position, generator) in generators.iter().enumerate() {
            let key_type = |at| self.key_types.as_ref().map(|types| types.of(generator, at));
            if generator.pattern.is_empty() {
                let (library, index) = (self.library, unnamed_index(position, generator.set));
                parts.push(match key_type(0) {
                    Some(key_type) => quote_spanned!(index.span()=> #library::__private::annotated::<#key_type>(&#index)),
                    None => quote_spanned!(index.span()=> #index.clone()),
                });
            }
            for (at, (name, annotation)) in generator.bindings.iter().enumerate() {
                parts.push(
                    match key_type(at)
                        .or_else(|| (!annotation.is_empty()).then(|| quote!(#(#annotation)*)))
                    {
                        Some(key_type) => self.annotated(name, key_type),
                        // A method call, so that `&String` gives a `String` and `&str` a `&str`.
                        None => quote_spanned!(ours_at(name.span())=> #name.clone()),
                    },
                );
            }
        }
        parts
    }

    /// A reference to the key in `x[i, t - 1]`.
    pub fn lookup(&self, indices: &[&[Token]], source: &[Token]) -> TokenStream {
        let parts: Vec<_> = indices
            .iter()
            .map(|index| self.index(unwrapped(index), &[&['+', '-'], &['*', '/', '%']]))
            .collect();
        if let [only] = &parts[..] {
            return only.clone();
        }
        let span = ours_at(source[source.len() - 1].span());
        let key = self.call(
            &source[source.len() - 1..],
            quote!(Parts),
            quote_spanned!(span=> (#(#parts),*)),
        );
        quote_spanned!(span=> &#key)
    }

    /// A reference to one index, whose arithmetic is done so that integers cannot overflow.
    /// `levels` holds the operators still to look for, loosest first.
    fn index(&self, tokens: &[Token], levels: &[&[char]]) -> TokenStream {
        let is_other_rust = |token: &Token| {
            token.punct().is_some_and(|mark| "<>=|^".contains(mark))
                || matches!(token.word(), Some("if" | "match"))
        };
        let [operators, tighter @ ..] = levels else {
            return match tokens {
                [only]
                    if let Some(inner @ [_, ..]) =
                        only.inside(Delimiter::Parenthesis).or(only.inside(Delimiter::None))
                        && !inner.iter().any(|token| token.is(',')) =>
                {
                    self.index(inner, &[&['+', '-'], &['*', '/', '%']])
                }
                [only]
                    if let Some(inner @ [_, ..]) = only.inside(Delimiter::Brace)
                        && !inner.iter().any(|token| token.is(';')) =>
                {
                    borrow(inner)
                }
                _ => borrow(tokens),
            };
        };
        let has_range = tokens.windows(2).any(|pair| pair[0].is('.') && pair[1].is('.'));
        let has_and = tokens.windows(2).any(|pair| pair[0].punct().is_none() && pair[1].is('&'));
        if has_range || has_and || starts_path(tokens) || find(tokens, &is_other_rust).is_some() {
            return borrow(tokens);
        }
        let is_binary = |&at: &usize| {
            tokens[at].punct().is_some_and(|mark| operators.contains(&mark))
                && tokens[at - 1].punct().is_none_or(|mark| mark == '?')
        };
        let mut cuts = (1..tokens.len().saturating_sub(1)).filter(is_binary).chain([tokens.len()]);
        let mut end = cuts.next().unwrap_or(tokens.len());
        let mut result = self.index(&tokens[..end], tighter);
        for next in cuts {
            let right = self.index(&tokens[end + 1..next], tighter);
            let span = ours_at(tokens[end].span());
            let method = match tokens[end].punct() {
                Some('+') => "plus",
                Some('-') => "minus",
                Some('*') => "times",
                Some('/') => "over",
                _ => "remainder",
            };
            let (operands, method) = (
                self.call(&tokens[end..], quote!(Operands::of), quote!(#result, #right)),
                Ident::new(method, span),
            );
            result = quote_spanned!(span=> &#operands.#method());
            end = next;
        }
        result
    }
}

/// The index variable of a bare set, as in `var x[0..n]`.
fn unnamed_index(position: usize, set: &[Token]) -> Ident {
    Ident::new(
        &format!("index_{position}"),
        ours_at(set.first().map_or_else(Span::call_site, Token::span)),
    )
}
