//! The sums and conditions of a closed model as the library's own, to put questions about optima.

use lp_closed::{Comparison, Condition, FunctionKind, Relation, Sum};
use lp_vec::CollectVec;

use crate::model::{Constraint, Expr, ModelData};
use crate::number::Rational;

/// What the numbers in a sum stand for. None is a dual.
pub struct Quantities<'a> {
    pub model: &'a ModelData,
    pub objective: &'a Rational,
}

impl Quantities<'_> {
    pub fn expr(&self, sum: &Sum) -> Expr {
        let mut expr = Expr::from(sum.constant.clone());
        for term in &sum.terms {
            if term.index < self.model.variables.len() {
                expr += self.model.var_handle(term.index) * &term.coefficient;
            } else {
                expr += &term.coefficient * self.objective;
            }
        }
        for (coefficient, call) in &sum.calls {
            let mut arguments: Vec<_> =
                call.arguments.iter().map(|argument| self.expr(argument)).collect_vec();
            expr += match call.kind {
                FunctionKind::Abs => arguments.remove(0).abs(),
                FunctionKind::Max => Expr::max_of(arguments),
                FunctionKind::Min => Expr::min_of(arguments),
                FunctionKind::Piecewise => arguments.remove(0).piecewise(call.points.clone()),
            } * coefficient;
        }
        expr
    }

    pub fn comparison(&self, comparison: &Comparison, is_strict: bool) -> Constraint {
        let expr = self.expr(&comparison.sum);
        match (&comparison.lower, &comparison.upper, is_strict) {
            (None, None, _) => true.into(),
            (Some(value), _, true) if comparison.relation == Relation::Equal => {
                expr.differs_from(value)
            }
            (Some(lower), Some(upper), _) => expr.between(lower, upper),
            (Some(lower), None, false) => expr.at_least(lower),
            (Some(lower), None, true) => expr.greater_than(lower),
            (None, Some(upper), false) => expr.at_most(upper),
            (None, Some(upper), true) => expr.less_than(upper),
        }
    }

    pub fn constraint(&self, condition: &Condition) -> Constraint {
        let each =
            |parts: &[Condition]| parts.iter().map(|part| self.constraint(part)).collect_vec();
        match condition {
            Condition::Term(sum) => self.expr(sum).into_condition(),
            Condition::Comparison(comparison, is_strict) => self.comparison(comparison, *is_strict),
            Condition::Not(inner) => !self.constraint(inner),
            Condition::All(parts) => Constraint::all(each(parts)),
            Condition::Any(parts) => Constraint::any(each(parts)),
            Condition::Implies(parts) => {
                self.constraint(&parts[0]).implies(self.constraint(&parts[1]))
            }
        }
    }
}
