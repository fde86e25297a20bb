//! What a condition asks of its variables' domains, which a later statement may be the one to give.

use lp_closed::Diagnostic;
use lp_number::Rational;
use lp_vec::CollectVec;

use super::checker::{Checker, Notation};
use super::taint::Tainted;
use crate::ast::{Comparison, Relation};
use crate::help::not_compared;
use crate::ir::Variable;
use crate::token::{Token, snippet};

pub enum Doubt<'a> {
    /// It stands as a condition, so it must be binary.
    Binary { variable: usize, source: &'a [Token] },
    /// With `not` and `implies` pushed inward this comparison is strict, so these must be integers.
    Strict { variables: Vec<usize>, comparison: &'a Comparison<'a>, operator: usize },
}

/// Whether it is an integer within 0 and 1, as far as literals tell.
fn may_be_binary(variable: &Variable) -> bool {
    let (lower, upper) = variable.bounds.ends();
    let (least, most) = variable.bounds.literals();
    variable.is_binary
        || (variable.is_integer
            && lower.is_some()
            && upper.is_some()
            && !least.is_some_and(Rational::is_negative)
            && most.is_none_or(|most| *most <= Rational::ONE))
}

impl Checker<'_> {
    pub(super) fn check_doubts(&self, tainted: &Tainted, diagnostics: &mut Vec<Diagnostic>) {
        let mut last_comparison = None;
        for doubt in &self.doubts {
            // An assertion's `objective` is numbered past the variables.
            let known = |at: &usize| {
                self.program.variables.get(*at).filter(|found| !tainted.contains(&found.field.name))
            };
            match doubt {
                Doubt::Binary { variable, source } => {
                    if let Some(variable) = known(variable).filter(|found| !may_be_binary(found)) {
                        diagnostics.push(self.not_binary(variable, source));
                    }
                }
                Doubt::Strict { variables, comparison, operator } => {
                    let mut variables = variables.iter().filter_map(known);
                    if let Some(variable) = variables.find(|variable| !variable.is_integer)
                        && last_comparison.replace(comparison.tokens.as_ptr())
                            != Some(comparison.tokens.as_ptr())
                    {
                        diagnostics.push(self.strict(variable, comparison, *operator));
                    }
                }
            }
        }
    }

    /// How to give a variable a domain.
    fn with_domain(&self, variable: &Variable, domain: &str) -> String {
        let name = &variable.field.name;
        match (self.notation, variable.field.generators) {
            (Notation::Textbook, _) => format!("`{domain} {name};`"),
            (Notation::Declared, []) => format!("`var {name} {domain};`"),
            (Notation::Declared, _) => format!("`var {name}[…] {domain};`"),
        }
    }

    fn not_binary(&self, variable: &Variable, source: &[Token]) -> Diagnostic {
        if self.bare_statements.iter().any(|statement| std::ptr::eq(*statement, source)) {
            return not_compared(source);
        }
        let written = snippet(source);
        Diagnostic::new(
            source,
            format!("`{written}` is not binary, so it is no condition"),
            format!(
                "compare it, as in `{written} > 0`, or write {}",
                self.with_domain(variable, "bin")
            ),
        )
    }

    fn strict(&self, variable: &Variable, comparison: &Comparison, operator: usize) -> Diagnostic {
        let (name, written) = (&variable.field.name, snippet(comparison.tokens));
        let is_written_strict = comparison.is_strict(operator);
        let problem = if is_written_strict {
            format!(
                "a linear program cannot say `{written}`, which is strict, since `{name}` is continuous"
            )
        } else {
            format!(
                "this needs the opposite of `{written}`, which is strict, and a linear program cannot say that since `{name}` is continuous"
            )
        };
        let integer = format!("if `{name}` is whole, write {}", self.with_domain(variable, "int"));
        let help = match (comparison.relation, is_written_strict) {
            (Relation::Equal, true) => {
                let [left, right] = [0, 1].map(|side| snippet(comparison.sides[side][0].tokens));
                format!(
                    "{integer}; else leave a gap of your choice: `{left} <= {right} - 0.01 or {left} >= {right} + 0.01`"
                )
            }
            (Relation::Equal, false) => {
                let [left, right] = [0, 1].map(|side| snippet(comparison.sides[side][0].tokens));
                format!(
                    "{integer}; else take in a range of your choice: `{right} - 0.01 < {left} < {right} + 0.01`"
                )
            }
            _ => format!("write `{}`; or {integer}", reworded(comparison, !is_written_strict)),
        };
        Diagnostic::new(comparison.operators[operator], problem, help)
    }
}

/// A comparison with all its operators strict, or none.
fn reworded(comparison: &Comparison, is_strict: bool) -> String {
    let direction = if comparison.relation == Relation::AtMost { "<" } else { ">" };
    let operator = format!(" {direction}{} ", if is_strict { "" } else { "=" });
    let mut sides = Vec::new();
    for side in &comparison.sides {
        sides.push(side.iter().map(|item| snippet(item.tokens)).collect_vec().join(", "));
    }
    sides.join(&operator)
}
