//! The deletion filter (Chinneck and Dravnieks, 1991), for conflicts that involve integer variables or logic.

use std::collections::HashSet;

use super::{Conflict, Member, member};
use crate::control::{Halt, LimitKind, Monitor};
use crate::logic::is_feasible;
use crate::model::{ModelData, Stamp};
use crate::number::Rational;
use crate::verify::{Refutation, Verdict};

/// Without its bounds an integer search may not end. After this many such, the filter gives up.
const MOST_UNDECIDED: usize = 3;

fn refutation(part: &ModelData, monitor: &mut Monitor) -> Result<Option<Refutation>, Halt> {
    if !part.logic.is_empty() {
        return Ok((!is_feasible(part, monitor)?).then_some(Refutation::IntegerSearch));
    }
    Ok(match lp_mip::solve(part, monitor).map_err(|interrupted| interrupted.halt)? {
        Verdict::Infeasible(verdict) => Some(verdict.refutation().clone()),
        _ => None,
    })
}

impl Conflict {
    /// Drops each member without which the rest are still infeasible. It tries them in blocks, which
    /// double after a success and halve after a failure. Rows go first, while bounds still keep the
    /// searches short.
    pub(super) fn filter(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        let original = self.original.clone();
        let model = original.data();
        let (mut needed, mut block, mut undecided, mut is_proved) = (0, 1, 0, true);
        while needed < self.members.len() {
            block = block.min(self.members.len() - needed);
            let rest = [&self.members[..needed], &self.members[needed + block..]].concat();
            let part = member::submodel(model, &rest, Stamp::fresh());
            monitor.spend((model.variables.len() + 20 * rest.len()) as u64)?;
            match refutation(&part, monitor) {
                Ok(Some(refutation)) => {
                    self.keep(model, rest, &refutation, &mut needed);
                    block *= 2;
                    continue;
                }
                Ok(None) => {}
                Err(Halt::Limit(LimitKind::Nodes)) if undecided < MOST_UNDECIDED => {
                    undecided += 1;
                    is_proved &= block > 1;
                }
                Err(halt) => return Err(halt),
            }
            if block > 1 { block /= 2 } else { needed += 1 }
        }
        self.is_irreducible = is_proved;
        Ok(())
    }

    /// Shrinks to `rest`, and further to the members that its Farkas multipliers use, if it has any.
    /// The first `needed` members have been tried already, before and after.
    fn keep(
        &mut self,
        model: &ModelData,
        rest: Vec<Member>,
        proof: &Refutation,
        needed: &mut usize,
    ) {
        let Refutation::Farkas(own) = proof else {
            (self.members, self.multipliers) = (rest, None);
            return;
        };
        let mut multipliers = vec![Rational::ZERO; model.rows.len()];
        for (at, member) in rest.iter().enumerate() {
            if let Member::Row(row) = *member {
                multipliers[row] = own.get(at).clone();
            }
        }
        self.adopt(multipliers.into());
        let kept: HashSet<&Member> = self.members.iter().collect();
        *needed = rest[..*needed].iter().filter(|member| kept.contains(member)).count();
    }
}
