//! The lines of a basis's tableau, each worked out when it is asked for.
//!
//! With the rows' activities `r`, the items `z = (x, r)` obey `[A −I] z = 0`. The line of a nonbasic
//! item is its column: how the basic items move as it rises by 1. The line of a basic item is its
//! row: how the nonbasic items' reduced costs move as its own rises by 1. Where two lines cross, their
//! entries are opposite. Nothing rests on the factors: a sparse line is checked against `A`, and
//! lifting proves that its solution is exact.

use std::cell::OnceCell;
use std::rc::Rc;

use lp_exact::{Estimate, Halt, LineSolver, Monitor};
use lp_number::{Fraction, Rational, Term, Vector};
use lp_proof::Problem;
use lp_revised::{Basis, Status};

use super::ball::Ball;
use super::inverse::{Inverse, MOST_ROWS};
use super::sparse::{Factors, Sums};
use crate::NONE;

/// The lines that are kept take about this many bytes at most.
const MOST_BYTES: usize = 300 << 20;

/// Inverting the basis in floats costs about as much as an exact solve for each so many rows, and is
/// put off until those have been made.
const ROWS_PER_EXACT_SOLVE: usize = 64;

#[derive(Default)]
pub(super) struct Line {
    /// Items in order, with bounds on their entries. In an exact line, no entry is 0, and the middle
    /// of each ball has the entry's sign.
    pub entries: Vec<(usize, Ball)>,
    /// In an exact line, those entries that have been brought to lowest terms.
    values: Vec<OnceCell<Rational>>,
}

impl Line {
    fn position(&self, item: usize) -> Option<usize> {
        self.entries.binary_search_by_key(&item, |entry| entry.0).ok()
    }

    fn push(&mut self, item: usize, value: Rational) {
        self.entries.push((item, Ball::of(&value)));
        self.values.push(value.into());
    }
}

/// What is kept of an item's line.
#[derive(Clone, Default)]
struct Kept {
    exact: Option<Rc<Line>>,
    /// The multipliers of the rows, or the variables' values, if it took a dense solve.
    solution: Option<Rc<Vector>>,
    /// A sparse solve is known to need more work than this.
    tried: u64,
}

pub(super) struct Lines<'p> {
    problem: &'p Problem,
    /// The columns of `[A −I]`.
    columns: Vec<Vec<Term>>,
    /// The basic items, and each item's position among them or [`NONE`].
    basic: Vec<usize>,
    positions: Vec<usize>,
    factors: Factors,
    sums: Sums,
    dense: LineSolver<'p>,
    /// About the least work of a dense solve.
    pub dense_work: u64,
    /// How many lines have been solved exactly with an allowance of that much.
    dear_solves: usize,
    /// Once it has been tried.
    inverse: Option<Option<Inverse>>,
    /// The last line in floats, with its item.
    recent: (usize, Rc<Line>),
    kept: Vec<Kept>,
    bytes: usize,
}

fn misfit() -> Halt {
    Halt::Unproved("a line of the tableau does not fit its basis".into())
}

impl<'p> Lines<'p> {
    /// Factorises the basis, repaired if it is singular.
    pub fn new(problem: &'p Problem, basis: &Basis, monitor: &mut Monitor) -> Result<Self, Halt> {
        let dense = LineSolver::new(problem, basis, monitor)?;
        let (width, count) = (problem.variables.len(), dense.statuses().len());
        let (mut columns, mut entries) = (vec![Vec::new(); count], count);
        for (index, row) in problem.rows.iter().enumerate() {
            for term in &row.terms {
                columns[term.index].push(Term { index, coefficient: term.coefficient.clone() });
            }
            columns[width + index].push(Term { index, coefficient: -Rational::ONE });
            entries += row.terms.len();
        }
        monitor.spend(2 * entries as u64)?;
        let (mut basic, mut positions) = (Vec::new(), vec![NONE; count]);
        for (item, &status) in dense.statuses().iter().enumerate() {
            if status == Status::Basic {
                positions[item] = basic.len();
                basic.push(item);
            }
        }
        let factors = Factors::new(basic_rows(&columns, &basic), monitor)?;
        Ok(Self {
            problem,
            columns,
            basic,
            positions,
            factors,
            sums: Sums::new(count),
            dense,
            dense_work: 200 + 4 * entries as u64,
            dear_solves: 0,
            inverse: None,
            recent: (NONE, Rc::default()),
            kept: vec![Kept::default(); count],
            bytes: 0,
        })
    }

