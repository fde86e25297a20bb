//! Presolve in fractions (Achterberg, Bixby, Gu, Rothberg and Weninger, 2020).
//!
//! A primal rule keeps every integer point. A dual rule may remove some, but keeps an optimum.

mod activity;
mod coefficients;
mod dominated_columns;
mod dominated_rows;
mod dual;
mod implied_integers;
mod matrix;
mod near_integral;
mod parallel;
mod reasons;
mod subset_sum;
mod substitution;
mod workspace;

use crate::audit::fault;
use crate::context::Context;
use crate::mip::Mip;
use crate::parts::Part;
use crate::postsolve::Layer;
pub(crate) use workspace::Stop;
use workspace::{Time, Workspace};

/// Each round after the first few must remove this share of the rows and columns.
const LEAST_PROGRESS: f64 = 0.001;

const MOST_ROUNDS: usize = 100;

/// One kind of reduction.
trait Rule: std::fmt::Debug {
    /// The switch that turns it off.
    fn part(&self) -> Part {
        Part::Presolve
    }

    /// Looks at what has changed after `since`.
    fn apply(
        &self,
        workspace: &mut Workspace,
        since: Time,
        context: &mut Context,
    ) -> Result<(), Stop>;
}

/// A group runs only when those before it have nothing more to do, as it costs more.
const RULES: [&[&dyn Rule]; 3] = [
    &[
        &activity::FixedColumns,
        &coefficients::Normalise,
        &activity::RowActivity,
        &dual::DualFixing,
        &coefficients::TightenCoefficients,
    ],
    &[
        &parallel::ParallelRows,
        &implied_integers::ImpliedIntegers,
        &dual::TightRows,
        &substitution::Substitution,
    ],
    &[
        &parallel::ParallelColumns,
        &near_integral::NearIntegralRows,
        &subset_sum::SubsetSums,
        &dominated_rows::DominatedRows,
        &dominated_columns::DominatedColumns,
    ],
];

impl Workspace {
    /// Counts the work so far, and some more.
    fn spend(&mut self, work: usize, context: &mut Context) -> Result<(), Stop> {
        Ok(context.spend_exact(work + std::mem::take(&mut self.work))?)
    }
}

/// The reduced problem, and the way back from it.
pub(crate) fn presolve(mip: Mip, context: &mut Context) -> Result<(Mip, Layer), Stop> {
    let size = mip.problem.rows.len() + mip.problem.variables.len();
    let is_watched = context.incumbent.is_better(&context.witness.objective);
    let mut workspace = Workspace::new(
        mip,
        context.witness.values.take().filter(|_| is_watched),
        context.proof.clone(),
    );
    let mut last_runs: [Vec<Time>; 3] = RULES.map(|group| vec![0; group.len()]);
    let (mut group, mut repeats) = (0, 0);
    for _ in 0..MOST_ROUNDS {
        let (time, reductions) = (workspace.time, workspace.reductions);
        for (rule, last_run) in RULES[group].iter().zip(&mut last_runs[group]) {
            if context.has(rule.part()) && *last_run < workspace.time {
                apply(*rule, &mut workspace, std::mem::replace(last_run, time), size, context)?;
            }
        }
        let is_worthwhile =
            (workspace.reductions - reductions) as f64 > LEAST_PROGRESS * size as f64;
        // A changed bound or coefficient may lead to more, but need not ever stop doing so.
        repeats = if is_worthwhile { 0 } else { repeats + 1 };
        let has_changed = workspace.time > time && repeats <= 2;
        group = if is_worthwhile || (has_changed && group == 0) { 0 } else { group + 1 };
        if group == RULES.len() {
            break;
        }
    }
    for (rule, &last_run) in
        RULES[0].iter().zip(&last_runs[0]).filter(|pair| pair.0.part() == Part::Presolve)
    {
        apply(*rule, &mut workspace, last_run, size, context)?;
    }
    let (mip, layer, witness) = workspace.finish();
    context.witness.values = witness;
    context.spend_exact(mip.nonzeros())?;
    Ok((mip, layer))
}

fn apply(
    rule: &dyn Rule,
    workspace: &mut Workspace,
    since: Time,
    size: usize,
    context: &mut Context,
) -> Result<(), Stop> {
    let result = rule.apply(workspace, since, context);
    if let Err(Stop::Infeasible) = result {
        workspace.refute();
    }
    let is_lost = match result {
        Err(Stop::Infeasible) => workspace.witness.is_some(),
        _ => !workspace.keeps_witness(&context.witness.objective) && result.is_ok(),
    };
    if is_lost {
        return Err(fault(&format!("the presolve rule {rule:?}")).into());
    }
    result?;
    workspace.spend(size / 4, context)
}
