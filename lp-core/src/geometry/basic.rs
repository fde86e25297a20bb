//! Every basis of the standard form, with its solution.

use std::ops::Deref;
use std::sync::Arc;

use super::matrix::{dot, reduce, work};
use super::restriction::variable_names;
use super::{Budget, MAX_ITEMS};
use crate::form::Layout;
use crate::model::{Model, ModelError};
use crate::number::Rational;

/// One solution for each basis of a model's standard form, in the order of the columns. It prints as
/// a table, and dereferences to a slice.
///
/// ```
/// # use lp_core::Model;
/// let mut model = Model::new();
/// let (x, y) = (model.add_var("x")?, model.add_var("y")?);
/// model.add_row("", (x - y).at_most(4))?;
/// let solutions = model.basic_solutions()?;
/// assert_eq!(solutions.len(), 3);
/// assert_eq!(solutions[1].basis(), ["y"]);
/// assert_eq!(solutions[1].point(), [0, -4]);
/// assert!(!solutions[1].is_feasible());
/// # Ok::<(), lp_core::ModelError>(())
/// ```
#[derive(Clone, Debug)]
pub struct BasicSolutions {
    pub(crate) variables: Vec<String>,
    list: Vec<BasicSolution>,
}

/// The point where all the columns outside one basis are 0.
#[derive(Clone, Debug)]
pub struct BasicSolution {
    column_names: Arc<[String]>,
    basis: Vec<usize>,
    values: Vec<Rational>,
    point: Vec<Rational>,
    objective: Rational,
}

impl BasicSolution {
    /// The names of the basic columns.
    #[must_use]
    pub fn basis(&self) -> Vec<&str> {
        self.basis.iter().map(|&column| self.column_names[column].as_str()).collect()
    }

    /// The value of each basic column.
    #[must_use]
    pub fn basic_values(&self) -> &[Rational] {
        &self.values
    }

    /// The value of each of the model's own variables.
    #[must_use]
    pub fn point(&self) -> &[Rational] {
        &self.point
    }

    /// The model's objective at the point.
    #[must_use]
    pub fn objective(&self) -> Rational {
        self.objective.clone()
    }

    /// Whether no basic column is negative.
    #[must_use]
    pub fn is_feasible(&self) -> bool {
        !self.values.iter().any(Rational::is_negative)
    }

    /// Whether a basic column is 0.
    #[must_use]
    pub fn is_degenerate(&self) -> bool {
        self.values.iter().any(Rational::is_zero)
    }
}

impl Deref for BasicSolutions {
    type Target = [BasicSolution];

    fn deref(&self) -> &Self::Target {
        &self.list
    }
}

impl<'a> IntoIterator for &'a BasicSolutions {
    type Item = &'a BasicSolution;
    type IntoIter = std::slice::Iter<'a, BasicSolution>;

    fn into_iter(self) -> Self::IntoIter {
        self.list.iter()
    }
}

impl Model {
    /// The solution of every basis of the standard form, feasible or not. Equations that repeat others
    /// do not count, and contradictory ones leave no basic solution. See
    /// [`geometry`](crate::geometry) for the limits.
    pub fn basic_solutions(&self) -> Result<BasicSolutions, ModelError> {
        let mut budget = Budget::new("list the basic solutions");
        let model = budget.admit(self)?;
        let layout = Layout::new(model);
        let mut solutions = BasicSolutions { variables: variable_names(model), list: Vec::new() };
        let Some(system) = System::solved(&layout, &mut budget)? else { return Ok(solutions) };
        budget.hold(choices(layout.width, system.pivots.len()), "bases")?;

        let column_names: Arc<[String]> =
            variable_names(self.standard_form()?.model().data()).into();
        let costs: Vec<_> = model.costs().map(|(_, cost)| cost.clone()).collect();
        let mut basis: Vec<usize> = (0..system.pivots.len()).collect();
        loop {
            if let Some(columns) = system.solution(&basis, &mut budget)? {
                let point = layout.point(&columns);
                budget.spend(work(&columns) + work(&point) + work(&costs))?;
                solutions.list.push(BasicSolution {
                    column_names: column_names.clone(),
                    basis: basis.clone(),
                    values: basis.iter().map(|&column| columns[column].clone()).collect(),
                    objective: dot(&costs, &point) + &model.constant,
                    point,
                });
            }
            if advance(&mut basis, layout.width).is_none() {
                return Ok(solutions);
            }
        }
    }
}

/// The rows `[A | b]`, solved for one basis.
struct System {
    rows: Vec<Vec<Rational>>,
    /// The column that each row is solved for.
    pivots: Vec<usize>,
    width: usize,
}

impl System {
    /// `None` if the equations contradict each other.
    fn solved(layout: &Layout, budget: &mut Budget) -> Result<Option<Self>, ModelError> {
        let width = layout.width;
        let mut rows = Vec::new();
        for equation in &layout.equations {
            let mut row = vec![Rational::ZERO; width + 1];
            layout.write_equation(equation, |column, value| row[column] = value);
            row[width] = equation.rhs.clone();
            rows.push(row);
        }
        // Slacks first, since they need no elimination.
        let pivots = reduce(&mut rows, &mut (0..width).rev(), budget)?;
        let is_consistent = rows.drain(pivots.len()..).all(|row| row[width].is_zero());
        Ok(is_consistent.then_some(Self { rows, pivots, width }))
    }

    /// The value of every column, or `None` if the columns of `basis` are dependent. Only the rows
    /// whose own column has left the basis are solved again.
    fn solution(
        &self,
        basis: &[usize],
        budget: &mut Budget,
    ) -> Result<Option<Vec<Rational>>, ModelError> {
        budget.spend(self.width as u64)?;
        let mut is_basic = vec![false; self.width];
        basis.iter().for_each(|&column| is_basic[column] = true);
        let mut is_new = is_basic.clone();
        self.pivots.iter().for_each(|&column| is_new[column] = false);
        let entering: Vec<usize> = (0..self.width).filter(|&column| is_new[column]).collect();
        let size = entering.len();

        let mut square: Vec<Vec<Rational>> = Vec::new();
        for (row, _) in self.rows.iter().zip(&self.pivots).filter(|(_, own)| !is_basic[**own]) {
            square.push(entering.iter().chain([&self.width]).map(|&at| row[at].clone()).collect());
        }
        if reduce(&mut square, &mut (0..size), budget)?.len() < size {
            return Ok(None);
        }
        let mut values = vec![Rational::ZERO; self.width];
        for (row, &own) in self.rows.iter().zip(&self.pivots) {
            values[own] = row[self.width].clone();
            for (&column, solved) in entering.iter().zip(&square) {
                budget.spend(row[column].work() + solved[size].work())?;
                values[own].add_product(&-&row[column], &solved[size]);
            }
        }
        for (&column, solved) in entering.iter().zip(&square) {
            values[column] = solved[size].clone();
        }
        Ok(Some(values))
    }
}

/// The ways to choose `size` of `count`, or some number past the limit.
fn choices(count: usize, size: usize) -> usize {
    (0..size.min(count - size))
        .fold(1, |ways, at| if ways > MAX_ITEMS { ways } else { ways * (count - at) / (at + 1) })
}

/// Moves to the next increasing choice from `0..count`, if there is one.
fn advance(chosen: &mut [usize], count: usize) -> Option<()> {
    let size = chosen.len();
    let at = (0..size).rfind(|&at| chosen[at] + size - at < count)?;
    let next = chosen[at] + 1..;
    chosen[at..].iter_mut().zip(next).for_each(|(column, next)| *column = next);
    Some(())
}
