//! Fourier–Motzkin elimination: the shadow of a region along one variable.

use super::matrix::{negated, subtract};
use super::restriction::{terms, to_model, variable_names};
use super::{Budget, Restriction, Source, restrictions};
use crate::answer::SolveError;
use crate::model::{Key, Model, ModelError, Names, Sense, Var};
use crate::number::Rational;

impl Model {
    /// Eliminates a variable by Fourier and Motzkin's method. A point is feasible in the result exactly
    /// if some value of that variable makes it feasible here.
    ///
    /// The result has no objective, and no row that its other rows and its bounds imply. If this
    /// model is infeasible, it has the one row `0 >= 1`. See [`geometry`](crate::geometry) for the
    /// limits.
    pub fn eliminate(&self, var: impl Key<Var>) -> Result<Self, SolveError> {
        self.eliminate_at(var.position(self)?)
    }

    fn eliminate_at(&self, variable: usize) -> Result<Self, SolveError> {
        let mut budget = Budget::new("eliminate the variable");
        let model = budget.admit(self)?;
        let mut names = variable_names(model);
        let list = restrictions(model);
        let feasibility = budget.solve(&to_model(&names, &list, &Names::default()));
        names.remove(variable);
        let list = match feasibility {
            Err(SolveError::Infeasible(_)) => vec![Restriction::contradiction(names.len())],
            Err(other) => return Err(other),
            Ok(_) => irredundant(&names, project(list, variable + 1, &mut budget)?, &mut budget)?,
        };
        Ok(to_model(&names, &list, &model.row_names))
    }
}

/// Clears a column of the forms: by substitution if an equation has it, else by setting each lower
/// limit on the variable against each upper one.
fn project(
    list: Vec<Restriction>,
    column: usize,
    budget: &mut Budget,
) -> Result<Vec<Restriction>, ModelError> {
    let (mut result, limits): (Vec<_>, Vec<_>) =
        list.into_iter().partition(|restriction| restriction.form[column].is_zero());
    let mut pairs = Vec::new();
    if let Some(equation) = limits.iter().find(|limit| limit.is_equation) {
        pairs.extend(limits.iter().map(|limit| (limit, equation)));
    } else {
        for upper in limits.iter().filter(|limit| limit.form[column].is_negative()) {
            let lower = limits.iter().filter(|limit| limit.form[column].is_positive());
            pairs.extend(lower.map(|lower| (upper, lower)));
            budget.hold(pairs.len(), "inequalities")?;
        }
    }
    for (target, other) in pairs {
        let mut sum = Restriction { source: Source::Derived, ..target.clone() };
        subtract(&mut sum.form, &target.form[column] / &other.form[column], &other.form, budget)?;
        result.push(sum);
    }
    for restriction in &mut result {
        restriction.form.remove(column);
    }
    Ok(result)
}

/// Drops each row of a feasible system that the others imply.
fn irredundant(
    names: &[String],
    list: Vec<Restriction>,
    budget: &mut Budget,
) -> Result<Vec<Restriction>, SolveError> {
    let (mut kept, rows): (Vec<_>, Vec<_>) =
        list.into_iter().partition(|restriction| restriction.sign_bound().is_some());
    let bounds = kept.len();
    // Most rows fall to the few kept so far, which keeps the linear programs small.
    for row in rows {
        if !row.is_constant() && !implies(names, &kept, &row, budget)? {
            kept.push(row);
        }
    }
    for index in (bounds..kept.len()).rev() {
        let row = kept.remove(index);
        if !implies(names, &kept, &row, budget)? {
            kept.insert(index, row);
        }
    }
    Ok(kept)
}

/// Whether the slack of `row` is never negative where `others` hold; for an equation, never positive
/// either.
fn implies(
    names: &[String],
    others: &[Restriction],
    row: &Restriction,
    budget: &mut Budget,
) -> Result<bool, SolveError> {
    // Writing a row out takes several passes over it.
    budget.spend(8 * (others.len() * row.form.len()) as u64)?;
    let mut test = to_model(names, others, &Names::default());
    let mut is_never_negative = |form: &[Rational]| {
        test.data_mut().set_objective(Sense::Minimize, &terms(form), form[0].clone());
        match budget.solve(&test) {
            Ok(least) => Ok(!least.point().objective().is_negative()),
            Err(SolveError::Unbounded(_)) => Ok(false),
            Err(other) => Err(other),
        }
    };
    Ok(is_never_negative(&row.form)?
        && (!row.is_equation || is_never_negative(&negated(&row.form))?))
}