    pub fn is_basic(&self, item: usize) -> bool {
        self.positions[item] != NONE
    }

    /// Whether the exact entries of a line are known, or cost no more than the line in floats.
    pub fn is_at_hand(&mut self, item: usize, monitor: &mut Monitor) -> Result<bool, Halt> {
        let has_floats = self.basic.len() <= MOST_ROWS && !matches!(self.inverse, Some(None));
        let allowance = if has_floats { 200 + self.dense_work / 16 } else { self.dense_work };
        self.try_sparse(item, allowance, monitor)?;
        Ok(self.kept[item].exact.is_some() || self.kept[item].solution.is_some())
    }

    fn try_sparse(
        &mut self,
        item: usize,
        allowance: u64,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        if self.kept[item].exact.is_none() && self.kept[item].tried < allowance {
            let solve = if self.is_basic(item) { Self::sparse_row } else { Self::sparse_column };
            let line = solve(self, item, allowance)?;
            self.dear_solves += usize::from(allowance >= self.dense_work);
            match line {
                Some(line) => _ = self.keep(item, line),
                None => self.kept[item].tried = allowance,
            }
        }
        monitor.spend(1 + std::mem::take(&mut self.sums.work))
    }

    pub fn exact(&mut self, item: usize, monitor: &mut Monitor) -> Result<Rc<Line>, Halt> {
        self.try_sparse(item, self.dense_work, monitor)?;
        if let Some(line) = &self.kept[item].exact {
            return Ok(Rc::clone(line));
        }
        let (solution, mut line) = (self.solution(item, monitor)?, Line::default());
        monitor.spend(self.dense_work * solution.work() / 4)?;
        for other in 0..self.columns.len() {
            if self.is_basic(other) != self.is_basic(item) {
                let ball =
                    Ball::around(Estimate::of_fraction(&self.product(item, &solution, other)));
                if !ball.is_zero() {
                    line.entries.push((other, ball));
                }
            }
        }
        line.values.resize(line.entries.len(), OnceCell::new());
        Ok(self.keep(item, line))
    }

    /// An exact line if that is cheap, and otherwise one in floats.
    pub fn bounded(&mut self, item: usize, monitor: &mut Monitor) -> Result<Rc<Line>, Halt> {
        self.is_at_hand(item, monitor)?;
        let is_due = self.dear_solves * ROWS_PER_EXACT_SOLVE >= self.basic.len();
        if self.inverse.is_none() && is_due {
            self.inverse = Some(Inverse::new(&self.columns, &self.basic, monitor)?);
        }
        let (None, Some(Some(inverse))) = (&self.kept[item].exact, &self.inverse) else {
            return self.exact(item, monitor);
        };
        if self.recent.0 != item {
            let (mut entries, own) = (Vec::with_capacity(self.columns.len()), self.positions[item]);
            for (other, &position) in self.positions.iter().enumerate() {
                let ball = match (own, position) {
                    (NONE, NONE) => continue,
                    (NONE, _) => inverse.entry(position, item).negated(),
                    (_, NONE) => inverse.entry(own, other),
                    _ => continue,
                };
                // Floats cannot show a 0, but an exact line that crosses this one does.
                let is_zero = |line: &Rc<Line>| line.position(item).is_none();
                if ball.has_sign() || !self.kept[other].exact.as_ref().is_some_and(is_zero) {
                    entries.push((other, ball));
                }
            }
            monitor.spend(self.dense_work / 32)?;
            self.recent = (item, Rc::new(Line { entries, values: Vec::new() }));
        }
        Ok(Rc::clone(&self.recent.1))
    }

    /// The exact entry of the line of `item` at `other`.
    pub fn entry(
        &mut self,
        item: usize,
        other: usize,
        monitor: &mut Monitor,
    ) -> Result<Rational, Halt> {
        self.try_sparse(item, self.dense_work, monitor)?;
        let (line, spare) = (self.kept[item].exact.clone(), OnceCell::new());
        let known = match &line {
            None => &spare,
            Some(line) => match line.position(other) {
                Some(at) => &line.values[at],
                None => return Ok(Rational::ZERO),
            },
        };
        if let Some(value) = known.get() {
            return Ok(value.clone());
        }
        let solution = self.solution(item, monitor)?;
        let value = self.product(item, &solution, other).reduce();
        monitor.spend(value.work())?;
        Ok(known.get_or_init(|| value).clone())
    }

