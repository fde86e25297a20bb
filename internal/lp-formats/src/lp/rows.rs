//! Sums of terms, and the rows made of them.

use lp_number::{Rational, Term, merge_terms};
use lp_proof::{Interval, Place};

use super::dialect::{Dialect, is_lindo_label};
use super::keyword::{self, Section};
use super::lexer::{Kind, LP_SOLVE, Lexer};
use super::parser::Parser;
use crate::builder::Comparison;
use crate::error::ReadError;
use crate::numeral::{Extended, has_exponent};
use crate::text::quoted;

#[derive(Default)]
pub(super) struct Sum {
    /// Not yet merged, and with any zeros. Each variable first appears where it was written.
    pub terms: Vec<Term>,
    pub constant: Rational,
    has_constant: bool,
    /// Whether a constant was written with an exponent.
    has_exponent: bool,
    /// How many terms were left when they were last merged.
    merged: usize,
}

impl Sum {
    /// Adds a multiple of a variable, or else a constant.
    fn add(&mut self, variable: Option<usize>, coefficient: Rational) {
        // A long sum of few variables is merged as it grows, to bound its memory.
        if variable.is_some() && self.terms.len() >= (2 * self.merged).max(1 << 16) {
            merge_terms(&mut self.terms);
            self.merged = self.terms.len();
        }
        match variable {
            Some(index) => self.terms.push(Term { index, coefficient }),
            None => self.constant += coefficient,
        }
    }
}

/// The `Rational::work` of about 200 digits. Longer numbers are added last, since one of them at
/// the head of a sum would make every later addition slow.
const LONG_NUMBER: u64 = 200;

/// One comparison of some terms with a number, as in `terms <= 4`.
pub(super) struct Side<'a> {
    pub relation: Comparison,
    pub value: Extended,
    pub at: &'a str,
}

/// A row's terms, and their one or two comparisons.
type Comparisons<'a> = (Sum, Side<'a>, Option<Side<'a>>);

const RIGHT_SIDE: &str = "the right-hand side is a single number; move every variable to the left \
                          of the comparison, and start each row on a new line";

/// The relation with its two sides exchanged.
pub(super) fn mirrored(relation: Comparison) -> Comparison {
    match relation {
        Comparison::AtMost => Comparison::AtLeast,
        Comparison::AtLeast => Comparison::AtMost,
        Comparison::Equal => Comparison::Equal,
    }
}

