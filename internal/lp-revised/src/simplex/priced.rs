//! The matrix by rows, for computing a row of the tableau from a row of `B⁻¹`.

use crate::sparse::{Entry, Matrix, Vector, add_multiple};

/// The rows of the matrix, each with its *priced* columns first: those that could enter the basis.
#[derive(Clone, Debug, Default)]
pub(super) struct PricedRows {
    rows: Matrix,
    /// How many entries of each row are priced.
    lengths: Vec<u32>,
    is_priced: Vec<bool>,
    /// The product being formed, which is zero between uses, and the columns met in it.
    sums: Vec<f64>,
    met: Vec<u32>,
}

impl PricedRows {
    /// Prices just the columns that are `wanted`. The first call builds the rows.
    pub fn select(&mut self, columns: &Matrix, rows: usize, wanted: impl Fn(usize) -> bool) {
        let width = columns.lines();
        if self.is_priced.len() != width {
            self.rows.transpose(columns, rows);
            self.lengths = vec![0; rows];
            self.is_priced = vec![false; width];
            self.sums = vec![0.0; width];
            self.met = vec![0; width + 1];
        }
        // Moving one column searches its rows, so beyond a few it is faster to partition them all.
        let mut moves_left = rows / 4;
        let mut is_partitioned = true;
        for column in 0..width {
            let wanted = wanted(column);
            if wanted == self.is_priced[column] {
                continue;
            }
            if moves_left > 0 {
                moves_left -= 1;
                self.set(column, columns.line(column), wanted);
            } else {
                self.is_priced[column] = wanted;
                is_partitioned = false;
            }
        }
        if !is_partitioned {
            self.partition();
        }
    }

    fn partition(&mut self) {
        for (row, length) in self.lengths.iter_mut().enumerate() {
            let entries = self.rows.line_mut(row);
            *length = 0;
            for at in 0..entries.len() {
                if self.is_priced[entries[at].index()] {
                    entries.swap(at, *length as usize);
                    *length += 1;
                }
            }
        }
    }

    /// Starts or stops pricing one column, which has these `entries`.
    pub fn set(&mut self, column: usize, entries: &[Entry], priced: bool) {
        if std::mem::replace(&mut self.is_priced[column], priced) == priced {
            return;
        }
        for entry in entries {
            let (row, length) =
                (self.rows.line_mut(entry.index()), &mut self.lengths[entry.index()]);
            // Columns that moved lately are the likeliest to move again, and lie near the boundary.
            let (front, back) = row.split_at(*length as usize);
            let is_wanted = |other: &Entry| other.index() == column;
            let at = if priced {
                back.iter().position(is_wanted).map(|at| front.len() + at)
            } else {
                front.iter().rposition(is_wanted)
            };
            if let Some(at) = at {
                *length -= u32::from(!priced);
                row.swap(at, *length as usize);
                *length += u32::from(priced);
            }
        }
    }

    /// A row's entries in the priced columns.
    pub fn row(&self, row: usize) -> &[Entry] {
        &self.rows.line(row)[..self.lengths[row] as usize]
    }

    /// Forms `multipliersᵀ A` over the priced columns. Returns the entries touched.
    pub fn combine(&mut self, multipliers: &[Entry], product: &mut Vector) -> usize {
        let priced = |row: usize| &self.rows.line(row)[..self.lengths[row] as usize];
        let (sums, met) = (&mut self.sums[..], &mut self.met[..]);
        let work: usize =
            multipliers.iter().map(|entry| self.lengths[entry.index()] as usize).sum();
        if work > sums.len() {
            for multiplier in multipliers {
                add_multiple(sums, multiplier.value, priced(multiplier.index()));
            }
            product.gather(sums);
            return work + sums.len();
        }
        // A sum that cancels to zero is met twice, and yields zero the second time.
        let mut count = 0;
        for multiplier in multipliers {
            for entry in priced(multiplier.index()) {
                let sum = &mut sums[entry.index()];
                met[count] = entry.index() as u32;
                count += usize::from(sum.to_bits() == 0);
                *sum += multiplier.value * entry.value;
            }
        }
        product.write(count, |product| {
            for &column in &met[..count] {
                product
                    .push_significant(column as usize, std::mem::take(&mut sums[column as usize]));
            }
        });
        work + count
    }
}
