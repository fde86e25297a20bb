//! The sections that restrict single variables: Bounds, Generals and Binaries.

use super::keyword::Section;
use super::lexer::Kind;
use super::parser::Parser;
use super::rows::{Side, mirrored};
use crate::formats::ReadError;
use crate::formats::error::quoted;
use crate::model::{Interval, Relation};
use crate::number::Rational;

impl<'a> Parser<'_, 'a> {
    /// In `bin free`, a variable called `bin` is meant, not a binary variable called `free`.
    pub fn is_free_keyword(&mut self) -> bool {
        let is_free = self.draft.find(self.token.text).is_some()
            && self
                .lexer
                .clone()
                .next(self.source)
                .is_ok_and(|next| !next.starts_line && next.text.eq_ignore_ascii_case("free"));
        if is_free {
            self.token.kind = Kind::Name;
        }
        is_free
    }

    /// A new name here is lawful, but a misspelt one would leave the real variable unrestricted.
    fn restricted_variable(&mut self) -> Result<usize, ReadError> {
        let (name, known) = (self.token.text, self.draft.stated.len());
        let index = self.variable()?;
        if index == known {
            self.source.warn("variables in no row", name, &|| {
                let name = quoted(name);
                format!("{name} is not in the objective or a row above, so it is a new variable")
            });
        }
        Ok(index)
    }

    /// Reads `x free`, `x <= u`, `l <= x` or `l <= x <= u`, in either direction.
    pub fn bound(&mut self) -> Result<(), ReadError> {
        if self.token.kind == Kind::Name {
            let (name, index) = (self.token.text, self.restricted_variable()?);
            if self.token.kind == Kind::Name && self.token.text.eq_ignore_ascii_case("free") {
                return self.free(name, index);
            }
            let relation = self.comparison("a comparison or `free`: a bound is on one variable")?;
            let side = self.right_side(relation)?;
            return self.set_bound(index, &side);
        }
        let (value, at) = self.value()?;
        let relation =
            self.comparison("a comparison: a bound is on a variable with no coefficient")?;
        let opening = Side { relation: mirrored(relation), value, at };
        let index = self.restricted_variable()?;
        self.set_bound(index, &opening)?;
        self.closing_side(&opening)?.map_or(Ok(()), |closing| self.set_bound(index, &closing))
    }

    fn set_bound(&mut self, index: usize, side: &Side<'a>) -> Result<(), ReadError> {
        let mut bounds = self.draft.data.variables[index].bounds.clone();
        self.restrict(&mut bounds, side)?;
        self.draft.data.variables[index].bounds = bounds;
        let stated = &mut self.draft.stated[index];
        if side.relation != Relation::AtMost {
            stated.lower = Some(side.at);
        }
        if side.relation != Relation::AtLeast {
            stated.upper = Some(side.at);
        }
        Ok(())
    }

    /// CBC writes `(-inf, 5]` as `x <= 5` and then `x free`, so an upper bound stays.
    fn free(&mut self, name: &'a str, index: usize) -> Result<(), ReadError> {
        let bounds = &mut self.draft.data.variables[index].bounds;
        bounds.lower = None;
        self.draft.stated[index].lower = Some(name);
        if let Some(upper) = &bounds.upper {
            self.source.warn("free variables with upper bounds", name, &|| {
                format!(
                    "{} is made free, but keeps its upper bound of {}; some programs drop it",
                    quoted(name),
                    upper.brief()
                )
            });
        }
        self.advance().map(drop)
    }

    /// Reads one name under Generals or Binaries.
    pub fn integer(&mut self, section: Section) -> Result<(), ReadError> {
        let index = self.restricted_variable()?;
        self.draft.data.variables[index].is_integer = true;
        if section == Section::Binaries {
            self.binaries.push(index);
        }
        Ok(())
    }

    pub fn clip_binaries(&mut self) {
        for &index in &self.binaries {
            let Interval { lower, upper } = &mut self.draft.data.variables[index].bounds;
            *lower = lower.take().max(Some(Rational::ZERO));
            *upper = Some(upper.take().map_or(Rational::ONE, |upper| upper.min(Rational::ONE)));
        }
    }
}
