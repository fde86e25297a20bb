//! Expressions as they were written.

use lp_closed::Result;
use lp_number::Rational;

use super::{FunctionKind, Generator};
use crate::token::{Token, unraw};

#[derive(Debug)]
pub(crate) struct Expression<'a> {
    pub terms: Vec<Term<'a>>,
    pub tokens: &'a [Token],
}

#[derive(Debug)]
pub(crate) struct Term<'a> {
    pub is_negative: bool,
    pub product: Product<'a>,
    /// Without the leading signs.
    pub tokens: &'a [Token],
}

#[derive(Debug)]
pub(crate) enum Product<'a> {
    /// A short number and a bare name, as in `2 x`. A large model has few other terms, and its memory
    /// would be mostly their factors.
    Multiple(Rational),
    Factors(Vec<(Operation, Factor<'a>)>),
}

/// How a factor joins those before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    /// `*`, or nothing as in `2x`.
    Multiply,
    /// `/`
    Divide,
}

#[derive(Debug)]
pub(crate) enum Factor<'a> {
    Number(Number<'a>),
    Reference(Reference<'a>),
    /// Braces, or other Rust that cannot be a variable.
    Rust(&'a [Token]),
    Parentheses(Expression<'a>),
    Sum(Expression<'a>, Vec<Generator<'a>>),
    /// `if a { … } else if b { … } else { … }`: each condition with its branch, and the last `else`.
    Conditional(Vec<(&'a [Token], Expression<'a>)>, Option<Expression<'a>>),
    /// `abs(…)`, `max(…)`, `min(…)` or `piecewise(…)`, read both as a call of a Rust function and as
    /// one of ours. Only the model's names tell which it is.
    Call(Reference<'a>, Box<Result<Function<'a>>>),
}

#[derive(Debug)]
pub(crate) struct Function<'a> {
    pub kind: FunctionKind,
    /// Just one, unless `max` or `min` lists them.
    pub arguments: Vec<Expression<'a>>,
    /// What follows `for`.
    pub generators: Vec<Generator<'a>>,
    /// What follows the `;` in `piecewise`.
    pub points: &'a [Token],
    /// The same, if it reads as an array of pairs of expressions.
    pub written_points: Option<Vec<[Expression<'a>; 2]>>,
}

/// A literal, cut where its number ends.
#[derive(Debug)]
pub(crate) struct Number<'a> {
    /// Whether a `.` stood before it, as in `.5`.
    pub follows_point: bool,
    pub digits: &'a str,
    /// The `e3` of `1e3`, or nothing.
    pub exponent: &'a str,
    /// The `x` of `2x`, or nothing. It is also the next factor.
    pub suffix: &'a str,
    pub token: &'a Token,
}

/// A name with the indices, fields and calls that follow it: a variable, or a Rust value.
#[derive(Clone, Copy, Debug)]
pub struct Reference<'a> {
    /// What it starts with.
    pub name: Name<'a>,
    /// The indices, fields and calls.
    pub postfix: &'a [Token],
    /// All of it.
    pub tokens: &'a [Token],
}

/// An identifier, or the `x` of `2x`.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    /// Without any `r#`.
    pub text: &'a str,
    /// The identifier itself, or the literal that it ends.
    pub token: &'a Token,
}

impl<'a> Name<'a> {
    /// The name that an identifier spells.
    pub fn of(token: &'a Token) -> Option<Self> {
        Some(Self { text: unraw(token.ident()?), token })
    }

    /// Whether this is `keyword`, which `r#` prevents.
    pub fn is_keyword(self, keyword: &str) -> bool {
        self.text == keyword && !self.token.ident().is_some_and(|word| word.starts_with("r#"))
    }
}

impl<'a> Term<'a> {
    /// The coefficient and the name, if it is a [`Product::Multiple`].
    pub fn multiple(&self) -> Option<(&Rational, Reference<'a>)> {
        let Product::Multiple(coefficient) = &self.product else { return None };
        let (tokens, postfix) = (&self.tokens[1..], &self.tokens[2..]);
        Some((coefficient, Reference { name: Name::of(&tokens[0])?, postfix, tokens }))
    }

    /// The factors of any other term.
    pub fn factors(&self) -> &[(Operation, Factor<'a>)] {
        match &self.product {
            Product::Multiple(_) => &[],
            Product::Factors(factors) => factors,
        }
    }
}

impl<'a> Expression<'a> {
    /// Whether some factor passes a test that no number does.
    pub fn has_factor(&self, test: &dyn Fn(&Factor<'a>) -> bool) -> bool {
        self.terms.iter().any(|term| match term.multiple() {
            Some((_, name)) => test(&Factor::Reference(name)),
            None => term.factors().iter().any(|(_, factor)| test(factor)),
        })
    }

    /// The reference that is all of this expression but for signs, and whether it is negated.
    pub fn signed_reference(&self) -> Option<(&Reference<'a>, bool)> {
        let [term] = &self.terms[..] else { return None };
        let [(_, Factor::Reference(reference))] = term.factors() else { return None };
        Some((reference, term.is_negative))
    }

    /// Whether it is one factor with no sign: a variable, say, or something in parentheses.
    pub fn is_single(&self) -> bool {
        matches!(&self.terms[..], [term] if term.factors().len() == 1 && !term.is_negative)
    }

    /// Whether it is one variable or one Rust value.
    pub fn is_value(&self) -> bool {
        self.is_single()
            && matches!(self.terms[0].factors()[0].1, Factor::Reference(_) | Factor::Rust(_))
    }

    /// The reference that is all of this expression.
    pub fn bare(&self) -> Option<&Reference<'a>> {
        self.signed_reference()
            .filter(|(_, is_negative)| !is_negative)
            .map(|(reference, _)| reference)
    }
}
