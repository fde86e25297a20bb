//! Probing: what follows from each value of each binary variable (Savelsbergh, 1994).

use lp_exact::Halt;
use lp_number::Rational;
use lp_proof::{Interval, Row};

use crate::context::{Context, Role};
use crate::domain::{Domain, Inequality, Reason};
use crate::formulation::Formulation;
use crate::mip::{new_row, term};
use crate::parts::Part;
use crate::signed::{Bound, Signed};

/// The floats that probing may touch for each nonzero, and in any case. Each success earns more.
const WORK_PER_NONZERO: usize = 100;
const LEAST_WORK: usize = 1_000_000;

/// The implications that are kept for each nonzero.
const IMPLICATIONS_PER_NONZERO: usize = 4;

#[derive(Default)]
pub(crate) struct Findings {
    /// Where the literal is true, the bound holds. Those that one clique row states are left out.
    pub implications: Vec<(Signed, Bound)>,
    /// Each gives an integer variable in terms of a binary one.
    pub equations: Vec<Row>,
}

/// Tightens the root's domain, which must have been propagated. It may be refuted.
pub(crate) fn probe(
    formulation: &Formulation,
    domain: &mut Domain,
    context: &mut Context,
) -> Result<Findings, Halt> {
    let mut prober = Prober {
        findings: Findings::default(),
        is_determined: vec![false; domain.width()],
        most_implications: 10_000 + IMPLICATIONS_PER_NONZERO * formulation.nonzeros,
    };
    if !context.has(Part::Probing) {
        return Ok(prober.findings);
    }
    let mut heights = vec![0_u32; domain.width()];
    formulation
        .model_rows()
        .iter()
        .flat_map(|row| row.terms())
        .for_each(|(column, _)| heights[column] += 1);
    let mut binaries: Vec<usize> =
        formulation.integers.iter().copied().filter(|&column| domain.is_binary(column)).collect();
    binaries.sort_by_key(|&column| std::cmp::Reverse(heights[column]));

    let grant = (LEAST_WORK + WORK_PER_NONZERO * formulation.nonzeros.min(100_000))
        / if context.role == Role::Heuristic { 10 } else { 1 };
    let mut budget = grant;
    for column in binaries {
        if domain.is_binary(column) && !prober.is_determined[column] {
            let found = domain.changes().len() + prober.findings.equations.len();
            prober.probe(column, domain);
            let work = 50 + domain.take_work();
            context.spend(work)?;
            let successes = domain.changes().len() + prober.findings.equations.len() - found;
            budget =
                (budget + successes * (grant / 50 + 2 * work)).min(2 * grant).saturating_sub(work);
        }
        if budget == 0 || domain.is_refuted() {
            break;
        }
    }
    for equation in &prober.findings.equations {
        context.witness.check_row(&"probing", || equation.clone(), &context.incumbent)?;
    }
    Ok(prober.findings)
}

struct Prober {
    findings: Findings,
    /// The columns that an equation gives in terms of another.
    is_determined: Vec<bool>,
    most_implications: usize,
}

/// Whether at most one of the inequality's literals can be true, and `literal` is one of them.
fn is_clique_with(inequality: &Inequality, literal: Signed) -> bool {
    let negative = inequality.terms.iter().filter(|term| !term.0.is_positive()).count() as f64;
    inequality.side == 1.0 - negative
        && inequality.terms.iter().all(|term| term.1 == 1.0)
        && inequality.terms.iter().any(|term| term.0 == literal)
}

impl Prober {
    fn probe(&mut self, column: usize, domain: &mut Domain) {
        let [up, down] = Signed::both(column);
        let Some(mut if_up) = self.consequences(up, domain) else {
            return settle(domain, &[down.is_true()]);
        };
        domain.backtrack(0);
        if self.consequences(down, domain).is_none() {
            return settle(domain, &[up.is_true()]);
        }
        let mut common = Vec::new();
        if_up.retain(|bound| bound.variable.column() != column);
        for Bound { variable, value } in if_up {
            let other = variable.column();
            if domain.lower(variable) > domain.root_lower(variable) {
                common.push(variable.at_least(value.min(domain.lower(variable))));
            }
            // The variable is at its greatest value if the column is 1, and has one value if it is 0.
            let is_determined = domain.is_integer(other)
                && domain.is_fixed(other)
                && value == -domain.root_lower(-variable);
            if is_determined
                && value != domain.lower(variable)
                && !std::mem::replace(&mut self.is_determined[other], true)
            {
                let exact = |number: f64| Rational::from(number as i64);
                let terms = vec![
                    term(other, exact(variable.sign())),
                    term(column, exact(domain.lower(variable) - value)),
                ];
                self.findings
                    .equations
                    .push(new_row(terms, Interval::exactly(exact(domain.lower(variable)))));
            }
        }
        settle(domain, &common);
    }

    /// Makes the literal true, and returns the bounds that follow unless there is a conflict.
    fn consequences(&mut self, literal: Signed, domain: &mut Domain) -> Option<Vec<Bound>> {
        domain.decide(literal.is_true()).ok()?;
        let (mut bounds, mut last_reason) = (Vec::new(), (Reason::Decision, true));
        for change in &domain.changes()[domain.end_of(0)..] {
            if change.reason != last_reason.0 {
                let is_stated = matches!(change.reason, Reason::Inequality(id) if is_clique_with(domain.inequality(id), literal));
                last_reason = (change.reason, is_stated);
            }
            if change.bound.value == domain.lower(change.bound.variable) {
                bounds.push(change.bound);
                if !last_reason.1 && self.findings.implications.len() < self.most_implications {
                    self.findings.implications.push((literal, change.bound));
                }
            }
        }
        Some(bounds)
    }
}

/// Returns to the root with some bounds that hold there. A conflict leaves the domain refuted.
fn settle(domain: &mut Domain, bounds: &[Bound]) {
    domain.backtrack(0);
    bounds.iter().for_each(|&bound| domain.tighten_root(bound, Reason::Probing));
    let _ = domain.propagate();
}
