//! Chooses which unknowns of the Newton system to eliminate by formula, and orders the others.

use crate::cholesky::Elimination;
use crate::form::Form;
use crate::meter::{Failure, Meter};
use crate::sparse::{Entry, Graph, Matrix, NONE};

/// The most entries in the matrix to factorise, of which the ordering holds two copies.
const MOST_ENTRIES: usize = 100_000_000;

/// A line this short is never treated as dense.
const SHORT_LINE: usize = 30;

/// An iteration solves with the factors about this many times.
const SOLVES: u64 = 4;

/// When an unknown is eliminated.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A column with at most one entry, which only adds to its row's diagonal entry.
    Slack,
    /// By formula. No two of these are neighbours.
    Outer,
    /// By the factorisation.
    Inner,
}

/// A way to solve the Newton system, and its cost.
pub(crate) struct Plan {
    /// The system off its diagonal, without the slacks. The columns come before the rows.
    pub(super) neighbours: Matrix,
    pub(super) split: Split,
    pub(super) graph: Graph,
    pub(super) elimination: Elimination,
}

/// The roles of all unknowns.
pub(super) struct Split {
    pub roles: Vec<Role>,
    /// The unknown that each node of the graph stands for.
    pub inner: Vec<u32>,
    /// The multiplications that form the inner matrix.
    products: u64,
}

impl Split {
    /// Makes outer the unknowns that are `eligible`, unless they are dense.
    fn new(form: &Form, neighbours: &Matrix, eligible: &dyn Fn(usize) -> bool) -> Self {
        let is_slack = |node: usize| node < form.width() && form.columns.line(node).len() <= 1;
        let length = |node: usize| neighbours.line(node).len();
        let candidates = (0..neighbours.len()).filter(|&node| !is_slack(node) && eligible(node));
        let lengths: Vec<usize> = candidates.map(length).collect();
        let others = (0..neighbours.len()).filter(|&node| !is_slack(node)).count() - lengths.len();
        let longest = longest_sparse(lengths, others);
        let mut split = Self { roles: Vec::new(), inner: Vec::new(), products: 0 };
        for node in 0..neighbours.len() {
            split.roles.push(if is_slack(node) {
                Role::Slack
            } else if eligible(node) && length(node) <= longest {
                split.products += (length(node) as u64).pow(2) / 2;
                Role::Outer
            } else {
                split.inner.push(node as u32);
                Role::Inner
            });
        }
        split
    }

    /// The pattern of the inner matrix.
    fn graph(&self, neighbours: &Matrix, meter: &mut Meter) -> Result<Graph, Failure> {
        let mut names = vec![NONE; self.roles.len()];
        for (name, &node) in self.inner.iter().enumerate() {
            names[node as usize] = name as u32;
        }
        let (mut graph, mut seen_from) = (Graph::default(), vec![NONE; self.roles.len()]);
        let mut found = vec![0; self.inner.len() + 1];
        for &node in &self.inner {
            seen_from[node as usize] = node;
            let (mut count, mut work) = (0, 10);
            for entry in neighbours.line(node as usize) {
                let reached = match self.roles[entry.index()] {
                    Role::Outer => neighbours.line(entry.index()),
                    _ => std::slice::from_ref(entry),
                };
                for other in reached {
                    found[count] = other.index() as u32;
                    count +=
                        usize::from(std::mem::replace(&mut seen_from[other.index()], node) != node);
                }
                work += 4 + reached.len();
            }
            graph.items.extend(found[..count].iter().map(|&other| names[other as usize]));
            graph.end_line();
            meter.spend(work + count)?;
            if graph.items.len() > MOST_ENTRIES {
                return Err(Failure::TooLarge);
            }
        }
        Ok(graph)
    }
}

/// The length beyond which lines are better left to the factorisation. Eliminating a line makes a
/// clique of its entries; keeping it adds at worst one full row to a matrix of this `size`.
fn longest_sparse(mut lengths: Vec<usize>, size: usize) -> usize {
    let mut cliques: f64 = lengths.iter().map(|&length| (length as f64).powi(2) / 2.0).sum();
    lengths.retain(|&length| length > SHORT_LINE);
    lengths.sort_unstable();
    // Keeping lines costs accuracy, so it must promise to halve the entries.
    let (mut least, mut longest) = (cliques.min((size as f64).powi(2) / 2.0) / 2.0, usize::MAX);
    let mut kept = 0.0;
    while let Some(length) = lengths.pop() {
        cliques -= (length as f64).powi(2) / 2.0;
        kept += 1.0;
        let next = lengths.last().copied().unwrap_or(SHORT_LINE);
        let entries = cliques + kept * (size.min(10 * length) as f64 + kept / 2.0);
        if next < length && entries < least {
            (least, longest) = (entries, next);
        }
    }
    longest
}

