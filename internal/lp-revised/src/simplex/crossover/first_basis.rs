//! A well-conditioned basis with as many as possible of the columns that lie between their bounds.

use lp_vec::CollectVec;

use super::Crossover;
use crate::Status;
use crate::lu::Purpose;
use crate::meter::{Halt, Meter};
use crate::random::jitter;
use crate::sparse::Entry;

/// In the first basis, a column with no larger pivot counts as dependent. Many are dependent, and
/// rounding leaves them entries far above the usual limit.
const FIRST_PIVOT: f64 = 1e-5;

/// An entry of `B⁻¹` beyond this shows columns that are nearly dependent, though no pivot was small.
const LARGE_ENTRY: f64 = 1e8;

/// Each repair costs a factorisation, and few bases need more than a handful.
const MOST_REPAIRS: usize = 30;

impl Crossover<'_> {
    pub(super) fn choose_first_basis(&mut self, meter: &mut Meter) {
        self.vertex.tableau.basic.clear();
        for column in 0..self.vertex.width() {
            let place = self.place(column);
            self.vertex.rest(column, place);
            if place == Status::Basic {
                self.vertex.tableau.basic.push(column as u32);
            }
        }
        let tableau = &mut self.vertex.tableau;
        let basic = tableau.basic.clone();
        if let Err(deficiency) = tableau.factors.find_deficiency(
            &tableau.matrix,
            tableau.rows,
            &basic,
            FIRST_PIVOT,
            meter,
        ) {
            for &position in deficiency.positions.iter().rev() {
                tableau.basic.swap_remove(position);
            }
            let variables = tableau.variables();
            tableau.basic.extend(deficiency.rows.iter().map(|row| (variables + row) as u32));
        }
        self.refactorise(meter);
    }

    /// Exchanges columns for logical ones while that pivots on a large entry of `B⁻¹`, found by
    /// a rook's search (Higham and Relton, 2016).
    pub(super) fn condition_basis(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        let rows = self.vertex.tableau.rows;
        let probe: Vec<Entry> = (0..rows).map(|row| Entry::new(row, jitter(row, 0))).collect_vec();
        for _ in 0..MOST_REPAIRS {
            self.begin_push(meter)?;
            let tableau = &mut self.vertex.tableau;
            tableau.factors.solve(&probe, Purpose::Other, &mut tableau.column);
            let Some(start) = largest(&tableau.column) else { break };
            tableau.compute_inverse_row(start.index());
            let Some(in_row) = largest(&tableau.inverse_row) else { break };
            let entering = tableau.variables() + in_row.index();
            tableau.compute_column(entering);
            let Some(pivot) =
                largest(&tableau.column).filter(|pivot| pivot.value.abs() > LARGE_ENTRY)
            else {
                break;
            };
            tableau.compute_inverse_row(pivot.index());
            let leaves_at = self.place(self.vertex.tableau.basic_at(pivot.index()));
            self.vertex.exchange(pivot.index(), leaves_at, entering, pivot.value);
            // An update would keep the errors of the ill-conditioned factors.
            self.vertex.stale.factors = true;
        }
        Ok(())
    }
}

fn largest(entries: &[Entry]) -> Option<Entry> {
    entries.iter().copied().reduce(|a, b| if b.value.abs() > a.value.abs() { b } else { a })
}
