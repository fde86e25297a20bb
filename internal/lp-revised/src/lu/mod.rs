//! The LU factors of a basis matrix, with Forrest–Tomlin updates.
//!
//! The factors are indexed by *slot*, the order of the pivots, so that `L` and `U` are triangular
//! as stored. An update retires the slot of the leaving column and opens a new last one:
//! `B⁻¹ = U⁻¹ Rₖ ⋯ R₁ L⁻¹`, where the row eta `Rᵢ` moves one value from the old slot to the new. A
//! retired slot has the inverse pivot zero, which silences the entries left in its row and column.

mod buckets;
mod dense;
mod etas;
mod markowitz;
mod rewind;
mod singletons;
mod solve;
#[cfg(test)]
mod tests;
mod workspace;

use lp_vec::CollectVec;

use crate::meter::Meter;
use crate::sparse::{Entry, Lists, Matrix, Vector, refill};
use etas::EtaColumns;
use markowitz::Nucleus;
pub(crate) use rewind::Mark;
use singletons::Singletons;
pub(crate) use solve::{Purpose, Solved};
use workspace::{Occupied, SPARE_SLOTS, Workspace};

/// A smaller pivot in a scaled basis leaves too few correct digits, and its column counts as
/// dependent.
const SMALLEST_PIVOT: f64 = 1e-11;

/// Rounding error grows with each update, but the updates of a large sparse basis rarely meet.
fn most_updates(size: usize) -> usize {
    200 + size / 16
}

const NONE: u32 = u32::MAX;

/// Gaussian elimination's record: for each pivot, a column of `L` and a row of `U`.
#[derive(Clone, Debug, Default)]
struct Pivots {
    row_of_slot: Vec<u32>,
    position_of_slot: Vec<u32>,
    slot_of_row: Vec<u32>,
    slot_of_position: Vec<u32>,
    inverses: Vec<f64>,
    /// Indexed by row during the elimination, and by slot after it.
    lower_columns: Matrix,
    /// Indexed by position during the elimination, and by slot after it.
    upper_rows: Matrix,
    /// A column with no pivot of this size counts as dependent.
    smallest: f64,
}

impl Pivots {
    fn clear(&mut self, rows: usize, positions: usize) {
        self.row_of_slot.clear();
        self.position_of_slot.clear();
        self.inverses.clear();
        self.row_of_slot.reserve(rows);
        self.position_of_slot.reserve(rows + SPARE_SLOTS);
        self.inverses.reserve(rows + SPARE_SLOTS);
        self.lower_columns.clear();
        self.upper_rows.clear();
        refill(&mut self.slot_of_row, rows, NONE);
        refill(&mut self.slot_of_position, positions, NONE);
    }

    /// Records a pivot whose entries of `L` and `U` have been pushed.
    #[inline]
    fn record(&mut self, row: usize, position: usize, pivot: f64) {
        self.slot_of_row[row] = self.inverses.len() as u32;
        self.slot_of_position[position] = self.inverses.len() as u32;
        self.row_of_slot.push(row as u32);
        self.position_of_slot.push(position as u32);
        self.inverses.push(1.0 / pivot);
        self.lower_columns.end_line();
        self.upper_rows.end_line();
    }

    #[inline]
    fn is_open_row(&self, row: usize) -> bool {
        self.slot_of_row[row] == NONE
    }

    #[inline]
    fn is_open_position(&self, position: usize) -> bool {
        self.slot_of_position[position] == NONE
    }
}

/// Why some columns are not a basis.
#[derive(Debug)]
pub(crate) struct Deficiency {
    /// The positions of the columns that depend on the others.
    pub positions: Vec<usize>,
    /// The rows whose unit vectors would complete the others to a basis.
    pub rows: Vec<usize>,
}

/// The Forrest–Tomlin updates since the last factorisation.
#[derive(Clone, Debug, Default)]
struct Updates {
    etas: Matrix,
    retired_slots: Vec<u32>,
    retired_inverses: Vec<f64>,
    /// `Rₖ ⋯ R₁ L⁻¹ a` for the last entering column: the next column of `U`.
    spike: Vector,
    /// `eᵀ U⁻¹` for the last leaving position: a multiple of the next eta.
    partial_row: Vector,
    /// The entries that the updates have added to the factors.
    growth: usize,
    /// The sum of `growth` over the updates: what they have cost the solves so far.
    burden: usize,
    /// Whether the last entering column's solve read only a small share of those entries.
    is_hypersparse: bool,
}

/// Solves systems with a basis matrix `B` and its transpose.
#[derive(Clone, Debug, Default)]
pub(crate) struct Factors {
    pivots: Pivots,
    lower_rows: Matrix,
    occupied_columns: Occupied,
    occupied_rows: Occupied,
    upper_columns: Matrix,
    /// How many of the first slots have an empty column of `U`, as the logical columns do.
    leading_singletons: usize,
    upper_rows: Lists<Entry>,
    updates: Updates,
    eta_columns: EtaColumns,
    workspace: Workspace,
    companions: Vec<[f64; 2]>,
    singletons: Singletons,
    nucleus: Nucleus,
    factorisations: u64,
    /// The entries that the last factorisation touched.
    cost: usize,
    /// The entries touched in all.
    pub work: u64,
}

