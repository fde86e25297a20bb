//! The revised method: floating point proposes a basis, and exact arithmetic proves or mends it.

mod basis;
mod estimate;
mod float;
mod parallel;
mod rates;
mod refine;
mod simplex;
mod system;
#[cfg(test)]
mod tests;
mod units;
mod vertex;

use lp_revised::{Basis, Proposal, Verdict as Claim};

use crate::control::{Halt, Monitor, Stage};
use crate::model::ModelData;
use crate::verify::{Certificate, Refutation, Verdict, verify};
use basis::BasisSystem;
use float::item_number;
pub(crate) use float::monitored;
pub(crate) use rates::{Rate, Rates, RatioTest};
use refine::Refiner;
use simplex::ExactSimplex;
use units::Units;
use vertex::{Goal, Vertex, product_work};

/// Refinement needs one or two rounds where it works at all. After this many, only exact pivots are made.
const MOST_REFINEMENTS: usize = 16;

/// Solves a model whose limits are not crossed. The verdict is the verifier's.
pub(crate) fn solve(
    model: &ModelData,
    start: Option<&Basis>,
    monitor: &mut Monitor,
) -> Result<(Verdict, Basis), Halt> {
    monitor.enter(Stage::Float)?;
    let units = Units::new(model);
    let objective_of = units.objective_of(model);
    let proposal = monitored(monitor, &|objective| Some(objective_of(objective)), |observer| {
        lp_revised::solve(&units.problem(model), start, observer)
    })?;
    settle(model, &units, proposal, monitor)
}

/// Gets from any proposal, right or wrong, to a proved verdict.
fn settle(
    model: &ModelData,
    units: &Units,
    proposal: Proposal,
    monitor: &mut Monitor,
) -> Result<(Verdict, Basis), Halt> {
    monitor.enter(Stage::Exact)?;
    let mut vertex = Vertex::new(BasisSystem::mended(model, &proposal.basis, monitor)?);
    let (mut claim, mut refiner, mut tried) = (proposal.verdict, None, Vec::new());
    while tried.len() < MOST_REFINEMENTS {
        // The verifier is the test of a basis, so that the long products are formed only once.
        if let Some(certificate) = evidence(&mut vertex, &claim, monitor)? {
            match check(model, certificate, monitor) {
                Err(Halt::Unproved(_)) => monitor.enter(Stage::Exact)?,
                verdict => return Ok((verdict?, vertex.system.basis())),
            }
        }
        let refiner = refiner.get_or_insert_with(|| Refiner::new(model, units));
        let proposal = refiner.refine(&mut vertex, &claim, monitor)?;
        if tried.contains(&proposal.basis) {
            break;
        }
        tried.push(vertex.system.basis());
        // Where floating point sees no way on, one exact pivot may get it past the place.
        if tried.last() != Some(&proposal.basis) {
            vertex = Vertex::new(BasisSystem::mended(model, &proposal.basis, monitor)?);
        } else if let Some(certificate) = ExactSimplex::default().step(&mut vertex, monitor)? {
            return Ok((check(model, certificate, monitor)?, vertex.system.basis()));
        }
        claim = proposal.verdict;
    }
    pivot_to_the_end(vertex, monitor)
}

fn pivot_to_the_end(mut vertex: Vertex, monitor: &mut Monitor) -> Result<(Verdict, Basis), Halt> {
    let mut simplex = ExactSimplex::default();
    loop {
        if let Some(certificate) = simplex.step(&mut vertex, monitor)? {
            return Ok((check(vertex.system.model, certificate, monitor)?, vertex.system.basis()));
        }
    }
}

/// The certificate that a basis gives if the claim about it is true.
fn evidence(
    vertex: &mut Vertex,
    claim: &Claim,
    monitor: &mut Monitor,
) -> Result<Option<Certificate>, Halt> {
    let model = vertex.system.model;
    Ok(Some(match claim {
        Claim::Optimal => {
            let [values, duals] = vertex.values_and_duals(monitor)?;
            Certificate::Optimal { values, duals }
        }
        Claim::Infeasible(violations) => {
            let mut violated = vec![None; vertex.system.statuses.len()];
            for violation in violations {
                violated[item_number(model, violation.item)] = Some(violation.side);
            }
            let multipliers = vertex.duals(&Goal::Feasibility(violated), monitor)?;
            Certificate::Infeasible(Refutation::Farkas(multipliers))
        }
        Claim::Unbounded { entering, direction } => Certificate::Unbounded {
            values: vertex.values(monitor)?,
            ray: vertex.edge(item_number(model, *entering), *direction, monitor)?,
        },
        Claim::CutOff | Claim::Unknown | Claim::Stopped => return Ok(None),
    }))
}

/// Runs the verifier, and counts its work beforehand.
fn check(
    model: &ModelData,
    certificate: Certificate,
    monitor: &mut Monitor,
) -> Result<Verdict, Halt> {
    monitor.enter(Stage::Verify)?;
    monitor.spend(match &certificate {
        Certificate::Optimal { values, duals: other }
        | Certificate::Unbounded { values, ray: other } => {
            product_work(model, values) + product_work(model, other)
        }
        Certificate::Infeasible(Refutation::Farkas(multipliers)) => {
            product_work(model, multipliers)
        }
        Certificate::Infeasible(_) => 0,
    })?;
    Ok(verify(model, certificate)?)
}
