//! Visiting or changing the variables and numbers in statements with logic.

use std::sync::Arc;

use super::{Call, Formula, Function, Logic, RowLogic, Sum, Test};
use crate::number::Rational;

pub(crate) enum Leaf<'a> {
    /// A variable in a sum or an ordered set.
    Variable(usize),
    /// A variable that is a condition.
    Binary(usize),
    Number(&'a Rational),
    Points(&'a [(Rational, Rational)]),
}

pub(crate) enum LeafMut<'a> {
    Variable(&'a mut usize),
    Number(&'a mut Rational),
    Test(&'a mut Test),
    Points(&'a mut Vec<(Rational, Rational)>),
}

pub(crate) trait Walk {
    fn visit(&self, visit: &mut dyn FnMut(Leaf<'_>));
    fn edit(&mut self, edit: &mut dyn FnMut(LeafMut<'_>));
}

impl<T: Walk> Walk for [T] {
    fn visit(&self, visit: &mut dyn FnMut(Leaf<'_>)) {
        for item in self {
            item.visit(visit);
        }
    }

    fn edit(&mut self, edit: &mut dyn FnMut(LeafMut<'_>)) {
        for item in self {
            item.edit(edit);
        }
    }
}

impl Walk for Call {
    fn visit(&self, visit: &mut dyn FnMut(Leaf<'_>)) {
        visit(Leaf::Number(&self.coefficient));
        match &*self.function {
            Function::Abs(sum) => sum.visit(visit),
            Function::Max(sums) | Function::Min(sums) => sums.visit(visit),
            Function::Piecewise(input, points) => {
                input.visit(visit);
                visit(Leaf::Points(points));
            }
        }
    }

    fn edit(&mut self, edit: &mut dyn FnMut(LeafMut<'_>)) {
        edit(LeafMut::Number(&mut self.coefficient));
        match Arc::make_mut(&mut self.function) {
            Function::Abs(sum) => sum.edit(edit),
            Function::Max(sums) | Function::Min(sums) => sums.edit(edit),
            Function::Piecewise(input, points) => {
                input.edit(edit);
                edit(LeafMut::Points(points));
            }
        }
    }
}

impl Walk for Sum {
    fn visit(&self, visit: &mut dyn FnMut(Leaf<'_>)) {
        for term in &self.terms {
            visit(Leaf::Variable(term.index));
            visit(Leaf::Number(&term.coefficient));
        }
        self.calls.visit(visit);
        visit(Leaf::Number(&self.constant));
    }

    fn edit(&mut self, edit: &mut dyn FnMut(LeafMut<'_>)) {
        for term in &mut self.terms {
            edit(LeafMut::Variable(&mut term.index));
            edit(LeafMut::Number(&mut term.coefficient));
        }
        self.calls.edit(edit);
        edit(LeafMut::Number(&mut self.constant));
    }
}

impl Walk for Formula {
    fn visit(&self, visit: &mut dyn FnMut(Leaf<'_>)) {
        match self {
            Self::Binary(index) => visit(Leaf::Binary(*index)),
            Self::Compare(comparison) => {
                comparison.0.visit(visit);
                let ends = match &comparison.1 {
                    Test::Within(limits) => [limits.lower.as_ref(), limits.upper.as_ref()],
                    Test::Below(end) | Test::Above(end) | Test::Differs(end) => [Some(end), None],
                };
                for end in ends.into_iter().flatten() {
                    visit(Leaf::Number(end));
                }
            }
            Self::Not(inner) => inner.visit(visit),
            Self::All(parts) | Self::Any(parts) => parts.visit(visit),
            Self::Implies(parts) => parts.visit(visit),
            Self::OrderedSet { members, .. } => {
                for &index in members {
                    visit(Leaf::Variable(index));
                }
            }
        }
    }

    fn edit(&mut self, edit: &mut dyn FnMut(LeafMut<'_>)) {
        match self {
            Self::Binary(index) => edit(LeafMut::Variable(index)),
            Self::Compare(comparison) => {
                comparison.0.edit(edit);
                edit(LeafMut::Test(&mut comparison.1));
            }
            Self::Not(inner) => inner.edit(edit),
            Self::All(parts) | Self::Any(parts) => parts.edit(edit),
            Self::Implies(parts) => parts.edit(edit),
            Self::OrderedSet { members, .. } => {
                for index in members {
                    edit(LeafMut::Variable(index));
                }
            }
        }
    }
}

impl Walk for RowLogic {
    fn visit(&self, visit: &mut dyn FnMut(Leaf<'_>)) {
        match self {
            Self::Calls(calls) => calls.visit(visit),
            Self::Condition(formula) => formula.visit(visit),
        }
    }

    fn edit(&mut self, edit: &mut dyn FnMut(LeafMut<'_>)) {
        match self {
            Self::Calls(calls) => calls.edit(edit),
            Self::Condition(formula) => formula.edit(edit),
        }
    }
}

impl Walk for Logic {
    fn visit(&self, visit: &mut dyn FnMut(Leaf<'_>)) {
        self.objective.visit(visit);
        for (_, row) in &self.rows {
            row.visit(visit);
        }
    }

    fn edit(&mut self, edit: &mut dyn FnMut(LeafMut<'_>)) {
        self.objective.edit(edit);
        for (_, row) in &mut self.rows {
            row.edit(edit);
        }
    }
}
