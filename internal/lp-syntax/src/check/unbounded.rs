//! Refusing an `abs` that the objective rewards, where nothing at all limits one of its variables.
//! Any other missing big M depends on the data, so the library reports it.

use lp_closed::Diagnostic;

use super::checker::{Checker, Notation};
use crate::ast::{FunctionKind, Sense};
use crate::ir::{Atom, Condition, Linear, Requirement, Row, Statement};
use crate::token::snippet;

/// Whether something may limit a variable from below, and from above.
type Limited = [bool; 2];

/// Calls `visit` with each atom outside any sum, and whether its literal coefficient is negative.
fn each_signed<'s>(
    linear: &'s Linear<'s>,
    is_negative: bool,
    visit: &mut dyn FnMut(&'s Atom<'s>, bool),
) {
    for (coefficient, atom) in &linear.terms {
        let is_negative = is_negative != coefficient.is_negative();
        match atom {
            Atom::Sum(_, body) => each_signed(body, is_negative, visit),
            _ if !coefficient.is_zero() => visit(atom, is_negative),
            _ => {}
        }
    }
}

impl Checker<'_> {
    pub(super) fn check_rewarded_functions(&self, diagnostics: &mut Vec<Diagnostic>) {
        let mut rewarded = Vec::new();
        for statement in &self.program.statements {
            let Statement::Objective { sense, expression, .. } = statement else { continue };
            each_signed(expression, *sense == Sense::Minimize, &mut |atom, is_negative| {
                if let Atom::Function(function) = atom
                    && function.kind == FunctionKind::Abs
                    && !is_negative
                {
                    rewarded.push(function);
                }
            });
        }
        // With an assertion the model is solved while compiling, which tells more.
        if rewarded.is_empty() || !self.program.assertions.is_empty() {
            return;
        }
        let limited = self.limited();
        for function in rewarded {
            let mut variables = self.mentions(&function.arguments[0]).into_iter();
            let Some(variable) = variables.find(|&at| limited[at] != [true; 2]) else { continue };
            let field = &self.program.variables[variable].field;
            let (name, brackets) =
                (&field.name, if field.generators.is_empty() { "" } else { "[…]" });
            let (missing, declared, stated) = match limited[variable] {
                [true, _] => ("an upper bound", "<= 100", format!("{name} <= 100")),
                [_, true] => ("a lower bound", ">= -100", format!("{name} >= -100")),
                _ => ("both bounds", ">= -100, <= 100", format!("-100 <= {name} <= 100")),
            };
            let example = match self.notation {
                Notation::Textbook => stated,
                Notation::Declared => format!("var {name}{brackets} {declared}"),
            };
            diagnostics.push(Diagnostic::new(
                function.source,
                format!(
                    "the objective rewards `{}`, so `{name}` needs {missing}, and nothing limits it",
                    snippet(function.source)
                ),
                format!("say how far it can go, as in `{example};`"),
            ));
        }
    }

    fn limited(&self) -> Vec<Limited> {
        let mut limited = Vec::new();
        for variable in &self.program.variables {
            let (lower, upper) = variable.bounds.ends();
            limited.push([lower, upper].map(|bound| bound.is_some() || variable.is_binary));
        }
        for statement in &self.program.statements {
            match statement {
                Statement::Row(Row { requirement: Requirement::Inequality(row), .. }) => {
                    let (lower, upper) = row.limits.ends();
                    self.limit_by(&row.expression, [lower.is_some(), upper.is_some()], &mut limited);
                }
                Statement::Row(Row { requirement: Requirement::Condition(condition), .. }) => {
                    self.limit_by_condition(condition, &mut limited)
                }
                Statement::NonNegative { variable, .. } => {
                    self.limit_by(variable, [true, false], &mut limited)
                }
                Statement::Objective { expression, .. } => expression.each_atom(&mut |atom| {
                    // `piecewise` keeps its argument within its points, also behind a `let`.
                    if matches!(atom, Atom::Named(_))
                        || matches!(atom, Atom::Function(function) if function.kind == FunctionKind::Piecewise)
                    {
                        self.limit_by(&Linear::of(atom.clone()), [true; 2], &mut limited);
                    }
                }),
            }
        }
        limited
    }

    fn limit_by(&self, expression: &Linear, sides: Limited, limited: &mut [Limited]) {
        each_signed(expression, false, &mut |atom, is_negative| match atom {
            Atom::Variable(variable) | Atom::Member { family: variable, .. } => {
                limited[*variable][0] |= sides[usize::from(is_negative)];
                limited[*variable][1] |= sides[usize::from(!is_negative)];
            }
            other => {
                for variable in self.mentions(&Linear::of(other.clone())) {
                    limited[variable] = [true; 2];
                }
            }
        });
    }

    fn limit_by_condition(&self, condition: &Condition, limited: &mut [Limited]) {
        let parts = match condition {
            Condition::Term(..) => return,
            Condition::Comparison { inequality, .. } => {
                return self.limit_by(&inequality.expression, [true; 2], limited);
            }
            Condition::Not(inner) => std::slice::from_ref(&**inner),
            Condition::All(parts, _) | Condition::Any(parts, _) => parts,
            Condition::Implies(parts) => &parts[..],
        };
        for part in parts {
            self.limit_by_condition(part, limited);
        }
    }
}
