//! A problem while it is being read. Equal limits are stored once, since tiny rows repeat them.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use lp_number::{Rational, Term};
use lp_proof::{Interval, Place, Problem, Row, SharedInterval, Terms};

use crate::assumptions::Assumptions;
use crate::error::ReadError;
use crate::logic::{Drafts, Statement};
use crate::names::{NameList, NameTable};
use crate::numeral::Extended;
use crate::source::Source;
use crate::text::quoted;

/// A problem as a file states it.
#[derive(Debug)]
pub struct NamedProblem {
    /// The numbers.
    pub problem: Problem,
    /// One for each variable.
    pub variable_names: NameList,
    /// One for each row.
    pub row_names: NameList,
    /// How each row was written, unless as a range.
    pub comparisons: Vec<Option<Comparison>>,
    /// What it demands beyond rows and bounds.
    pub statements: Vec<Statement>,
}

/// How some terms are compared with a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// `<=`
    AtMost,
    /// `>=`
    AtLeast,
    /// `=`
    Equal,
}

impl Comparison {
    /// The same with its two sides exchanged.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Equal => Self::Equal,
        }
    }
}

/// Which of a variable's bounds the file has given.
#[derive(Clone, Copy, Default)]
pub(crate) struct GivenBounds {
    pub lower: bool,
    pub upper: bool,
    /// Where the upper bound was last given, or else the lower.
    pub offset: usize,
}

/// How many distinct limits are remembered for sharing: every number of up to five digits.
const SHARED_LIMITS: usize = 200_000;
/// Short rows are gathered into blocks of about this many terms or rows.
const BLOCK_LENGTH: usize = 4096;

#[derive(Default)]
pub(crate) struct Builder {
    pub problem: Problem,
    pub row_names: NameList,
    pub assumptions: Assumptions,
    pub logic: Drafts,
    variables: NameTable,
    comparisons: Vec<Option<Comparison>>,
    /// It reaches only as far as the last variable that has a bound.
    given: Vec<GivenBounds>,
    limits: HashTable<SharedInterval>,
    hasher: DefaultHashBuilder,
    /// The terms of the last rows, which do not hold them yet, and how many each has.
    block: Vec<Term>,
    block_lengths: Vec<usize>,
}

impl Builder {
    pub fn ignoring_case() -> Self {
        Self { variables: NameTable::ignoring_case(), ..Self::default() }
    }

    pub fn variable_count(&self) -> usize {
        self.problem.variables.len()
    }

    pub fn name(&self, variable: usize) -> &str {
        self.variables.list.get(variable)
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.variables.find(name)
    }

    /// Adds a variable that [`find`](Self::find) does not know.
    pub fn declare(&mut self, source: &mut Source<'_>, name: &str) -> Result<usize, ReadError> {
        source.add_name(&mut self.variables, name)?;
        Ok(self.problem.push_variable(SharedInterval::default()))
    }

    fn share(&mut self, interval: Interval) -> SharedInterval {
        let hash = self.hasher.hash_one(&interval);
        if let Some(known) = self.limits.find(hash, |known| *known == interval) {
            return known.clone();
        }
        if self.limits.len() == SHARED_LIMITS {
            self.limits.clear();
        }
        let hash_of = |known: &SharedInterval| self.hasher.hash_one(&**known);
        self.limits.insert_unique(hash, interval.into(), hash_of).get().clone()
    }

    pub fn bounds(&self, variable: usize) -> Interval {
        Interval::clone(&self.problem.variables[variable].bounds)
    }

    pub fn set_bounds(&mut self, variable: usize, bounds: Interval) {
        self.problem.variables[variable].bounds = self.share(bounds);
    }

    /// Intersects a variable's bounds with `[0, 1]`.
    pub fn clip_to_binary(&mut self, variable: usize) {
        let Interval { lower, upper } = self.bounds(variable);
        let upper = upper.map_or(Rational::ONE, |upper| upper.min(Rational::ONE));
        self.set_bounds(
            variable,
            Interval { lower: lower.max(Some(Rational::ZERO)), upper: Some(upper) },
        );
    }

