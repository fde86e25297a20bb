//! What each assertion means. None depends on which optimum the solver happens to find.

use lp_closed::{Claim, Condition, Property};
use lp_vec::CollectVec;

use super::proof::{Failure, Proof};
use crate::answer::SolveError;
use crate::control::LimitKind;
use crate::notation::claim::Quantities;

impl Proof<'_> {
    /// `count` is how many cases the claim's assertion has.
    pub(super) fn decide(&mut self, claim: &Claim, count: usize) -> Result<(), Failure> {
        match claim {
            Claim::Holds(subject, comparison) => self.holds(subject, comparison, count),
            Claim::Satisfied(condition) => self.satisfied(condition),
            Claim::Optimal(values) if self.prover.is_optimal(values)? => Ok(()),
            Claim::Optimal(values) => {
                let positions = values.iter().map(|value| value.0).collect_vec();
                let point = self.point(&self.prover.point()?, &positions);
                let help = format!("the optimum is {}, as at {point}", self.prover.objective()?);
                Err(Failure::False("no optimal point has these values".into(), help))
            }
            Claim::Property(Property::Unique) => self.unique(),
            Claim::Property(Property::Certified) => self.certified(),
            Claim::Property(property) => self.property(*property),
        }
    }

    fn satisfied(&mut self, condition: &Condition) -> Result<(), Failure> {
        let (objective, count) = (self.prover.objective()?, self.model.variables.len());
        let (mut positions, mut has_duals) = (Vec::new(), false);
        condition.each_term(&mut |term| {
            positions.push(term.index);
            has_duals |= term.index > count;
        });
        if has_duals {
            return Err(duals_in_logic());
        }
        let claim = Quantities { model: self.model, objective: &objective }.constraint(condition);
        let Some(values) = self.prover.counterexample_to(claim)? else { return Ok(()) };
        Err(Failure::False(
            format!("it is false at the optimal point {}", self.point(&values, &positions)),
            format!(
                "an assertion must hold at every point with the optimal value, which is {objective}"
            ),
        ))
    }

    fn property(&self, asserted: Property) -> Result<(), Failure> {
        match (asserted, self.prover.objective()) {
            (Property::Feasible, Ok(_))
            | (Property::Feasible | Property::Unbounded, Err(SolveError::Unbounded(_)))
            | (Property::Infeasible, Err(SolveError::Infeasible(_))) => Ok(()),
            (_, Err(error)) => Err(error.into()),
            (_, Ok(objective)) => {
                let point = self.point(&self.prover.point()?, &[]);
                let truth =
                    format!("the model is feasible, and its optimum is {objective}, at {point}");
                Err(Failure::False(
                    truth,
                    format!("if the model is right, write `assert objective == {objective};`"),
                ))
            }
        }
    }

    fn certified(&mut self) -> Result<(), Failure> {
        let (truth, help) = match self.prover.certify() {
            Err(SolveError::Unbounded(_)) => (
                "the model is unbounded, and a certificate proves only an optimum or infeasibility",
                "if the model is right, write `assert unbounded;`, which a checked ray proves",
            ),
            Err(SolveError::Limit(limit)) if limit.kind() == LimitKind::Nodes => (
                "the search gave up on an integer variable whose range is too wide",
                "give the integer variables tighter bounds",
            ),
            result => return Ok(result?),
        };
        Err(Failure::False(truth.into(), help.into()))
    }

    fn unique(&mut self) -> Result<(), Failure> {
        let Some(other) = self.prover.other_optimum()? else { return Ok(()) };
        let found = self.prover.point()?;
        let differing = (0..found.len()).filter(|&at| found[at] != other[at]).collect_vec();
        let [found, other] = [found, other].map(|point| self.point(&point, &differing));
        let truth = format!(
            "the optimum {} is reached at {found} and also at {other}",
            self.prover.objective()?
        );
        Err(Failure::False(
            truth,
            "to accept one optimum of several, write `assert optimal(…);`".into(),
        ))
    }
}

pub fn duals_in_logic() -> Failure {
    Failure::False(
        "`dual` cannot stand with logic, a function or a strict comparison".into(),
        "assert a sum of duals on its own, with `<=`, `>=` or `==`".into(),
    )
}
