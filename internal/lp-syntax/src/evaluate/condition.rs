//! Evaluating comparisons and conditions.

use lp_closed::{Comparison, Condition, Result};
use lp_number::Rational;

use super::evaluator::{Evaluator, cost};
use crate::ast::Generator;
use crate::ir::{self, Inequality, Limits};
use crate::token::snippet;

impl<'a> Evaluator<'_, 'a> {
    /// The lower and the upper limit.
    pub fn limits(&mut self, limits: &Limits<'a>) -> Result<(Option<Rational>, Option<Rational>)> {
        match limits {
            Limits::Exactly(value) => {
                self.number(value).map(|value| (Some(value.clone()), Some(value)))
            }
            Limits::Between(lower, upper) => {
                let mut end = |end: &Option<ir::Linear<'a>>| {
                    end.as_ref().map(|end| self.number(end)).transpose()
                };
                Ok((end(lower)?, end(upper)?))
            }
        }
    }

    pub fn comparison(&mut self, inequality: &Inequality<'a>) -> Result<Comparison> {
        let sum = self.sum(&inequality.expression)?;
        let (lower, upper) = self.limits(&inequality.limits)?;
        Ok(Comparison { sum, relation: inequality.relation, lower, upper })
    }

    pub fn condition(&mut self, condition: &ir::Condition<'a>) -> Result<Condition> {
        if self.loops > 0 {
            self.spend(cost::MEMBER)?;
        }
        Ok(match condition {
            ir::Condition::Term(term, tokens) => {
                let sum = self.sum(term)?;
                if sum.is_constant() && !sum.constant.is_zero() && sum.constant != Rational::ONE {
                    let problem = format!(
                        "`{}` is {}, which is neither true nor false",
                        snippet(tokens),
                        sum.constant.brief()
                    );
                    return Err(self.error(
                        tokens,
                        problem,
                        "compare it with something, or make it 0 or 1",
                    ));
                }
                Condition::Term(sum)
            }
            ir::Condition::Comparison { inequality, is_strict, .. } => {
                Condition::Comparison(self.comparison(inequality)?, *is_strict)
            }
            ir::Condition::Not(inner) => Condition::Not(Box::new(self.condition(inner)?)),
            ir::Condition::All(parts, generators) => {
                Condition::All(self.conditions(parts, generators)?)
            }
            ir::Condition::Any(parts, generators) => {
                Condition::Any(self.conditions(parts, generators)?)
            }
            ir::Condition::Implies(parts) => Condition::Implies(Box::new([
                self.condition(&parts[0])?,
                self.condition(&parts[1])?,
            ])),
        })
    }

    fn conditions(
        &mut self,
        parts: &[ir::Condition<'a>],
        generators: &[Generator],
    ) -> Result<Vec<Condition>> {
        let mut conditions = Vec::new();
        self.repeat(generators, cost::MEMBER, &mut |this| {
            for part in parts {
                conditions.push(this.condition(part)?);
            }
            Ok(())
        })?;
        Ok(conditions)
    }
}
