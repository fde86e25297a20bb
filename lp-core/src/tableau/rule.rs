//! Choosing a pivot: which column enters, and which row leaves.

use std::convert::Infallible;

use super::grid::{Objective, Tableau};
use super::moves::{Ending, Move, Phase};
use crate::control::{Halt, Monitor};
use crate::number::{Poll, Rational};

/// How the entering column is chosen among those that improve the objective. Ties go to the lowest
/// index. In the dual simplex method, the rule chooses the leaving row in the same way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The most improving reduced cost.
    #[default]
    Dantzig,
    /// The lowest index. This rule never cycles.
    Bland,
    /// The pivot that improves the objective most.
    GreatestImprovement,
    /// The best improvement per unit of distance along the edge, measured in all the columns.
    SteepestEdge,
    /// Dantzig's choice, with ties in the ratio test broken lexicographically. This rule never cycles.
    Lexicographic,
}

/// `m M + constant`, where `M` is larger than any number. Outside Big-M, `m` is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost<'a> {
    pub m: &'a Rational,
    pub constant: &'a Rational,
}

impl<'a> Cost<'a> {
    /// The entry of a row of multiples of `M` and a row of constants. An empty row is all 0.
    fn in_rows([m, constant]: [&'a [Rational]; 2], column: usize) -> Self {
        let entry = |row: &'a [Rational]| row.get(column).unwrap_or(Rational::ZERO_REF);
        Self { m: entry(m), constant: entry(constant) }
    }

    pub fn is_negative(self) -> bool {
        if self.m.is_zero() { self.constant.is_negative() } else { self.m.is_negative() }
    }
}

impl Rule {
    pub(super) fn next_move(
        self,
        tableau: &Tableau,
        phase: Phase,
        monitor: &mut Monitor,
    ) -> Result<Move, Halt> {
        if phase == Phase::Dual {
            return Ok(self.dual_move(tableau));
        }
        let Some(entering) = self.entering_column(tableau, phase) else {
            return Ok(Move::Stop(Ending::Optimal));
        };
        let Some(leaving) = tableau.try_ratio_test(entering, &mut |work| monitor.poll(work))?
        else {
            return Ok(Move::Stop(Ending::Unbounded(entering)));
        };
        Ok(Move::Pivot { leaving, entering })
    }

    /// An artificial that has left never returns.
    fn entering_column(self, tableau: &Tableau, phase: Phase) -> Option<usize> {
        let rows = tableau.cost_rows(phase);
        let cost = |column| Cost::in_rows(rows, column);
        let mut improving = (0..tableau.first_artificial).filter(|&at| cost(at).is_negative());
        let score = match self {
            Self::Dantzig | Self::Lexicographic => {
                return improving
                    .reduce(|best, column| if cost(column) < cost(best) { column } else { best });
            }
            Self::Bland => return improving.next(),
            Self::GreatestImprovement => Tableau::objective_change,
            Self::SteepestEdge => Tableau::slope_squared,
        };
        improving.min_by_key(|&column| score(tableau, cost(column), column))
    }
}

impl Tableau {
    /// A column's entry in the row that the phase minimises. One past the last column is the right
    /// side, which holds the objective's value negated.
    pub fn reduced_cost(&self, phase: Phase, column: usize) -> Cost<'_> {
        Cost::in_rows(self.cost_rows(phase), column)
    }

    fn cost_rows(&self, phase: Phase) -> [&[Rational]; 2] {
        let row = |objective| self.row(self.objective_row(objective));
        match phase {
            Phase::One | Phase::DriveOut => [&[], row(Objective::Artificial)],
            Phase::Two | Phase::Dual => [&[], row(Objective::Real)],
            Phase::BigM => [row(Objective::Artificial), row(Objective::Real)],
            Phase::OnlyM => [row(Objective::Artificial), &[]],
        }
    }

    /// How far `entering` can rise before this row's basic variable reaches 0, if it ever does.
    pub fn ratio(&self, row: usize, entering: usize) -> Option<Rational> {
        let entry = self.entry(row, entering);
        entry.is_positive().then(|| self.rhs(row) / entry)
    }

    /// The row with the least ratio. Ties go to the basic variable with the lowest index.
    pub fn ratio_test(&self, entering: usize) -> Option<usize> {
        let Ok(leaving) = self.try_ratio_test(entering, &mut |_| Ok::<_, Infallible>(()));
        leaving
    }

    fn try_ratio_test<E>(&self, entering: usize, poll: Poll<E>) -> Result<Option<usize>, E> {
        let ratio = |row| [self.rhs(row), self.entry(row, entering)];
        let mut limiting = (0..self.rows()).filter(|&row| self.entry(row, entering).is_positive());
        let Some(mut least) = limiting.next() else { return Ok(None) };
        for row in limiting {
            poll(self.rhs(row).work() + self.entry(row, entering).work())?;
            let order = Rational::compare_ratios(ratio(row), ratio(least));
            if order.then(self.basis[row].cmp(&self.basis[least])).is_lt() {
                least = row;
            }
        }
        Ok(Some(least))
    }

    /// Whether the pivot leaves the objective where it is.
    pub fn is_degenerate_pivot(&self, phase: Phase, leaving: usize, entering: usize) -> bool {
        match phase {
            Phase::Dual => self.reduced_costs(Objective::Real)[entering].is_zero(),
            _ => self.rhs(leaving).is_zero(),
        }
    }

    /// What a pivot on this column adds to the objective. `None`, which sorts first, is a ray.
    fn objective_change(&self, cost: Cost, entering: usize) -> Option<[Rational; 2]> {
        let step = self.ratio(self.ratio_test(entering)?, entering)?;
        Some([cost.m * &step, cost.constant * &step])
    }

    /// The square of the objective's slope along this column's edge, with the slope's sign. Squares
    /// sort as slopes do, and stay rational.
    fn slope_squared(&self, cost: Cost, entering: usize) -> Option<[Rational; 2]> {
        let length = self.edge_length_squared(entering);
        Some([cost.m * cost.m.abs() / &length, cost.constant * cost.constant.abs() / &length])
    }

    pub fn edge_length_squared(&self, entering: usize) -> Rational {
        let mut sum = Rational::ONE;
        for row in 0..self.rows() {
            sum.add_product(self.entry(row, entering), self.entry(row, entering));
        }
        sum
    }
}

/// The lowest index below `count` that has the least value.
pub(super) fn least(count: usize, value: &dyn Fn(usize) -> Option<Rational>) -> Option<usize> {
    (0..count).filter_map(|index| Some((value(index)?, index))).min().map(|(_, index)| index)
}