impl<'a> Parser<'_, 'a> {
    fn at_sign(&self) -> bool {
        self.token.kind.is_sign()
    }

    /// Uses up any signs, and tells whether their product is negative.
    fn signs(&mut self) -> Result<bool, ReadError> {
        let mut is_negative = false;
        while self.at_sign() {
            is_negative ^= self.token.kind == Kind::Minus;
            self.advance()?;
        }
        Ok(is_negative)
    }

    /// Reads terms until one lacks a sign. There may be none.
    pub fn sum(&mut self) -> Result<Sum, ReadError> {
        let (mut sum, mut long) = (Sum::default(), Sum::default());
        let mut has_term = matches!(self.token.kind, Kind::Name | Kind::Number | Kind::NonFinite);
        while has_term || self.at_sign() {
            has_term = false;
            let is_negative = self.signs()?;
            if self.token.kind == Kind::NonFinite && !self.precedes_name() {
                self.take_non_finite_as_name(false);
            }
            let written = self.token.text;
            let size = match self.token.kind {
                Kind::Name => Rational::ONE,
                Kind::Number | Kind::NonFinite => {
                    let size = self.source.number(self.token.text)?;
                    self.advance()?;
                    self.take_non_finite_as_name(true);
                    size
                }
                _ => return Err(self.expected("a number or a variable after the sign")),
            };
            let coefficient = if is_negative { -size } else { size };
            let index = (self.token.kind == Kind::Name).then(|| self.variable()).transpose()?;
            sum.has_constant |= index.is_none();
            sum.has_exponent |= index.is_none() && has_exponent(written);
            if coefficient.work() > LONG_NUMBER {
                sum.add(index, Rational::ZERO);
                long.add(index, coefficient);
            } else {
                sum.add(index, coefficient);
            }
        }
        sum.terms.append(&mut long.terms);
        sum.constant += long.constant;
        Ok(sum)
    }

    /// Whether a name follows the token, which is then its coefficient.
    fn precedes_name(&self) -> bool {
        let is_name = |text| !keyword::starts_rows(text) && keyword::word(text).is_none();
        let next = self.lexer().next(self.source);
        next.is_ok_and(|next| next.kind == Kind::Name && is_name(next.text))
    }

    /// Reads a signed number or infinity, and gives it with its place.
    pub fn value(&mut self) -> Result<(Extended, &'a str), ReadError> {
        let is_negative = self.signs()?;
        let value = match self.token.kind {
            Kind::NonFinite => {
                self.source.extended(self.token.text)?;
                Extended::infinity(is_negative)
            }
            Kind::Number => {
                let size = self.source.number(self.token.text)?;
                let (value, at) = (if is_negative { -size } else { size }, self.token.text);
                self.source.limit(value, has_exponent(at), at)
            }
            _ => return Err(self.expected("a number")),
        };
        Ok((value, self.advance()?))
    }

    pub fn comparison(&mut self, expected: &str) -> Result<Comparison, ReadError> {
        let Kind::Comparison(relation) = self.token.kind else {
            return Err(self.expected(expected));
        };
        self.advance()?;
        Ok(relation)
    }

    /// Reads the number after a comparison.
    pub fn right_side(&mut self, relation: Comparison) -> Result<Side<'a>, ReadError> {
        let (first, _) = self.look_past_signs()?;
        if first == Kind::Name {
            self.signs()?;
            return Err(self.source.malformed(self.token.text, RIGHT_SIDE));
        }
        let (value, at) = self.value()?;
        let next = self.token;
        if next.kind == Kind::Name && next.text.starts_with(';') && !next.starts_line() {
            return Err(self.source.malformed(next.text, LP_SOLVE));
        }
        if next.kind == Kind::Name
            && self.source.offset(next.text) == self.source.offset(at) + at.len()
        {
            return Err(self.source.malformed(next.text, RIGHT_SIDE));
        }
        Ok(Side { relation, value, at })
    }

    /// CPLEX's `b = 1 <- x >= 3`, whose arrow reads as `<` and `-`.
    fn refuse_reverse_indicator(&self) -> Result<(), ReadError> {
        let at = self.source.offset(self.token.text);
        match self.source.text[at..].starts_with("<- ") {
            true => Err(self.source.unsupported(self.token.text, "indicator constraints")),
            false => Ok(()),
        }
    }

    /// Reads the `<= 4` that may close `2 <= x`.
    pub fn closing_side(&mut self, opening: &Side<'a>) -> Result<Option<Side<'a>>, ReadError> {
        let Kind::Comparison(relation) = self.token.kind else { return Ok(None) };
        if relation == Comparison::Equal || relation != mirrored(opening.relation) {
            let message = "a range has two `<=` or two `>=`, as in `2 <= x + y <= 4`";
            return Err(self.source.malformed(self.token.text, message));
        }
        self.advance()?;
        self.right_side(relation).map(Some)
    }

    /// Sets the ends of `interval` that `side` names.
    pub fn restrict(&self, interval: &mut Interval, side: &Side<'a>) -> Result<(), ReadError> {
        if side.relation != Comparison::AtMost {
            interval.lower = self.source.lower_end(&side.value, side.at)?;
        }
        if side.relation != Comparison::AtLeast {
            interval.upper = self.source.upper_end(&side.value, side.at)?;
        }
        Ok(())
    }

    /// The kind of the first token that is not a sign, and a lexer placed after it.
    fn look_past_signs(&self) -> Result<(Kind, Lexer<'a>), ReadError> {
        let (mut kind, mut lexer) = (self.token.kind, self.lexer());
        while matches!(kind, Kind::Plus | Kind::Minus) {
            kind = lexer.next(self.source)?.kind;
        }
        Ok((kind, lexer))
    }

    /// After `3 <=`, whether a lone number ends the row, as opposed to starting its terms.
    fn at_lone_value(&mut self) -> Result<bool, ReadError> {
        let (kind, mut lexer) = self.look_past_signs()?;
        if kind != Kind::Number {
            let is_term = |next: Kind| next.is_sign() || matches!(next, Kind::Comparison(_));
            let mut next = || lexer.next(self.source);
            return Ok(kind == Kind::NonFinite
                && !next().is_ok_and(|next| !next.starts_line() && is_term(next.kind)));
        }
        let next = lexer.next(self.source)?;
        if matches!(next.kind, Kind::Label | Kind::Section(_) | Kind::EndOfFile) {
            return Ok(true);
        }
        let ends_line = next.starts_line() && !self.token.starts_line();
        if ends_line && matches!(next.kind, Kind::Name | Kind::Plus | Kind::Minus) {
            self.source.warn("rows without variables", self.token.text, &|| {
                "this row compares two numbers, and the next line starts another; if they are one \
                 range, join the lines"
                    .into()
            });
        }
        Ok(ends_line)
    }

    pub fn row(&mut self) -> Result<(), ReadError> {
        let label = self.label()?;
        if label.is_none() {
            self.check_unlabelled_start()?;
        }
        self.labels.push(self.source, label)?;
        let (mut sum, first, second) = match label {
            Some(label) if self.token.starts_line() && keyword::word(label).is_some() => {
                self.comparisons_under_keyword(label)
            }
            _ => self.comparisons(),
        }?;
        self.check_under_bounds_label(&sum, [Some(&first), second.as_ref()])?;
        if sum.has_constant && self.lexer().dialect == Dialect::Gurobi {
            let message = "a number among this row's terms could be a variable's name, since \
                           Gurobi wrote the file; move a constant to the right, or rename the \
                           variable, or write the model as MPS";
            return Err(self.source.malformed(first.at, message));
        }
        let mut sides = Interval::FREE;
        self.restrict(&mut sides, &first)?;
        if let Some(second) = &second {
            self.restrict(&mut sides, second)?;
        }
        if sides.is_crossed() {
            let message = || "the sides of this range cross, so the model is infeasible".into();
            self.source.warn("crossed ranges", first.at, &message);
        }
        merge_terms(&mut sum.terms);
        for side in [Some(&first), second.as_ref()].into_iter().flatten() {
            if let Extended::Huge(limit) = &side.value {
                let limit = Extended::Huge(limit - &sum.constant);
                self.builder.note_dropped(Place::Row(self.builder.problem.rows.len()), &limit);
            }
        }
        let comparison = second.is_none().then_some(first.relation);
        self.builder.push_new_row(sum.terms, sides.shifted(&-sum.constant), comparison);
        Ok(())
    }

    /// `Bounds:` on a line of its own is a label, though it was probably meant to start a section.
    fn comparisons_under_keyword(&mut self, label: &'a str) -> Result<Comparisons<'a>, ReadError> {
        let message = format!("{} has a colon, so it is the label of a row", quoted(label));
        let row = self.comparisons().map_err(|error| {
            self.source.malformed(label, &format!("{message}, which is faulty at {error}"))
        })?;
        self.source.warn("keywords", label, &|| format!("{message}, and starts no section"));
        self.bounds_label = Some(label).filter(|_| keyword::word(label) == Some(Section::Bounds));
        Ok(row)
    }

    /// Under the label `Bounds:`, `x >= -4` means one thing as a row and another as a bound.
    fn check_under_bounds_label(
        &self,
        sum: &Sum,
        sides: [Option<&Side<'a>>; 2],
    ) -> Result<(), ReadError> {
        let Some(label) = self.bounds_label else { return Ok(()) };
        let lowers =
            |side: &Side<'_>| side.relation != Comparison::AtMost && side.value.is_negative();
        if matches!(&sum.terms[..], [term] if term.coefficient == 1)
            && sides.into_iter().flatten().any(lowers)
        {
            let message = format!(
                "{} has a colon, so the lines below would be rows, which leave each variable at \
                 least 0; remove the colon, or rename the row",
                quoted(label)
            );
            return Err(self.source.malformed(label, &message));
        }
        Ok(())
    }

    /// A row ends after its number, so in `x >= 2 y` the `y` would start the next row. That is
    /// believed only if the new row's own comparison is on the same line.
    fn check_unlabelled_start(&mut self) -> Result<(), ReadError> {
        self.refuse_lindo_label()?;
        if self.token.kind == Kind::Name {
            self.check_for_header()?;
        }
        if self.token.starts_line() || self.builder.problem.rows.is_empty() {
            return Ok(());
        }
        self.refuse_reverse_indicator()?;
        let is_expected = self.tokens.headers.is_header_line() && !self.at_sign();
        let (mut lexer, mut next) = (self.lexer(), self.token);
        while !next.starts_line()
            && !matches!(next.kind, Kind::Comparison(_) | Kind::Label | Kind::EndOfFile)
        {
            next = lexer.next(self.source)?;
            if !next.starts_line() && matches!(next.kind, Kind::Comparison(_)) {
                if !is_expected {
                    self.source.warn("rows that share a line", self.token.text, &|| {
                        let start = quoted(self.token.text);
                        format!(
                            "a row ends after its number, so {start} starts another on this line"
                        )
                    });
                }
                return Ok(());
            }
        }
        Err(self.source.malformed(self.token.text, RIGHT_SIDE))
    }

    /// `2) -x + y < 4` would otherwise have a variable called `)`.
    fn refuse_lindo_label(&self) -> Result<(), ReadError> {
        let name = match self.token.kind {
            Kind::Number => self.lexer().next(self.source)?,
            _ => self.token,
        };
        let is_new = || self.builder.find(name.text).is_none();
        if name.kind == Kind::Name && !self.is_generated && is_lindo_label(name.text) && is_new() {
            let message = "a label ends in `:`, and in `)` only in a file that is all LINDO";
            return Err(self.source.malformed(name.text, message));
        }
        Ok(())
    }

    /// Whether the row starts with the limit of `-inf <= x`, and not with a variable called `inf`.
    fn at_infinite_limit(&self) -> Result<bool, ReadError> {
        let (kind, mut lexer) = self.look_past_signs()?;
        if kind != Kind::NonFinite || !matches!(lexer.next(self.source)?.kind, Kind::Comparison(_))
        {
            return Ok(false);
        }
        let mut token = lexer.next(self.source)?;
        while token.kind.is_sign() {
            token = lexer.next(self.source)?;
        }
        if token.kind != Kind::Number {
            return Ok(true);
        }
        let next = lexer.next(self.source)?;
        Ok(!next.starts_line() && (next.kind == Kind::Name || next.kind.is_sign()))
    }

    /// Reads `x <= 4`, `4 >= x` or `2 <= x <= 4`.
    fn comparisons(&mut self) -> Result<Comparisons<'a>, ReadError> {
        const EXPECTED: &str = "`+`, `-` or a comparison such as `<=`";
        let start = self.token;
        if self.at_infinite_limit()? {
            let (value, at) = self.value()?;
            let relation = mirrored(self.comparison(EXPECTED)?);
            return self.terms_after(Side { relation, value, at });
        }
        let sum = self.sum()?;
        let relation = self.comparison(EXPECTED)?;
        let is_empty = matches!(start.kind, Kind::Comparison(_));
        if is_empty || !sum.terms.is_empty() || self.at_lone_value()? {
            return Ok((sum, self.right_side(relation)?, None));
        }
        let value = self.source.limit(sum.constant, sum.has_exponent, start.text);
        self.terms_after(Side { relation: mirrored(relation), value, at: start.text })
    }

    fn terms_after(&mut self, opening: Side<'a>) -> Result<Comparisons<'a>, ReadError> {
        if !self.at_sign()
            && !matches!(self.token.kind, Kind::Name | Kind::Number | Kind::NonFinite)
        {
            return Err(self.expected("a number or a variable"));
        }
        let sum = self.sum()?;
        let closing = self.closing_side(&opening)?;
        Ok((sum, opening, closing))
    }
}
