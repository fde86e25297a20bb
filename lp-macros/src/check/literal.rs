//! The values of literals, and those that Rust's lexer may have read otherwise than their author.

use std::collections::HashSet;

use lp_core::__private::work;
use lp_core::Rational;

use super::{Checker, Notation};
use crate::mistake::{Mistake, Place, Result};
use crate::syntax::{Expression, Name, Number, Source, StatementKind};
use crate::token::{Token, each_word};

/// Longer literals take seconds to convert in a macro, which runs unoptimised.
const MAX_DIGITS: usize = 50_000;

/// The work allowed for arithmetic on long literals: about a second's worth.
const MAX_WORK: u64 = 20_000_000;

const RUST_TYPES: [&str; 14] = [
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32",
    "f64",
];

pub struct Literals<'a> {
    work: u64,
    /// Whether their meaning is clear depends on which variables the model turns out to have.
    with_exponent: Vec<&'a Number<'a>>,
    with_type: Vec<&'a Number<'a>>,
    /// Whether `inf` occurs other than as a whole side of a comparison.
    is_inf_a_name: bool,
}

impl<'a> Literals<'a> {
    pub fn new(source: &Source) -> Self {
        let (mut words, mut sides) = (0, 0);
        for statement in &source.statements {
            each_word(statement.tokens, &mut |word| words += usize::from(word == "inf"));
            if let StatementKind::Constraint(constraint) = &statement.kind {
                sides += constraint
                    .comparison
                    .sides
                    .iter()
                    .filter(|side| is_inf(&side[0]).is_some())
                    .count();
            }
        }
        Self {
            work: 0,
            with_exponent: Vec::new(),
            with_type: Vec::new(),
            is_inf_a_name: words > sides,
        }
    }

    /// Counts an operation that gave `result`, if that is long.
    pub fn charge(&mut self, result: &Rational, place: impl Place) -> Result<()> {
        let cost = work(result) - 1;
        if cost > 0 && self.work + cost > MAX_WORK {
            return Err(Mistake::new(
                place,
                format!(
                    "the model's long numbers take more than {MAX_WORK} units of work to read, which is the limit"
                ),
                "scale the model down, or pass such numbers as `Rational` values in braces",
            ));
        }
        self.work += cost;
        Ok(())
    }

    /// Drops the doubts about a literal that has been reported.
    pub fn forget(&mut self, number: &Number) {
        self.with_exponent.retain(|noted| !std::ptr::eq(noted.token, number.token));
    }

    pub fn value(&mut self, number: &'a Number<'a>) -> Result<Rational> {
        let Number { digits, exponent, suffix, token, .. } = *number;
        if RUST_TYPES.contains(&suffix) {
            self.with_type.push(number);
        }
        if let ("", false, Ok(whole)) = (exponent, number.follows_point, digits.parse::<i32>()) {
            return Ok(whole.into());
        }
        if !exponent.is_empty() {
            self.with_exponent.push(number);
        }
        let help = "scale the model down, or pass the number as a `Rational` in braces";
        if digits.len() > MAX_DIGITS {
            let problem =
                format!("this number has more than {MAX_DIGITS} digits, which is the limit");
            return Err(Mistake::new(token, problem, help));
        }
        let point = if number.follows_point { "." } else { "" };
        let value = format!("{point}{digits}{exponent}").replace('_', "").parse();
        let value = value.map_err(|error| Mistake::new(token, error, help))?;
        self.charge(&value, token)?;
        Ok(value)
    }
}

/// Whether an expression is `inf` with any signs, and if so whether it is negative.
fn is_inf(expression: &Expression) -> Option<bool> {
    let (reference, is_negative) = expression.signed_reference()?;
    (reference.name.is_keyword("inf") && reference.tail.is_empty()).then_some(is_negative)
}

/// The error for `2e1`, where `rest` is the `e1`.
pub fn two_readings(number: &Number, variable: &str, rest: &str) -> Mistake {
    let Number { digits, exponent, token, .. } = *number;
    let value = format!("{digits}{exponent}").replace('_', "").parse::<Rational>();
    let value =
        value.map(|value| value.to_f64()).ok().filter(|value| (1e-20..1e20).contains(value));
    let value =
        value.map_or(format!("{digits} × 10^{}", &exponent[1..]), |value| value.to_string());
    Mistake::new(
        token,
        format!(
            "`{digits}{exponent}` could be the number {value}, or {digits} times a variable `{variable}`"
        ),
        format!("write `{digits} {rest}` for the variable, or write the number out in full"),
    )
}

impl<'a> Checker<'a> {
    /// Whether a side is an infinity, and if so whether it is `-inf`.
    pub(super) fn infinity(&self, side: &Expression) -> Option<bool> {
        let is_keyword = match self.notation {
            Notation::Textbook => !self.literals.is_inf_a_name,
            // Without a sign it is Rust, like any other undeclared name.
            Notation::Declared => side.tokens.len() > 1 && !self.positions.contains_key("inf"),
        };
        is_inf(side).filter(|_| is_keyword)
    }

    /// Refuses a name that ends a literal and can only be a misreading of it.
    pub(super) fn check_rust_suffix(&self, name: Name) -> Result<()> {
        let Some(literal) = name.token.literal() else { return Ok(()) };
        let is_digit = |byte: u8| byte.is_ascii_hexdigit() || byte == b'_';
        if let [b'0', b'x' | b'o' | b'b', digits @ ..] = literal.as_bytes()
            && digits.iter().copied().all(is_digit)
        {
            let problem = format!(
                "`{literal}` means 0 times `{}`, and no such variable is declared",
                name.text
            );
            return Err(Mistake::new(
                name.token,
                problem,
                format!("write the number in decimal, or as `{{{literal}}}`"),
            ));
        }
        Ok(())
    }

    /// Judges the literals that have two readings, now that the variables are known.
    pub(super) fn check_literals(
        &self,
        excused: &mut HashSet<&'a str>,
        mistakes: &mut Vec<Mistake>,
    ) {
        for number in &self.literals.with_exponent {
            let Number { exponent, suffix, .. } = **number;
            let whole = format!("{exponent}{suffix}");
            let letter = exponent.contains(['+', '-']).then(|| &exponent[..1]);
            let readings = [letter.unwrap_or(exponent), &whole];
            if let Some(variable) =
                readings.into_iter().find(|&name| self.positions.contains_key(name))
            {
                mistakes.push(two_readings(number, variable, &whole));
                excused.extend([letter.unwrap_or(exponent), suffix]);
            }
        }
        for &&Number { digits, exponent, suffix, token, .. } in &self.literals.with_type {
            let is_variable = self.positions.get(suffix).is_some_and(|&variable| {
                self.notation == Notation::Declared || self.notes[variable].usage.is_spelt_out
            });
            if !is_variable {
                mistakes.push(typed_literal(token, &format!("{digits}{exponent}"), suffix));
                excused.insert(suffix);
            }
        }
    }
}

fn typed_literal(token: &Token, number: &str, suffix: &str) -> Mistake {
    let number = number.trim_end_matches('_');
    Mistake::new(
        token,
        format!(
            "a number in a model is exact and has no type, and there is no variable `{suffix}`"
        ),
        format!("write `{number}`, or `{number} {suffix}` for a variable of that name"),
    )
}