/// The normal equations of the problem and of its dual, before either is ordered.
pub(crate) struct Sketch {
    neighbours: Matrix,
    /// The smaller first.
    splits: [Split; 2],
}

impl Sketch {
    pub fn new(form: &Form, meter: &mut Meter) -> Result<Self, Failure> {
        let (neighbours, width) = (neighbours(form), form.width());
        meter.spend(8 * neighbours.items.len() + 30 * neighbours.len())?;
        // Without a slack, a row's diagonal entry is only regularisation, and a poor pivot.
        let mut has_slack = vec![false; neighbours.len()];
        for column in form.columns.iter() {
            if let [entry] = column {
                has_slack[width + entry.index()] = true;
            }
        }
        let mut splits = [
            Split::new(form, &neighbours, &|node| node < width),
            Split::new(form, &neighbours, &|node| has_slack[node]),
        ];
        if splits[1].inner.len() < splits[0].inner.len() {
            splits.swap(0, 1);
        }
        Ok(Self { neighbours, splits })
    }

    /// The work of one iteration, apart from the factors.
    pub fn iteration_work(&self) -> u64 {
        self.splits[0].products
            + (SOLVES + 1) * pass_work(self.neighbours.items.len(), self.neighbours.len())
    }

    /// Orders the smaller equations, and the others too if a factorisation costs more than that did.
    pub fn plan(self, most_bytes: u64, meter: &mut Meter) -> Result<Plan, Failure> {
        let (Self { neighbours, splits }, start) = (self, meter.work());
        let (mut best, mut least) = (Err(Failure::TooLarge), u64::MAX);
        for split in splits {
            if least < 2 * (meter.work() - start) || split.products > least {
                break;
            }
            let ordered = split
                .graph(&neighbours, meter)
                .and_then(|graph| Ok((Elimination::new(&graph, most_bytes / 8, meter)?, graph)));
            let (elimination, graph) = match ordered {
                Err(Failure::TooLarge) => continue,
                ordered => ordered?,
            };
            let work = linear_algebra_work(&split, &elimination);
            if work < least && elimination.bytes() + 4 * graph.items.len() as u64 <= most_bytes {
                // The larger equations are the less accurate as a rule, and must be clearly quicker.
                (least, best) = (work / 3 * 2, Ok((split, graph, elimination)));
            }
        }
        best.map(|(split, graph, elimination)| Plan { neighbours, split, graph, elimination })
    }
}

impl Plan {
    /// About the work of one iteration.
    pub fn iteration_work(&self) -> u64 {
        let passes = (SOLVES + 1) * self.pass_work();
        linear_algebra_work(&self.split, &self.elimination).saturating_add(passes)
    }

    /// The dearer a factorisation is beside a solve, the more correctors it pays to try.
    pub fn most_correctors(&self) -> usize {
        let factorisation = self.elimination.factor_work().saturating_add(self.split.products);
        let solve = self.elimination.solve_work() + self.pass_work() + 1;
        (1 + (1 + factorisation / solve).ilog2() as usize).min(6)
    }

    fn pass_work(&self) -> u64 {
        pass_work(self.neighbours.items.len(), self.neighbours.len())
    }
}

/// The least work of an iteration on a problem with this many coefficients, and rows and variables.
pub(crate) fn least_iteration_work(coefficients: usize, lines: usize) -> u64 {
    (SOLVES + 1) * pass_work(2 * coefficients, lines)
}

/// The work of a direction, apart from the solve with the factors.
fn pass_work(entries: usize, unknowns: usize) -> u64 {
    entries as u64 + 14 * unknowns as u64
}

fn linear_algebra_work(split: &Split, elimination: &Elimination) -> u64 {
    elimination.factor_work().saturating_add(split.products + SOLVES * elimination.solve_work())
}

fn neighbours(form: &Form) -> Matrix {
    let (mut neighbours, width) = (Matrix::default(), form.width());
    for column in form.columns.iter() {
        if column.len() > 1 {
            let entries = column.iter().map(|entry| Entry::new(width + entry.index(), entry.value));
            neighbours.items.extend(entries);
        }
        neighbours.end_line();
    }
    for row in neighbours.transposed(width + form.height()).iter().skip(width) {
        neighbours.items.extend_from_slice(row);
        neighbours.end_line();
    }
    neighbours
}
