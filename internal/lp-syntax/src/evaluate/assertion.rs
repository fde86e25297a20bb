//! Evaluating assertions, to one case for each combination of their indices.

use std::rc::Rc;

use lp_closed::{Assertion, Case, Claim, Result};

use super::evaluator::{Evaluator, cost};
use super::model::span;
use crate::ir::{AssertionKind, Condition};

impl<'a> Evaluator<'_, 'a> {
    pub fn assertions(&mut self) -> Result<Vec<Assertion>> {
        let mut assertions = Vec::new();
        for assertion in &self.program.assertions {
            self.statement = assertion.source;
            let mut cases = Vec::new();
            self.repeat(assertion.generators, cost::MEMBER, &mut |this| {
                this.cases(&assertion.kind, &mut cases)
            })?;
            assertions.push(Assertion { cases, source: span(assertion.source) });
        }
        Ok(assertions)
    }

    fn case(&mut self, claim: Claim, cases: &mut Vec<Case>) -> Result<()> {
        let indices = self.shown_indices();
        self.spend(if self.loops > 0 { cost::MEMBER + indices.len() as u64 } else { 0 })?;
        cases.push(Case { indices, claim });
        Ok(())
    }

    fn cases(&mut self, kind: &AssertionKind<'a>, cases: &mut Vec<Case>) -> Result<()> {
        match kind {
            AssertionKind::Holds(parts) => parts.iter().try_for_each(|(subject, inequality)| {
                let claim = Claim::Holds(Rc::from(&**subject), self.comparison(inequality)?);
                self.case(claim, cases)
            }),
            AssertionKind::Satisfied(condition) => self.satisfied(condition, cases),
            AssertionKind::Optimal(pairs) => {
                let mut values = Vec::new();
                for [variable, value] in pairs {
                    values.push((self.sum(variable)?.terms[0].index, self.number(value)?));
                }
                self.case(Claim::Optimal(values), cases)
            }
            AssertionKind::Property(property) => self.case(Claim::Property(*property), cases),
        }
    }

    /// Each part of an `all` is a case of its own, so that a false one is named by its indices.
    fn satisfied(&mut self, condition: &Condition<'a>, cases: &mut Vec<Case>) -> Result<()> {
        if let Condition::All(parts, generators) = condition {
            return self.repeat(generators, cost::MEMBER, &mut |this| {
                parts.iter().try_for_each(|part| this.satisfied(part, cases))
            });
        }
        let claim = Claim::Satisfied(self.condition(condition)?);
        self.case(claim, cases)
    }
}
