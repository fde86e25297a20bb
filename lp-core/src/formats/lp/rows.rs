//! Sums of terms, and the rows made of them.

use super::keyword;
use super::lexer::{Kind, LP_SOLVE, Lexer};
use super::parser::Parser;
use crate::formats::ReadError;
use crate::formats::error::quoted;
use crate::formats::numeral::Extended;
use crate::model::{Interval, Relation, merge_terms};
use crate::number::{Rational, Term};

#[derive(Default)]
pub(super) struct Sum {
    /// Not merged, and with any zeros. Each variable first appears where it was written.
    pub terms: Vec<Term>,
    pub constant: Rational,
}

impl Sum {
    /// Adds a multiple of a variable, or else a constant.
    fn add(&mut self, variable: Option<usize>, coefficient: Rational) {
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
    pub relation: Relation,
    pub value: Extended,
    pub at: &'a str,
}

/// A row's terms, and their one or two comparisons.
type Comparisons<'a> = (Sum, Side<'a>, Option<Side<'a>>);

const RIGHT_SIDE: &str = "the right-hand side is a single number; move every variable to the left \
                          of the comparison, and start each row on a new line";

/// The relation with its two sides exchanged.
pub(super) fn mirrored(relation: Relation) -> Relation {
    match relation {
        Relation::AtMost => Relation::AtLeast,
        Relation::AtLeast => Relation::AtMost,
        other => other,
    }
}

impl<'a> Parser<'_, 'a> {
    fn at_sign(&self) -> bool {
        matches!(self.token.kind, Kind::Plus | Kind::Minus)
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
        let mut has_term = matches!(self.token.kind, Kind::Name | Kind::Number | Kind::Infinity);
        while has_term || self.at_sign() {
            has_term = false;
            let is_negative = self.signs()?;
            let size = match self.token.kind {
                Kind::Name => Rational::ONE,
                Kind::Number | Kind::Infinity => {
                    let size = self.source.number(self.token.text)?;
                    self.advance()?;
                    size
                }
                _ => return Err(self.expected("a number or a variable after the sign")),
            };
            let coefficient = if is_negative { -size } else { size };
            let index = (self.token.kind == Kind::Name).then(|| self.variable()).transpose()?;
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

    /// Reads a signed number or infinity, and gives it with its place.
    pub fn value(&mut self) -> Result<(Extended, &'a str), ReadError> {
        let is_negative = self.signs()?;
        let value = match self.token.kind {
            Kind::Infinity => Extended::infinity(is_negative),
            Kind::Number => {
                let size = self.source.number(self.token.text)?;
                self.source.limit(if is_negative { -size } else { size }, self.token.text)
            }
            _ => return Err(self.expected("a number")),
        };
        Ok((value, self.advance()?))
    }

    pub fn comparison(&mut self, expected: &str) -> Result<Relation, ReadError> {
        let Kind::Comparison(relation) = self.token.kind else {
            return Err(self.expected(expected));
        };
        self.advance()?;
        Ok(relation)
    }

    /// Reads the number after a comparison.
    pub fn right_side(&mut self, relation: Relation) -> Result<Side<'a>, ReadError> {
        let (first, _) = self.look_past_signs()?;
        if first == Kind::Name {
            self.signs()?;
            return Err(self.source.malformed(self.token.text, RIGHT_SIDE));
        }
        let (value, at) = self.value()?;
        let next = self.token;
        if next.kind == Kind::Name && next.text.starts_with(';') && !next.starts_line {
            return Err(self.source.malformed(next.text, LP_SOLVE));
        }
        if next.kind == Kind::Name
            && self.source.offset(next.text) == self.source.offset(at) + at.len()
        {
            return Err(self.source.malformed(next.text, RIGHT_SIDE));
        }
        Ok(Side { relation, value, at })
    }

    /// Reads the `<= 4` that may close `2 <= x`.
    pub fn closing_side(&mut self, opening: &Side<'a>) -> Result<Option<Side<'a>>, ReadError> {
        let Kind::Comparison(relation) = self.token.kind else { return Ok(None) };
        if relation == Relation::Equal || relation != mirrored(opening.relation) {
            let message = "a range has two `<=` or two `>=`, as in `2 <= x + y <= 4`";
            return Err(self.source.malformed(self.token.text, message));
        }
        self.advance()?;
        self.right_side(relation).map(Some)
    }

    /// Sets the ends of `interval` that `side` names.
    pub fn restrict(&self, interval: &mut Interval, side: &Side<'a>) -> Result<(), ReadError> {
        if side.relation != Relation::AtMost {
            interval.lower = self.source.lower_end(&side.value, side.at)?;
        }
        if side.relation != Relation::AtLeast {
            interval.upper = self.source.upper_end(&side.value, side.at)?;
        }
        Ok(())
    }

    /// The kind of the first token that is not a sign, and a lexer placed after it.
    fn look_past_signs(&self) -> Result<(Kind, Lexer<'a>), ReadError> {
        let (mut kind, mut lexer) = (self.token.kind, self.lexer.clone());
        while matches!(kind, Kind::Plus | Kind::Minus) {
            kind = lexer.next(self.source)?.kind;
        }
        Ok((kind, lexer))
    }

    /// After `3 <=`, whether a lone number ends the row, as opposed to starting its terms.
    fn at_lone_value(&mut self) -> Result<bool, ReadError> {
        let (kind, mut lexer) = self.look_past_signs()?;
        if kind != Kind::Number {
            return Ok(kind == Kind::Infinity);
        }
        let next = lexer.next(self.source)?;
        if matches!(next.kind, Kind::Label | Kind::Section(_) | Kind::EndOfFile) {
            return Ok(true);
        }
        let ends_line = next.starts_line && !self.token.starts_line;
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
        let label = if self.token.kind == Kind::Label { Some(self.advance()?) } else { None };
        match label {
            Some(label) => self.source.check_name(label)?,
            None => self.check_unlabelled_start()?,
        }
        let (mut sum, first, second) = match label {
            Some(label) if self.token.starts_line && keyword::word(label).is_some() => {
                self.comparisons_under_keyword(label)
            }
            _ => self.comparisons(),
        }?;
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
        sum.terms.shrink_to_fit();
        let data = &mut self.draft.data;
        let index = data.push_row(sum.terms, sides.shifted(&-sum.constant), self.draft.stamp);
        if second.is_none() {
            data.relations[index] = first.relation;
        }
        self.labels.push(label);
        Ok(())
    }

    /// `Bounds:` on a line of its own is a label, though it was probably meant to start a section.
    fn comparisons_under_keyword(&mut self, label: &'a str) -> Result<Comparisons<'a>, ReadError> {
        let message = format!("{} has a colon, so it is the label of a row", quoted(label));
        let row = self.comparisons().map_err(|error| {
            self.source.malformed(label, &format!("{message}, which is faulty at {error}"))
        })?;
        self.source.warn("keywords", label, &|| format!("{message}, and starts no section"));
        Ok(row)
    }

    /// A row ends after its number, so in `x >= 2 y` the `y` would start the next row. That is
    /// believed only if the new row's own comparison is on the same line.
    fn check_unlabelled_start(&mut self) -> Result<(), ReadError> {
        if self.token.starts_line || self.labels.is_empty() {
            return Ok(());
        }
        let (mut lexer, mut next) = (self.lexer.clone(), self.token);
        while !next.starts_line
            && !matches!(next.kind, Kind::Comparison(_) | Kind::Label | Kind::EndOfFile)
        {
            next = lexer.next(self.source)?;
            if !next.starts_line && matches!(next.kind, Kind::Comparison(_)) {
                self.source.warn("rows that share a line", self.token.text, &|| {
                    let start = quoted(self.token.text);
                    format!("a row ends after its number, so {start} starts another on this line")
                });
                return Ok(());
            }
        }
        Err(self.source.malformed(self.token.text, RIGHT_SIDE))
    }

    /// Reads `x <= 4`, `4 >= x` or `2 <= x <= 4`.
    fn comparisons(&mut self) -> Result<Comparisons<'a>, ReadError> {
        const EXPECTED: &str = "`+`, `-` or a comparison such as `<=`";
        let start = self.token;
        if self.look_past_signs()?.0 == Kind::Infinity {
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
        let (relation, value) = (mirrored(relation), self.source.limit(sum.constant, start.text));
        self.terms_after(Side { relation, value, at: start.text })
    }

    fn terms_after(&mut self, opening: Side<'a>) -> Result<Comparisons<'a>, ReadError> {
        if !self.at_sign() && !matches!(self.token.kind, Kind::Name | Kind::Number) {
            return Err(self.expected("a number or a variable"));
        }
        let sum = self.sum()?;
        let closing = self.closing_side(&opening)?;
        Ok((sum, opening, closing))
    }
}
