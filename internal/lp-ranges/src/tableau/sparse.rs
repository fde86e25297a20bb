//! Exact solves whose work follows the entries that they touch, and not the size of the matrix.
//!
//! The matrix is factorised in fractions for as long as that is cheap. What is left is the *nucleus*,
//! and a solve that would reach it is refused.

use lp_exact::{Halt, Monitor};
use lp_number::{Rational, Term};

use crate::NONE;
use crate::queue::Queue;

/// Elimination may take this much work for each entry of the matrix.
const WORK_PER_ENTRY: u64 = 12;

/// The coefficient at an index, among terms in the order of their indices.
pub(super) fn find(terms: &[Term], index: usize) -> Option<&Rational> {
    Some(&terms[terms.binary_search_by_key(&index, |term| term.index).ok()?].coefficient)
}

/// Adds `factor` times `other` to `terms`, and returns the work. Both are in the order of their indices.
pub(super) fn add_multiple(terms: &mut Vec<Term>, factor: &Rational, other: &[Term]) -> u64 {
    let mut own =
        std::mem::replace(terms, Vec::with_capacity(terms.len() + other.len())).into_iter();
    let mut work = 1 + own.len() as u64 / 4;
    for term in other {
        let mut sum = Rational::ZERO;
        while own.as_slice().first().is_some_and(|next| next.index <= term.index) {
            match own.next() {
                Some(next) if next.index == term.index => sum = next.coefficient,
                Some(next) => terms.push(next),
                None => {}
            }
        }
        sum.add_product(factor, &term.coefficient);
        work += sum.work();
        if !sum.is_zero() {
            terms.push(Term { index: term.index, coefficient: sum });
        }
    }
    terms.extend(own);
    work
}

/// A sparse vector that is being added up, and gives up its entries in the order of their indices.
pub(super) struct Sums {
    values: Vec<Rational>,
    queue: Queue,
    pub work: u64,
}

impl Sums {
    pub fn new(length: usize) -> Self {
        Self { values: vec![Rational::ZERO; length], queue: Queue::default(), work: 0 }
    }

    pub fn add(&mut self, index: usize, a: &Rational, b: &Rational) {
        if self.values[index].is_zero() {
            self.queue.push(index as i128, index);
        }
        self.values[index].add_product(a, b);
        self.work += 1 + self.values[index].work();
    }

    pub fn add_line(&mut self, factor: &Rational, line: &[Term]) {
        for term in line {
            self.add(term.index, factor, &term.coefficient);
        }
    }

    pub fn take_first(&mut self) -> Option<Term> {
        loop {
            let (_, index) = self.queue.pop()?;
            if !self.values[index].is_zero() {
                return Some(Term { index, coefficient: std::mem::take(&mut self.values[index]) });
            }
        }
    }
}

/// The factors `L D U` as a solve with the matrix, or with its transpose, meets them.
struct Sweeps {
    /// The step of each equation, and the unknown of each step.
    steps: Vec<usize>,
    unknowns: Vec<usize>,
    /// What each step adds to later ones.
    forwards: Vec<Vec<Term>>,
    /// What each step adds to earlier ones, with all steps counted from the last.
    backwards: Vec<Vec<Term>>,
    reaches_nucleus: Vec<bool>,
}

pub(super) struct Factors {
    pivots: Vec<Rational>,
    /// For the matrix, and for its transpose.
    sweeps: [Sweeps; 2],
}

impl Factors {
    /// Takes the rows of a nonsingular matrix, each in the order of its columns.
    pub fn new(rows: Vec<Vec<Term>>, monitor: &mut Monitor) -> Result<Self, Halt> {
        let size = rows.len();
        let mut elimination = Elimination::new(rows);
        let mut allowance = WORK_PER_ENTRY * elimination.counts.iter().sum::<usize>() as u64 / 2;
        while let Some((row, column)) = elimination.choose_pivot(allowance > 0) {
            let work = elimination.eliminate(row, column);
            allowance = allowance.saturating_sub(work);
            monitor.spend(20 + work)?;
        }
        let Elimination { steps, pivots, mut factors, .. } = elimination;
        let mut steps = [steps[..size].to_vec(), steps[size..].to_vec()];
        for (steps, factor) in steps.iter_mut().zip(&mut factors) {
            let mut next = pivots.len();
            for step in steps.iter_mut().filter(|step| **step == NONE) {
                (*step, next) = (next, next + 1);
            }
            factor.resize(size, Vec::new());
            for line in factor {
                for term in line {
                    term.index = steps[term.index];
                }
            }
        }
        let sweeps = |own: usize| {
            let (mut unknowns, mut reaches_nucleus) = (vec![0; size], vec![true; size]);
            let mut backwards = vec![Vec::new(); size];
            for (unknown, &step) in steps[1 - own].iter().enumerate() {
                unknowns[step] = unknown;
            }
            for step in (0..pivots.len()).rev() {
                reaches_nucleus[step] = factors[own][step].iter().any(|a| reaches_nucleus[a.index]);
                for term in &factors[1 - own][step] {
                    backwards[size - 1 - term.index]
                        .push(Term { index: size - 1 - step, ..term.clone() });
                }
            }
            let (steps, forwards) = (steps[own].clone(), factors[own].clone());
            Sweeps { steps, unknowns, forwards, backwards, reaches_nucleus }
        };
        let sweeps = [sweeps(0), sweeps(1)];
        Ok(Self { pivots, sweeps })
    }

