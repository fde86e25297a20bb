//! The basis that the simplex method starts from: a unit column for every equation.

use super::layout::Layout;
use crate::number::Rational;

impl Layout<'_> {
    /// Each equation starts with its slack if that is +1, else with its lowest unit column, else
    /// with an artificial. The artificials are numbered on from `width`.
    pub fn first_basis(&self) -> Vec<usize> {
        let mut non_zeros = Vec::new();
        let mut artificials = self.width..;
        let mut basis = Vec::with_capacity(self.equations.len());
        for equation in &self.equations {
            let unit = equation.slack.filter(|_| equation.has_unit_slack()).or_else(|| {
                if non_zeros.is_empty() {
                    non_zeros = self.non_zeros_by_column();
                }
                let mut lowest: Option<usize> = None;
                self.write_equation(equation, |column, value| {
                    if non_zeros[column] == 1 && value == Rational::ONE {
                        lowest = Some(lowest.map_or(column, |other| other.min(column)));
                    }
                });
                lowest
            });
            basis.extend(unit.or_else(|| artificials.next()));
        }
        basis
    }

    fn non_zeros_by_column(&self) -> Vec<usize> {
        let mut counts = vec![0; self.width];
        for equation in &self.equations {
            self.write_equation(equation, |column, _| counts[column] += 1);
        }
        counts
    }
}