impl Factors {
    /// Factorises the columns `basic` of `matrix`, which may be too many, too few or dependent.
    /// If the observer stops that, all of them count as dependent, which leaves the logical basis.
    pub fn factorise(
        &mut self,
        matrix: &Matrix,
        rows: usize,
        basic: &[u32],
        meter: &mut Meter,
    ) -> Result<(), Deficiency> {
        self.find_deficiency(matrix, rows, basic, SMALLEST_PIVOT, meter)?;
        self.arrange_by_slot(rows);
        Ok(())
    }

    /// Eliminates with no pivot below `smallest`. That leaves the factors unfit for solves.
    pub fn find_deficiency(
        &mut self,
        matrix: &Matrix,
        rows: usize,
        basic: &[u32],
        smallest: f64,
        meter: &mut Meter,
    ) -> Result<(), Deficiency> {
        self.factorisations += 1;
        let pivots = &mut self.pivots;
        pivots.smallest = smallest;
        pivots.clear(rows, basic.len());
        self.cost = 12 * rows + 4 * self.singletons.peel(matrix, basic, pivots);
        if pivots.inverses.len() < rows.min(basic.len()) {
            let Ok(cost) = self.nucleus.eliminate(matrix, basic, pivots, meter) else {
                return Err(Deficiency {
                    positions: (0..basic.len()).collect_vec(),
                    rows: (0..rows).collect_vec(),
                });
            };
            self.cost += cost;
        }
        self.work += self.cost as u64;
        if pivots.inverses.len() < rows.max(basic.len()) {
            return Err(Deficiency {
                positions: (0..basic.len()).filter(|&at| pivots.is_open_position(at)).collect_vec(),
                rows: (0..rows).filter(|&row| pivots.is_open_row(row)).collect_vec(),
            });
        }
        Ok(())
    }

    fn arrange_by_slot(&mut self, size: usize) {
        let pivots = &mut self.pivots;
        pivots.lower_columns.rename(&pivots.slot_of_row);
        pivots.upper_rows.rename(&pivots.slot_of_position);
        self.lower_rows.transpose(&pivots.lower_columns, size);
        self.upper_columns.transpose(&pivots.upper_rows, size);
        self.upper_rows.clear(size + SPARE_SLOTS);
        for slot in 0..size {
            let row = pivots.upper_rows.line(slot);
            self.upper_rows.add_list(row.len() + 4);
            for &entry in row {
                self.upper_rows.push(slot, entry);
            }
        }
        self.updates.etas.clear();
        self.eta_columns.clear();
        self.updates.retired_slots.clear();
        self.updates.retired_inverses.clear();
        (self.updates.growth, self.updates.burden) = (0, 0);
        self.occupied_columns.find(&pivots.lower_columns);
        self.occupied_rows.find(&self.lower_rows);
        self.leading_singletons =
            (0..size).take_while(|&slot| self.upper_columns.line(slot).is_empty()).count();
        self.workspace.reserve(size);
        self.companions.resize(size + 1, [0.0; 2]);
    }

    /// Replaces the column at `position`, after two solves for [`Purpose::Update`]: one transposed,
    /// of that position's unit vector, and one of the new column, whose result has `pivot` there.
    pub fn update(&mut self, position: usize, pivot: f64) {
        let Self { pivots, updates, .. } = self;
        let (retired, opened) = (pivots.slot_of_position[position] as usize, pivots.inverses.len());
        let old_pivot = 1.0 / pivots.inverses[retired];
        for entry in updates.partial_row.iter().filter(|entry| entry.index() != retired) {
            updates.etas.push(entry.index(), entry.value * old_pivot);
        }
        updates.etas.end_line();
        updates.retired_slots.push(retired as u32);
        updates.retired_inverses.push(pivots.inverses[retired]);

        for entry in updates.spike.iter().filter(|entry| entry.index() != retired) {
            self.upper_columns.push(entry.index(), entry.value);
            self.upper_rows.push(entry.index(), Entry::new(opened, entry.value));
        }
        self.upper_columns.end_line();
        self.upper_rows.add_list(4);
        pivots.inverses[retired] = 0.0;
        pivots.inverses.push(1.0 / (old_pivot * pivot));
        pivots.position_of_slot.push(position as u32);
        pivots.slot_of_position[position] = opened as u32;

        updates.growth += updates.spike.len() + updates.partial_row.len();
        updates.burden += if updates.is_hypersparse { updates.growth / 6 } else { updates.growth };
        self.workspace.reserve(opened + 1);
    }

    pub fn update_count(&self) -> usize {
        self.updates.retired_slots.len()
    }

    /// Whether the updates have cost as much as starting afresh would, given the caller's own
    /// `overhead` for that. With steady growth, this is when the cost per iteration is least.
    pub fn should_refactorise(&self, overhead: usize) -> bool {
        self.update_count() >= most_updates(self.lower_rows.lines())
            || 2 * self.updates.burden > 3 * (self.cost + overhead)
    }

    /// Gives up sparsity for stability in later factorisations.
    pub fn pivot_more_cautiously(&mut self) {
        self.nucleus.raise_threshold();
    }
}