    /// The same as a numerator and a positive denominator, which may spare a long gcd.
    pub fn quotient(
        &mut self,
        item: usize,
        other: usize,
        monitor: &mut Monitor,
    ) -> Result<[Rational; 2], Halt> {
        if let Some(solution) = &self.kept[item].solution
            && let Fraction::Unreduced(quotient) = self.product(item, solution, other)
        {
            let (numerator, denominator) = quotient.parts();
            return Ok([numerator.into(), denominator.into()]);
        }
        Ok([self.entry(item, other, monitor)?, Rational::ONE])
    }

    fn keep(&mut self, item: usize, line: Line) -> Rc<Line> {
        let mut bytes = 48 * line.entries.len();
        for value in &line.values {
            bytes += value.get().map_or(0, |value| value.bits() as usize / 4);
        }
        self.make_room(bytes);
        Rc::clone(self.kept[item].exact.insert(Rc::new(line)))
    }

    fn make_room(&mut self, bytes: usize) {
        if self.bytes + bytes > MOST_BYTES {
            self.kept.fill(Kept::default());
            self.bytes = 0;
        }
        self.bytes += bytes;
    }

    fn sparse_row(&mut self, item: usize, allowance: u64) -> Result<Option<Line>, Halt> {
        let unit = [Term { index: self.positions[item], coefficient: Rational::ONE }];
        let Some(multipliers) = self.factors.solve(true, &unit, &mut self.sums, allowance) else {
            return Ok(None);
        };
        let (problem, minus_one) = (self.problem, -Rational::ONE);
        for Term { index: row, coefficient } in &multipliers {
            self.sums.add_line(coefficient, &problem.rows[*row].terms);
            self.sums.add(problem.variables.len() + row, coefficient, &minus_one);
        }
        self.sums.add(item, &Rational::ONE, &minus_one);
        let mut line = Line::default();
        while let Some(Term { index, coefficient }) = self.sums.take_first() {
            if self.is_basic(index) {
                return Err(misfit());
            }
            line.push(index, coefficient);
        }
        Ok(Some(line))
    }

    fn sparse_column(&mut self, item: usize, allowance: u64) -> Result<Option<Line>, Halt> {
        let column = &self.columns[item];
        let Some(falls) = self.factors.solve(false, column, &mut self.sums, allowance) else {
            return Ok(None);
        };
        self.sums.add_line(&-Rational::ONE, column);
        for term in &falls {
            self.sums.add_line(&term.coefficient, &self.columns[self.basic[term.index]]);
        }
        if self.sums.take_first().is_some() {
            return Err(misfit());
        }
        self.sums.add_line(&-Rational::ONE, &falls);
        let mut line = Line::default();
        while let Some(Term { index, coefficient }) = self.sums.take_first() {
            line.push(self.basic[index], coefficient);
        }
        Ok(Some(line))
    }

    /// An entry of a line, from its dense solution.
    fn product<'v>(&self, item: usize, solution: &'v Vector, other: usize) -> Fraction<'v> {
        match other.checked_sub(self.problem.variables.len()) {
            _ if self.is_basic(item) => solution.row_product(&self.columns[other]),
            None => solution.entry(other),
            Some(row) => solution.row_product(&self.problem.rows[row].terms),
        }
    }

    fn solution(&mut self, item: usize, monitor: &mut Monitor) -> Result<Rc<Vector>, Halt> {
        if let Some(solution) = &self.kept[item].solution {
            return Ok(Rc::clone(solution));
        }
        let solution = self.dense.solve(item, &self.columns[item], monitor)?;
        debug_assert!((0..self.columns.len()).all(|other| {
            self.is_basic(other) != self.is_basic(item)
                || self
                    .product(item, &solution, other)
                    .compare(&u8::from(other == item).into())
                    .is_eq()
        }));
        self.make_room(128 * solution.len() * solution.work() as usize);
        Ok(Rc::clone(self.kept[item].solution.insert(Rc::new(solution))))
    }
}

/// The rows of the basis matrix.
fn basic_rows(columns: &[Vec<Term>], basic: &[usize]) -> Vec<Vec<Term>> {
    let mut rows = vec![Vec::new(); basic.len()];
    for (index, &item) in basic.iter().enumerate() {
        for term in &columns[item] {
            rows[term.index].push(Term { index, coefficient: term.coefficient.clone() });
        }
    }
    rows
}
