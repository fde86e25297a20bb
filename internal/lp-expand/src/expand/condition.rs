//! Building a statement of logic, inner conditions first.

use lp_core::__private::Connective;
use lp_syntax::ir::Condition;

use super::emitter::Emitter;

impl Emitter<'_> {
    pub(super) fn condition(&mut self, condition: &Condition) {
        let connective = match condition {
            Condition::Term(term, _) => {
                self.terms(term, None);
                return self.table.truth();
            }
            Condition::Comparison { inequality, is_strict, .. } => {
                self.terms(&inequality.expression, None);
                self.limits(&inequality.limits);
                return self.table.comparison(inequality.relation, *is_strict);
            }
            Condition::Not(inner) => {
                self.condition(inner);
                Connective::Not
            }
            Condition::Implies(parts) => {
                for part in parts.iter() {
                    self.condition(part);
                }
                Connective::Implies
            }
            Condition::All(parts, generators) | Condition::Any(parts, generators) => {
                self.table.begin_group();
                self.repeat(generators, &mut |emitter| {
                    parts.iter().for_each(|part| emitter.condition(part))
                });
                if matches!(condition, Condition::All(..)) {
                    Connective::All
                } else {
                    Connective::Any
                }
            }
        };
        self.table.connect(connective);
    }
}
