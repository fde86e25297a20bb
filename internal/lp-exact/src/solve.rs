//! The revised method: floating point proposes a basis, and exact arithmetic proves or repairs it.

use lp_proof::{Certificate, Problem, Refutation, Verdict};
use lp_revised::{Basis, Proposal, Verdict as Claim};

use crate::basis::BasisSystem;
use crate::float::{item_number, monitored};
use crate::method::propose;
use crate::monitor::{Halt, Monitor, Stage};
use crate::refine::Refiner;
use crate::simplex::ExactSimplex;
use crate::units::Units;
use crate::vertex::{Goal, Vertex, product_work};

/// Refinement needs one or two rounds where it works at all. After this many, only exact pivots are made.
const MOST_REFINEMENTS: usize = 16;

/// A proved verdict, with the basis that the solver ended on if it has one.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The verifier's verdict.
    pub verdict: Verdict,
    /// The basis that shows it.
    pub basis: Option<Basis>,
}

/// Solves any problem's linear relaxation exactly.
///
/// `start` is only a hint. It may be singular, or come from a problem of another size.
pub fn solve(
    problem: &Problem,
    start: Option<&Basis>,
    monitor: &mut Monitor,
) -> Result<Outcome, Halt> {
    if let Some(refutation) = problem.crossed_limits() {
        let verdict = check(problem, Certificate::Infeasible(refutation), monitor)?;
        return Ok(Outcome { verdict, basis: None });
    }
    monitor.enter(Stage::Float)?;
    let units = Units::new(problem, monitor)?;
    let floats = units.problem(problem, monitor)?;
    let (objective_of, method) = (units.objective_of(problem), monitor.method());
    let proposal = monitored(monitor, &|objective| Some(objective_of(objective)), |observer| {
        propose(&floats, start, method, observer)
    })?;
    let (verdict, basis) = settle(problem, &units, proposal, monitor)?;
    Ok(Outcome { verdict, basis: Some(basis) })
}

/// Gets from any proposal, right or wrong, to a proved verdict.
pub(crate) fn settle(
    problem: &Problem,
    units: &Units,
    proposal: Proposal,
    monitor: &mut Monitor,
) -> Result<(Verdict, Basis), Halt> {
    monitor.enter(Stage::Exact)?;
    let mut vertex = Vertex::new(BasisSystem::repaired(problem, &proposal.basis, monitor)?);
    let (mut claim, mut refiner, mut tried) = (proposal.verdict, None, Vec::new());
    while tried.len() < MOST_REFINEMENTS {
        // The verifier is the test of a basis, so that the long products are formed only once.
        if let Some(certificate) = evidence(&mut vertex, &claim, monitor)? {
            match check(problem, certificate, monitor) {
                Err(Halt::Unproved(_)) => monitor.enter(Stage::Exact)?,
                verdict => return Ok((verdict?, vertex.system.basis())),
            }
        }
        let refiner = match &mut refiner {
            Some(refiner) => refiner,
            None => refiner.insert(Refiner::new(problem, units, monitor)?),
        };
        let proposal = refiner.refine(&mut vertex, &claim, monitor)?;
        if tried.contains(&proposal.basis) {
            break;
        }
        tried.push(vertex.system.basis());
        // Where floating point sees no way on, one exact pivot may get it past the place.
        if tried.last() != Some(&proposal.basis) {
            vertex = Vertex::new(BasisSystem::repaired(problem, &proposal.basis, monitor)?);
        } else if let Some(certificate) = ExactSimplex::default().step(&mut vertex, monitor)? {
            return Ok((check(problem, certificate, monitor)?, vertex.system.basis()));
        }
        claim = proposal.verdict;
    }
    pivot_to_the_end(vertex, monitor)
}

pub(crate) fn pivot_to_the_end(
    mut vertex: Vertex,
    monitor: &mut Monitor,
) -> Result<(Verdict, Basis), Halt> {
    let mut simplex = ExactSimplex::default();
    loop {
        if let Some(certificate) = simplex.step(&mut vertex, monitor)? {
            return Ok((
                check(vertex.system.problem, certificate, monitor)?,
                vertex.system.basis(),
            ));
        }
    }
}

/// The certificate that a basis gives if the claim about it is true.
fn evidence(
    vertex: &mut Vertex,
    claim: &Claim,
    monitor: &mut Monitor,
) -> Result<Option<Certificate>, Halt> {
    let problem = vertex.system.problem;
    Ok(Some(match claim {
        Claim::Optimal => {
            let [values, duals] = vertex.values_and_duals(monitor)?;
            Certificate::Optimal { values, duals }
        }
        Claim::Infeasible(violations) => {
            let mut violated = vec![None; vertex.system.statuses.len()];
            for violation in violations {
                violated[item_number(problem, violation.item)] = Some(violation.side);
            }
            let multipliers = vertex.duals(&Goal::Feasibility(violated), monitor)?;
            Certificate::Infeasible(Refutation::Farkas(multipliers))
        }
        Claim::Unbounded { entering, direction } => Certificate::Unbounded {
            values: vertex.values(monitor)?,
            ray: vertex.edge(item_number(problem, *entering), *direction, monitor)?,
        },
        Claim::CutOff | Claim::Unknown | Claim::Stopped => return Ok(None),
    }))
}

/// Runs the verifier, and counts its work beforehand.
fn check(
    problem: &Problem,
    certificate: Certificate,
    monitor: &mut Monitor,
) -> Result<Verdict, Halt> {
    monitor.enter(Stage::Verify)?;
    monitor.spend(match &certificate {
        Certificate::Optimal { values, duals: other }
        | Certificate::Unbounded { values, ray: other } => {
            product_work(problem, values) + product_work(problem, other)
        }
        Certificate::Infeasible(Refutation::Farkas(multipliers)) => {
            product_work(problem, multipliers)
        }
        Certificate::Infeasible(_) => 0,
    })?;
    monitor.verify(problem, certificate)
}
