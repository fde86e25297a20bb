//! The rows of an MPS file, as ROWS, COLUMNS, RHS and RANGES fill them in.

use std::collections::HashMap;

use crate::formats::ReadError;
use crate::formats::assumptions::Place;
use crate::formats::draft::Draft;
use crate::formats::error::quoted;
use crate::formats::numeral::Extended;
use crate::formats::source::Source;
use crate::model::{Interval, Relation};
use crate::number::{Rational, Term};

pub(super) struct MpsRow<'a> {
    name: &'a str,
    /// `None` for an N row.
    relation: Option<Relation>,
    pub terms: Vec<Term>,
    /// The fields that hold these two, read once it is known which row is the objective.
    pub rhs: Option<&'a str>,
    pub range: Option<&'a str>,
}

#[derive(Default)]
pub(super) struct Rows<'a> {
    list: Vec<MpsRow<'a>>,
    positions: HashMap<&'a str, usize>,
    /// The name under OBJNAME.
    pub objective: Option<&'a str>,
    /// The program that a comment names as the writer, if it takes the objective's RHS for `+v`.
    pub contrary_writer: Option<&'static str>,
}

impl<'a> Rows<'a> {
    pub fn contains(&self, name: &str) -> bool {
        self.positions.contains_key(name)
    }

    pub fn declare(
        &mut self,
        source: &mut Source<'a>,
        kind: &'a str,
        name: &'a str,
    ) -> Result<(), ReadError> {
        let relation = match kind {
            "N" | "n" => None,
            "L" | "l" => Some(Relation::AtMost),
            "G" | "g" => Some(Relation::AtLeast),
            "E" | "e" => Some(Relation::Equal),
            _ => return Err(source.malformed(kind, "expected the type of a row: N, L, G or E")),
        };
        if name.is_empty() {
            return Err(source.malformed(name, "expected the name of the row after its type"));
        }
        source.check_name(name)?;
        if self.positions.insert(name, self.list.len()).is_some() {
            let message = format!("the row {} is declared twice; rename one", quoted(name));
            return Err(source.malformed(name, &message));
        }
        self.list.push(MpsRow { name, relation, terms: Vec::new(), rhs: None, range: None });
        Ok(())
    }

    fn position(&self, source: &Source<'a>, name: &str) -> Result<usize, ReadError> {
        self.positions.get(name).copied().ok_or_else(|| {
            let advice = match name {
                "MARKER" => "a marker's words need their quotes, as in `'MARKER' 'INTORG'`",
                _ => "declare it under ROWS",
            };
            source.malformed(name, &format!("unknown row {}; {advice}", quoted(name)))
        })
    }

    pub fn get(&mut self, source: &Source<'a>, name: &str) -> Result<&mut MpsRow<'a>, ReadError> {
        let position = self.position(source, name)?;
        Ok(&mut self.list[position])
    }

    fn objective_position(&self, source: &Source<'a>) -> Result<Option<usize>, ReadError> {
        let Some(name) = self.objective else {
            return Ok(self.list.iter().position(|row| row.relation.is_none()));
        };
        let position = self.position(source, name)?;
        match self.list[position].relation {
            None => Ok(Some(position)),
            Some(_) => Err(source.malformed(name, "OBJNAME must name a row of type N")),
        }
    }

    /// Moves the objective and the rows into the model.
    pub fn finish(self, source: &mut Source<'a>, draft: &mut Draft<'a>) -> Result<(), ReadError> {
        let objective = self.objective_position(source)?;
        for (position, mut row) in self.list.into_iter().enumerate() {
            row.terms.retain(|term| !term.coefficient.is_zero());
            if let Some(relation) = row.relation {
                let sides = row.sides(source, draft, relation)?;
                let index = draft.data.push_row(row.terms, sides, draft.stamp);
                draft.data.row_names.push(row.name);
                if row.range.is_none() {
                    draft.data.relations[index] = relation;
                }
            } else if Some(position) == objective {
                let constant = row.objective_constant(source, self.contrary_writer)?;
                let sense = draft.data.sense;
                draft.data.set_objective(sense, &row.terms, constant);
            } else {
                source.warn("dropped N rows", row.name, &|| {
                    format!("the N row {} is not the objective, and is dropped", quoted(row.name))
                });
            }
        }
        Ok(())
    }
}

impl<'a> MpsRow<'a> {
    fn objective_constant(
        &self,
        source: &mut Source<'a>,
        contrary_writer: Option<&str>,
    ) -> Result<Rational, ReadError> {
        if let Some(range) = self.range {
            source.warn("ranges", range, &|| "a range on the objective is ignored".into());
        }
        let Some(field) = self.rhs else { return Ok(Rational::ZERO) };
        let constant = -source.number(field)?;
        if let Some(writer) = contrary_writer.filter(|_| !constant.is_zero()) {
            source.warn("constants", field, &|| {
                format!(
                    "this RHS on the objective is read as the constant {}, but {writer}, which \
                     wrote the file, may have meant the opposite sign",
                    constant.brief()
                )
            });
        }
        Ok(constant)
    }

    fn sides(
        &self,
        source: &mut Source<'a>,
        draft: &mut Draft<'a>,
        relation: Relation,
    ) -> Result<Interval, ReadError> {
        let place = Place::Row(draft.data.rows.len());
        let at = self.rhs.unwrap_or(self.name);
        let rhs = self
            .rhs
            .map_or(Ok(Extended::Finite(Rational::ZERO)), |field| source.extended(field))?;
        draft.note_dropped(place, &rhs);
        let mut sides = Interval::FREE;
        if relation != Relation::AtMost {
            sides.lower = source.lower_end(&rhs, at)?;
        }
        if relation != Relation::AtLeast {
            sides.upper = source.upper_end(&rhs, at)?;
        }
        let Some(field) = self.range else { return Ok(sides) };
        let is_below =
            relation == Relation::AtMost || relation == Relation::Equal && field.starts_with('-');
        let width = match (source.extended(field)?, rhs) {
            (Extended::Finite(range), Extended::Finite(_)) => Some(range.abs()),
            (Extended::Finite(_), _) => {
                return Err(source.malformed(field, "a range needs a finite right-hand side"));
            }
            (Extended::Huge(range), Extended::Finite(rhs)) => {
                let limit = if is_below { rhs - range.abs() } else { rhs + range.abs() };
                draft.note_dropped(place, &Extended::Huge(limit));
                None
            }
            _ => None,
        };
        if is_below {
            sides.lower = sides.upper.as_ref().zip(width).map(|(upper, width)| upper - width);
        } else {
            sides.upper = sides.lower.as_ref().zip(width).map(|(lower, width)| lower + width);
        }
        Ok(sides)
    }
}