    /// Solves with the matrix or its transpose, unless that would reach the nucleus or take more
    /// than `allowance`. `sums` is empty before and after.
    pub fn solve(
        &self,
        is_transposed: bool,
        right_side: &[Term],
        sums: &mut Sums,
        allowance: u64,
    ) -> Option<Vec<Term>> {
        let (sweeps, deadline) = (&self.sweeps[usize::from(is_transposed)], sums.work + allowance);
        if right_side.iter().any(|term| sweeps.reaches_nucleus[sweeps.steps[term.index]]) {
            return None;
        }
        for term in right_side {
            sums.add(sweeps.steps[term.index], &term.coefficient, &Rational::ONE);
        }
        let sweep = |sums: &mut Sums, factor: &[Vec<Term>]| {
            let mut solved = Vec::new();
            while let Some(term) = sums.take_first() {
                if sums.work <= deadline {
                    sums.add_line(&term.coefficient, &factor[term.index]);
                    solved.push(term);
                }
            }
            (sums.work <= deadline).then_some(solved)
        };
        let last = sweeps.steps.len().saturating_sub(1);
        for term in &sweep(sums, &sweeps.forwards)? {
            sums.add(last - term.index, &term.coefficient, &self.pivots[term.index]);
        }
        let mut solution = sweep(sums, &sweeps.backwards)?;
        for term in &mut solution {
            term.index = sweeps.unknowns[last - term.index];
        }
        Some(solution)
    }
}

/// Gaussian elimination. Its *lines* are the rows and then the columns.
struct Elimination {
    /// They may keep entries in columns that are done.
    rows: Vec<Vec<Term>>,
    /// They may list a row twice, or one that has no entry there any more.
    columns: Vec<Vec<usize>>,
    /// For each line, its entries that are left, and the step at which it had the pivot.
    counts: Vec<usize>,
    steps: Vec<usize>,
    shortest: Queue,
    /// The inverse of each pivot.
    pivots: Vec<Rational>,
    /// The rest of each pivot's column, and of its row, times `−1/pivot`.
    factors: [Vec<Vec<Term>>; 2],
}

impl Elimination {
    fn new(rows: Vec<Vec<Term>>) -> Self {
        let size = rows.len();
        let (mut columns, mut counts) = (vec![Vec::new(); size], vec![0; 2 * size]);
        for (row, terms) in rows.iter().enumerate() {
            counts[row] = terms.len();
            for term in terms {
                columns[term.index].push(row);
                counts[size + term.index] += 1;
            }
        }
        let mut shortest = Queue::default();
        for (line, &count) in counts.iter().enumerate() {
            shortest.push(count as i128, line);
        }
        let (steps, factors) = (vec![NONE; 2 * size], [Vec::new(), Vec::new()]);
        Self { rows, columns, counts, steps, shortest, pivots: Vec::new(), factors }
    }

    /// The entry of the shortest line that lies in the shortest other one.
    fn choose_pivot(&mut self, may_fill: bool) -> Option<(usize, usize)> {
        let size = self.rows.len();
        let line = loop {
            let (count, line) = self.shortest.pop().filter(|next| may_fill || next.0 <= 1)?;
            if self.steps[line] == NONE && self.counts[line] as i128 == count {
                break line;
            }
        };
        let (mut best, mut least) = (None, usize::MAX);
        let mut consider = |row: usize, column: usize| {
            let count = self.counts[row] + self.counts[size + column];
            let is_left = self.steps[row] == NONE && self.steps[size + column] == NONE;
            if is_left && count < least && find(&self.rows[row], column).is_some() {
                (best, least) = (Some((row, column)), count);
            }
        };
        match line.checked_sub(size) {
            None => self.rows[line].iter().for_each(|term| consider(line, term.index)),
            Some(column) => self.columns[column].iter().for_each(|&row| consider(row, column)),
        }
        best
    }

    /// Returns the work of the fill.
    fn eliminate(&mut self, row: usize, column: usize) -> u64 {
        let (size, mut work) = (self.rows.len(), 0);
        (self.steps[row], self.steps[size + column]) = (self.pivots.len(), self.pivots.len());
        let mut upper = std::mem::take(&mut self.rows[row]);
        let factor = -Rational::ONE / find(&upper, column).expect("a pivot is an entry");
        upper.retain(|term| self.steps[size + term.index] == NONE);
        for term in &mut upper {
            term.coefficient *= &factor;
            self.counts[size + term.index] -= 1;
        }
        let (mut lower, mut others) = (Vec::new(), std::mem::take(&mut self.columns[column]));
        others.sort_unstable();
        others.dedup();
        for &other in &others {
            let Some(entry) = find(&self.rows[other], column).cloned() else { continue };
            if !upper.is_empty() {
                work += self.add_row(other, &entry, &upper);
            }
            self.counts[other] -= 1;
            self.shortest.push(self.counts[other] as i128, other);
            lower.push(Term { index: other, coefficient: entry * &factor });
        }
        for term in &upper {
            self.shortest.push(self.counts[size + term.index] as i128, size + term.index);
        }
        self.pivots.push(-factor);
        self.factors[0].push(lower);
        self.factors[1].push(upper);
        work
    }

    fn add_row(&mut self, row: usize, factor: &Rational, other: &[Term]) -> u64 {
        let size = self.rows.len();
        for term in other {
            if find(&self.rows[row], term.index).is_none() {
                self.columns[term.index].push(row);
                self.counts[row] += 1;
                self.counts[size + term.index] += 1;
            }
        }
        let work = add_multiple(&mut self.rows[row], factor, other);
        for term in other {
            if find(&self.rows[row], term.index).is_none() {
                self.counts[row] -= 1;
                self.counts[size + term.index] -= 1;
            }
        }
        work
    }
}