    pub fn given(&self, variable: usize) -> GivenBounds {
        self.given.get(variable).copied().unwrap_or_default()
    }

    /// Records that these bounds are given, and tells whether one of them was given before.
    pub fn note_given(&mut self, variable: usize, new: GivenBounds) -> bool {
        if self.given.len() <= variable {
            self.given.resize(variable + 1, GivenBounds::default());
        }
        let old = self.given[variable];
        let offset = if new.upper || !old.upper { new.offset } else { old.offset };
        let (lower, upper) = (old.lower || new.lower, old.upper || new.upper);
        self.given[variable] = GivenBounds { lower, upper, offset };
        old.lower && new.lower || old.upper && new.upper
    }

    /// Remembers a limit that is written as a number, if it counts as infinite.
    pub fn note_dropped(&mut self, place: Place, limit: &Extended) {
        if let Extended::Huge(limit) = limit {
            self.assumptions.drop_limit(place, limit);
        }
    }

    /// Appends a row. The caller sees to its name.
    pub fn push_row(&mut self, terms: Terms, sides: Interval, comparison: Option<Comparison>) {
        self.close_block();
        self.append(terms, sides, comparison);
    }

    /// The same, for merged terms that share no block yet.
    pub fn push_new_row(
        &mut self,
        mut terms: Vec<Term>,
        sides: Interval,
        comparison: Option<Comparison>,
    ) {
        if terms.len() >= BLOCK_LENGTH {
            terms.shrink_to_fit();
            return self.push_row(terms.into(), sides, comparison);
        }
        self.append(Terms::default(), sides, comparison);
        self.block_lengths.push(terms.len());
        self.block.append(&mut terms);
        if self.block.len().max(self.block_lengths.len()) >= BLOCK_LENGTH {
            self.close_block();
        }
    }

    /// How a row was written, unless as a range.
    pub fn comparison(&self, row: usize) -> Option<Comparison> {
        self.comparisons[row]
    }

    pub fn make_range(&mut self, row: usize, sides: Interval) {
        self.problem.rows[row].sides = self.share(sides);
        self.comparisons[row] = None;
    }

    fn append(&mut self, terms: Terms, sides: Interval, comparison: Option<Comparison>) {
        let sides = self.share(sides);
        self.problem.rows.push(Row { terms, sides });
        self.comparisons.push(comparison);
    }

    fn close_block(&mut self) {
        if self.block_lengths.is_empty() {
            return;
        }
        let first = self.problem.rows.len() - self.block_lengths.len();
        // A copy has no spare capacity.
        let mut block = Vec::with_capacity(self.block.len());
        block.append(&mut self.block);
        let parts = Terms::split(block, self.block_lengths.drain(..));
        self.problem.rows[first..].iter_mut().zip(parts).for_each(|(row, terms)| row.terms = terms);
    }

    /// Crossed bounds make the problem infeasible, which is worth a warning but is no error.
    pub fn finish(
        mut self,
        source: &mut Source<'_>,
    ) -> Result<(NamedProblem, Assumptions), ReadError> {
        self.close_block();
        let statements = std::mem::take(&mut self.logic).finish(source, &mut self)?;
        for (index, (variable, given)) in self.problem.variables.iter().zip(&self.given).enumerate()
        {
            if variable.bounds.is_crossed() {
                source.warn("crossed bounds", source.at(given.offset), &|| {
                    let advice = match given.lower {
                        false => "; the lower bound stays 0 unless one is given, such as `-inf`",
                        true => "",
                    };
                    format!(
                        "the lower bound of {} is above its upper bound, so the model is \
                         infeasible{advice}",
                        quoted(self.name(index))
                    )
                });
            }
        }
        let Self { mut problem, variables, row_names, comparisons, assumptions, .. } = self;
        problem.variables.shrink_to_fit();
        problem.rows.shrink_to_fit();
        let variable_names = variables.list;
        Ok((
            NamedProblem { problem, variable_names, row_names, comparisons, statements },
            assumptions,
        ))
    }
}
