//! The BOUNDS section, and the bounds that MPS implies.

use super::fields::{Fields, require_absent};
use crate::formats::ReadError;
use crate::formats::assumptions::Place;
use crate::formats::draft::{Draft, clip_to_binary};
use crate::formats::error::quoted;
use crate::formats::numeral::{Extended, is_number};
use crate::formats::source::Source;
use crate::number::Rational;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BoundType {
    Lower,
    Upper,
    Fixed,
    IntegerLower,
    IntegerUpper,
    Free,
    NoLower,
    NoUpper,
    Binary,
}

impl BoundType {
    pub fn read(source: &Source<'_>, field: &str) -> Result<Self, ReadError> {
        let code = field.as_bytes().try_into().map(|code: [u8; 2]| code.map(|c| c & !0x20));
        Ok(match &code.unwrap_or_default() {
            b"LO" => Self::Lower,
            b"UP" => Self::Upper,
            b"FX" => Self::Fixed,
            b"LI" => Self::IntegerLower,
            b"UI" => Self::IntegerUpper,
            b"FR" => Self::Free,
            b"MI" => Self::NoLower,
            b"PL" => Self::NoUpper,
            b"BV" => Self::Binary,
            b"SC" => return Err(source.unsupported(field, "semi-continuous variables (SC)")),
            b"SI" => return Err(source.unsupported(field, "semi-integer variables (SI)")),
            _ => {
                let message = "expected the type of a bound: LO, UP, FX, FR, MI, PL, BV, LI or UI";
                return Err(source.malformed(field, message));
            }
        })
    }

    fn needs_value(self) -> bool {
        !matches!(self, Self::Free | Self::NoLower | Self::NoUpper | Self::Binary)
    }

    /// Whether the words after the type, on a free line, start with the name of a set.
    pub fn has_set(self, words: &[&str], draft: &Draft<'_>) -> bool {
        match words {
            [] | [_] => false,
            [_, last] if self.needs_value() => !is_number(last) && draft.find(last).is_some(),
            [_, last] => !is_number(last) || draft.find(last).is_some(),
            _ => true,
        }
    }

    /// Applies one line of BOUNDS.
    pub fn apply<'a>(
        self,
        source: &mut Source<'a>,
        draft: &mut Draft<'a>,
        fields: &Fields<'a>,
    ) -> Result<(), ReadError> {
        let [(column, value), (extra, extra_value)] = fields.pairs;
        require_absent(source, &[extra, extra_value])?;
        if column.is_empty() {
            return Err(source.malformed(column, "expected the name of a column"));
        }
        if value.is_empty() && self.needs_value() {
            return Err(source.malformed(value, "expected the value of the bound"));
        }
        // The other types may carry a value, which means nothing.
        let bound = match self.needs_value() || !value.is_empty() && !is_number(value) {
            true => source.extended(value)?,
            false => Extended::PlusInfinity,
        };
        let index = column_or_new(source, draft, column)?;
        draft.note_dropped(Place::Variable(index), &bound);
        let (variable, stated) = (&mut draft.data.variables[index], &mut draft.stated[index]);
        let (lower, upper) = match self {
            Self::Lower | Self::IntegerLower => (Some(bound), None),
            Self::Upper | Self::IntegerUpper => (None, Some(bound)),
            Self::Fixed => (Some(bound.clone()), Some(bound)),
            Self::Free => (Some(Extended::MinusInfinity), Some(Extended::PlusInfinity)),
            Self::NoLower => (Some(Extended::MinusInfinity), None),
            Self::NoUpper => (None, Some(Extended::PlusInfinity)),
            // Gurobi and Xpress write a fixed binary as FX and then BV.
            Self::Binary => {
                clip_to_binary(&mut variable.bounds);
                (stated.lower, stated.upper) = (Some(column), Some(column));
                (None, None)
            }
        };
        variable.is_integer |=
            matches!(self, Self::IntegerLower | Self::IntegerUpper | Self::Binary);
        let mut is_repeated = false;
        if let Some(lower) = lower {
            variable.bounds.lower = source.lower_end(&lower, value)?;
            is_repeated |= stated.lower.replace(column).is_some();
        }
        if let Some(upper) = upper {
            variable.bounds.upper = source.upper_end(&upper, value)?;
            is_repeated |= stated.upper.replace(column).is_some();
        }
        if is_repeated {
            source.warn("repeated bounds", column, &|| {
                format!("a bound of {} is repeated; the last one is used", quoted(column))
            });
        }
        Ok(())
    }
}

fn column_or_new<'a>(
    source: &mut Source<'a>,
    draft: &mut Draft<'a>,
    column: &'a str,
) -> Result<usize, ReadError> {
    if let Some(index) = draft.find(column) {
        return Ok(index);
    }
    source.warn("columns made by BOUNDS", column, &|| {
        format!("{} is not in COLUMNS, so it is a new variable in no row", quoted(column))
    });
    draft.declare(source, column)
}

/// Applies the two defaults that depend on which bounds were given.
pub(super) fn imply_bounds<'a>(source: &mut Source<'a>, draft: &mut Draft<'a>) {
    for (index, (variable, stated)) in
        draft.data.variables.iter_mut().zip(&draft.stated).enumerate()
    {
        let is_negative = variable.bounds.upper.as_ref().is_some_and(Rational::is_negative);
        match (stated.lower, stated.upper) {
            (None, None) if variable.is_integer => {
                variable.bounds.upper = Some(Rational::ONE);
                draft.assumptions.implied_binaries.push(index);
            }
            (None, Some(column)) if is_negative => {
                variable.bounds.lower = None;
                source.warn("negative upper bounds", column, &|| {
                    format!(
                        "{} has a negative upper bound and no lower bound, so its lower bound is \
                         -infinity; give it MI or LO, since programs disagree",
                        quoted(column)
                    )
                });
            }
            _ => {}
        }
    }
}
