//! The exact solution behind a line of the tableau that is not sparse, by lifting.
//!
//! The lines of one basis mostly share a denominator. A right side that is multiplied by it has an
//! integer solution, which takes half as many digits to find.

use std::fmt::{self, Debug, Formatter};

use lp_number::{Rational, Term, Vector};
use lp_proof::Problem;
use lp_revised::{Basis, Status};
use num_bigint::BigInt;

use crate::basis::BasisSystem;
use crate::monitor::{Halt, Monitor};
use crate::system::{Orientation, Solved};

/// The place of an item outside the kernel.
const NONE: usize = usize::MAX;

/// A factorised basis, from which whole rows and columns of its tableau are found.
pub struct LineSolver<'p> {
    system: BasisSystem<'p>,
    /// The position of each basic variable among the kernel's columns, and of each nonbasic row
    /// among its rows.
    places: Vec<usize>,
    size: usize,
    /// A multiple of the denominators met lately, and the bits that it may grow to.
    scale: Rational,
    most_bits: u64,
}

impl Debug for LineSolver<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineSolver").field("size", &self.size).finish_non_exhaustive()
    }
}

impl<'p> LineSolver<'p> {
    /// Factorises the basis, repaired if it is singular.
    pub fn new(problem: &'p Problem, basis: &Basis, monitor: &mut Monitor) -> Result<Self, Halt> {
        let system = BasisSystem::repaired(problem, basis, monitor)?;
        let (mut places, mut counts) = (vec![NONE; system.statuses.len()], [0, 0]);
        for (item, &status) in system.statuses.iter().enumerate() {
            let is_variable = item < problem.variables.len();
            if is_variable == (status == Status::Basic) {
                places[item] = counts[usize::from(is_variable)];
                counts[usize::from(is_variable)] += 1;
            }
        }
        Ok(Self { system, places, size: counts[0], scale: Rational::ONE, most_bits: 0 })
    }

    /// The status of each variable and then of each row, after any repair.
    pub fn statuses(&self) -> &[Status] {
        &self.system.statuses
    }

    /// The multipliers of the rows that give a basic item's line, or the variables' values along a
    /// nonbasic item's, whose `column` is given.
    pub fn solve(
        &mut self,
        item: usize,
        column: &[Term],
        monitor: &mut Monitor,
    ) -> Result<Vector, Halt> {
        let (problem, is_row) = (self.system.problem, self.system.statuses[item] == Status::Basic);
        let width = problem.variables.len();
        let (given, unknown) =
            if is_row { (0, width..self.places.len()) } else { (width, 0..width) };
        // An item outside the kernel is itself an unknown, and moves its terms to the right side.
        let (mut right_side, own) = (vec![Rational::ZERO; self.size], if is_row { -1 } else { 1 });
        if let Some(value) = right_side.get_mut(self.places[item]) {
            *value = self.scale.clone();
        } else {
            for term in if is_row { &problem.rows[item - width].terms } else { column } {
                if let Some(value) = right_side.get_mut(self.places[given + term.index]) {
                    *value = &term.coefficient * -own * &self.scale;
                }
            }
        }
        let orientation = if is_row { Orientation::Transposed } else { Orientation::Plain };
        let solved = self.system.kernel.solve(orientation, &right_side, monitor)?;
        let Solved::Shared((mut numerators, denominator)) = solved else {
            let unit = |other| u8::from(other == item).into();
            return if is_row {
                self.system.duals(&unit, monitor)
            } else {
                self.system.values(&unit, monitor)
            };
        };
        let denominator = denominator * &*self.scale.parts().0;
        let mut all = Vec::with_capacity(unknown.len());
        for other in unknown {
            all.push(match numerators.get_mut(self.places[other]) {
                Some(numerator) => std::mem::take(numerator),
                None if other == item => &denominator * own,
                None => BigInt::ZERO,
            });
        }
        if self.scale == Rational::ONE {
            self.most_bits = 3 * denominator.bits() / 2 + 128;
        }
        // Separate parts of a basis have unrelated denominators, which must not pile up.
        let is_related = denominator.bits() <= self.most_bits;
        self.scale = if is_related { denominator.clone().into() } else { Rational::ONE };
        Ok(Vector::over(all, denominator))
    }
}
