//! Solves the Newton system `[−H Aᵀ; A δ] [x; y] = [f; g]`, where `H` is diagonal and positive.
//!
//! The matrix is quasi-definite, so its unknowns can be eliminated in any order (Vanderbei, 1995).
//! Taking the columns first leaves the normal equations `A H⁻¹ Aᵀ`. Taking the inequalities first
//! leaves those of the dual, which are smaller when there are many more rows than columns. Either
//! way, a dense line stays among the unknowns of the factorisation.

mod plan;

use crate::cholesky::{Factors, Supernodes};
use crate::form::Form;
use crate::meter::{Failure, Meter};
use crate::sparse::{Entry, Matrix, NONE, add_multiple, dot};
use plan::Role;
pub(crate) use plan::{Plan, Sketch, least_iteration_work};

/// `δ`, for a row that is eliminated after its columns. It only has to keep an empty row's pivot
/// from zero.
const LATE_REGULARISATION: f64 = 1e-14;

/// `δ`, for a row that is eliminated before one of its columns, and so may be its own pivot.
const EARLY_REGULARISATION: f64 = 1e-8;

/// A column with one entry.
struct Slack {
    column: u32,
    /// The entry's index is that of its row's unknown.
    entry: Entry,
}

/// The unknowns are numbered with the columns first, and then the rows.
pub(crate) struct Newton {
    slacks: Vec<Slack>,
    /// The unknowns eliminated by formula, and for each its entries in order of position.
    outer: Vec<u32>,
    outer_lines: Matrix,
    /// The unknown at each position of the factorisation.
    inner: Vec<u32>,
    /// For each position, its entries in the outer lines, and those at later positions.
    crossings: Matrix,
    later_entries: Matrix,
    regularisations: Vec<f64>,
    /// The diagonal once the slacks are eliminated, and its inverse.
    diagonal: Vec<f64>,
    inverses: Vec<f64>,
    factors: Factors,
    /// A vector by position.
    permuted: Vec<f64>,
}

impl Newton {
    pub fn new(form: &Form, plan: Plan, meter: &mut Meter) -> Result<Self, Failure> {
        let Plan { neighbours, split, graph, elimination } = plan;
        let supernodes = Supernodes::new(&graph, &elimination, meter)?;
        drop(graph);
        let inner: Vec<u32> =
            elimination.order.iter().map(|&at| split.inner[at as usize]).collect();
        let (mut outer, mut slacks, mut names) =
            (Vec::new(), Vec::new(), vec![NONE; neighbours.len()]);
        for (node, role) in split.roles.iter().enumerate() {
            if let (Role::Slack, Some([entry])) =
                (role, (node < form.width()).then(|| form.columns.line(node)))
            {
                let entry = Entry::new(form.width() + entry.index(), entry.value);
                slacks.push(Slack { column: node as u32, entry });
            } else if *role != Role::Inner {
                names[node] = outer.len() as u32;
                outer.push(node as u32);
            }
        }
        for (position, &node) in inner.iter().enumerate() {
            names[node as usize] = position as u32;
        }
        let (mut crossings, mut later_entries) = (Matrix::default(), Matrix::default());
        let regularisation =
            |&role| if role == Role::Outer { EARLY_REGULARISATION } else { LATE_REGULARISATION };
        let mut regularisations: Vec<f64> =
            split.roles[form.width()..].iter().map(regularisation).collect();
        for (position, &node) in inner.iter().enumerate() {
            let before = later_entries.items.len();
            for entry in neighbours.line(node as usize) {
                let renamed = Entry::new(names[entry.index()] as usize, entry.value);
                if split.roles[entry.index()] == Role::Outer {
                    crossings.items.push(renamed);
                } else if renamed.index() > position {
                    later_entries.items.push(renamed);
                }
            }
            if let Some(row) = (node as usize).checked_sub(form.width())
                && later_entries.items.len() > before
            {
                regularisations[row] = EARLY_REGULARISATION;
            }
            crossings.end_line();
            later_entries.end_line();
        }
        meter.spend(4 * neighbours.items.len() + 10 * neighbours.len())?;
        Ok(Self {
            slacks,
            outer_lines: crossings.transposed(outer.len()),
            outer,
            permuted: vec![0.0; inner.len()],
            inner,
            crossings,
            later_entries,
            regularisations,
            diagonal: Vec::new(),
            inverses: Vec::new(),
            factors: Factors::new(supernodes),
        })
    }

    /// Factorises the system for this diagonal of `H`.
    ///
    /// A step misses a row by `δ` times the change in its dual, and the columns by rounding errors
    /// in proportion to `1 / δ`. To balance those, `ratios` has the size of each row's terms over that
    /// of its dual.
    pub fn factorise(
        &mut self,
        hessian: &[f64],
        ratios: &[f64],
        meter: &mut Meter,
    ) -> Result<(), Failure> {
        self.diagonal.clear();
        self.diagonal.extend(hessian.iter().map(|value| -value));
        self.diagonal
            .extend(self.regularisations.iter().zip(ratios).map(|(share, ratio)| share * ratio));
        for Slack { column, entry } in &self.slacks {
            self.diagonal[entry.index()] += entry.value * entry.value / hessian[*column as usize];
        }
        self.inverses.clear();
        self.inverses.extend(self.diagonal.iter().map(|value| 1.0 / value));
        // Positions are assembled in order, so each outer line is used up from its start.
        let mut used = vec![0u32; self.outer.len()];
        let mut assemble = |position: usize, places: &[u32], dense: &mut [f64]| {
            dense[places[position] as usize] = self.diagonal[self.inner[position] as usize];
            let mut work = 5;
            let mut add = |multiple: f64, entries: &[Entry]| {
                for entry in entries {
                    dense[places[entry.index()] as usize] += multiple * entry.value;
                }
                work += 5 + entries.len();
            };
            add(1.0, self.later_entries.line(position));
            for crossing in self.crossings.line(position) {
                let line = crossing.index();
                let multiple = -crossing.value * self.inverses[self.outer[line] as usize];
                add(multiple, &self.outer_lines.line(line)[used[line] as usize..]);
                used[line] += 1;
            }
            work
        };
        self.factors.factorise(&mut assemble, meter)
    }

    /// Replaces `[f; g]` with `[x; y]`.
    pub fn solve(&mut self, vector: &mut [f64], meter: &mut Meter) -> Result<(), Failure> {
        let Self { inverses, permuted, .. } = self;
        for &Slack { column, entry } in &self.slacks {
            vector[entry.index()] -=
                entry.value * vector[column as usize] * inverses[column as usize];
        }
        for (value, &node) in permuted.iter_mut().zip(&self.inner) {
            *value = vector[node as usize];
        }
        for (&node, line) in self.outer.iter().zip(self.outer_lines.iter()) {
            add_multiple(permuted, -vector[node as usize] * inverses[node as usize], line);
        }
        let work = self.factors.solve(permuted);
        for (&value, &node) in permuted.iter().zip(&self.inner) {
            vector[node as usize] = value;
        }
        for (&node, line) in self.outer.iter().zip(self.outer_lines.iter()) {
            let value = &mut vector[node as usize];
            *value = (*value - dot(line, permuted)) * inverses[node as usize];
        }
        for &Slack { column, entry } in &self.slacks {
            let rest = vector[column as usize] - entry.value * vector[entry.index()];
            vector[column as usize] = rest * inverses[column as usize];
        }
        meter.spend(work + 2 * self.outer_lines.items.len() + 4 * vector.len())
    }
}
