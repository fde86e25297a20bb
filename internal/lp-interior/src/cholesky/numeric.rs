//! The left-looking supernodal factorisation (Ng and Peyton, 1993).

use super::dense::{Block, subtract_product};
use super::symbolic::{PRODUCTS_PER_WORK, Supernodes};
use crate::meter::{Failure, Meter};
use crate::sparse::NONE;

/// Each pivot is moved away from zero by this share of the terms that make it up, so that their
/// rounding errors do not decide it.
const MARGIN: f64 = 1e-15;

/// Stands in for a pivot that rounding has given the wrong sign. Its row depends on earlier ones,
/// and so large a pivot leaves that row out of the system.
const SKIPPED_PIVOT: f64 = 1e100;

/// A supernode is factorised by plain loops in strips of this many columns.
const STRIP: usize = 8;

/// A product with fewer multiplications than this is quicker in plain loops.
const SMALL_PRODUCT: usize = 200;

/// Adds column `k` of the matrix, from the diagonal down, to a dense column: `(k, places, dense)`.
/// Row `i` belongs at `places[i]`. Returns the work.
pub(crate) type Assemble<'a> = &'a mut dyn FnMut(usize, &[u32], &mut [f64]) -> usize;

/// `L` and `D`. The unit diagonal of `L`, and what a block holds above it, are never read.
pub(crate) struct Factors {
    pub(super) supernodes: Supernodes,
    pub(super) values: Vec<f64>,
    pub(super) pivots: Vec<f64>,
    /// Room for one supernode's part of a vector.
    pub(super) gathered: Vec<f64>,
    scratch: Scratch,
}

#[derive(Default)]
struct Scratch {
    /// For each row of the supernode in hand, its place there.
    places: Vec<u32>,
    /// Those places for the rows of an update.
    targets: Vec<u32>,
    /// Rows of `L D`.
    scaled: Vec<f64>,
    product: Vec<f64>,
    /// For each row of the supernode in hand, the total size of the updates to its pivot.
    sizes: Vec<f64>,
}

/// The part of a finished supernode from some row down.
struct Source<'a> {
    values: &'a [f64],
    stride: usize,
    rows: &'a [u32],
    pivots: &'a [f64],
}

impl Factors {
    pub fn new(supernodes: Supernodes) -> Self {
        let size = supernodes.owners.len();
        Self {
            values: vec![0.0; supernodes.offsets[supernodes.len()]],
            pivots: vec![0.0; size],
            gathered: vec![0.0; size],
            scratch: Scratch { places: vec![0; size], ..Scratch::default() },
            supernodes,
        }
    }

    /// Factorises a matrix in which each pivot should have the sign of its diagonal entry.
    pub fn factorise(&mut self, assemble: Assemble, meter: &mut Meter) -> Result<(), Failure> {
        let Self { supernodes, values, pivots, scratch, .. } = self;
        let mut sizes = vec![0.0; pivots.len()];
        // A finished supernode waits in the list of the next one that it updates, with the number
        // of its rows that are done with.
        let mut waiting = vec![NONE; supernodes.len()];
        let mut links = vec![(NONE, 0); supernodes.len()];
        for supernode in 0..supernodes.len() {
            let (columns, rows) = (supernodes.columns(supernode), supernodes.rows.line(supernode));
            let (finished, rest) = values.split_at_mut(supernodes.offsets[supernode]);
            let block = &mut rest[..columns.len() * rows.len()];
            for (place, &row) in rows.iter().enumerate() {
                scratch.places[row as usize] = place as u32;
            }
            for (column, dense) in columns.clone().zip(block.chunks_exact_mut(rows.len())) {
                dense.fill(0.0);
                meter.spend(assemble(column, &scratch.places, dense))?;
                pivots[column] = dense[column - columns.start];
            }
            let mut next = waiting[supernode];
            let mut wait = |links: &mut [(u32, usize)], source: usize, done: usize| {
                if let Some(&row) = supernodes.rows.line(source).get(done) {
                    let head = &mut waiting[supernodes.owners[row as usize] as usize];
                    links[source] = (std::mem::replace(head, source as u32), done);
                }
            };
            while next != NONE {
                let (earlier, done) = (next as usize, links[next as usize].1);
                next = links[earlier].0;
                let own_rows = supernodes.rows.line(earlier);
                let source = Source {
                    values: &finished[supernodes.block(earlier)][done..],
                    stride: own_rows.len(),
                    rows: &own_rows[done..],
                    pivots: &pivots[supernodes.columns(earlier)],
                };
                let width =
                    source.rows.iter().take_while(|&&row| (row as usize) < columns.end).count();
                meter.spend(scratch.update(block, rows.len(), &source, width))?;
                wait(&mut links, earlier, done + width);
            }
            scratch.sizes.clear();
            scratch.sizes.extend(rows.iter().map(|&row| sizes[row as usize]));
            scratch.factorise_columns(block, rows.len(), 0, &mut pivots[columns.clone()]);
            for (&row, &size) in rows.iter().zip(&scratch.sizes) {
                sizes[row as usize] = size;
            }
            meter.spend(
                20 + 2 * block.len() + columns.len() * block.len() / (2 * PRODUCTS_PER_WORK),
            )?;
            wait(&mut links, supernode, columns.len());
        }
        Ok(())
    }
}

impl Scratch {
    /// Subtracts a source's share of `L D Lᵀ` from a block, whose columns include the source's
    /// first `width` rows. Returns the work.
    fn update(&mut self, block: &mut [f64], height: usize, source: &Source, width: usize) -> usize {
        let (rows, depth) = (source.rows.len(), source.pivots.len());
        self.targets.clear();
        self.targets.extend(source.rows.iter().map(|&row| self.places[row as usize]));
        let scattered = width * (2 * rows - width) / 2;
        if depth == 1 || rows * width * depth < SMALL_PRODUCT {
            for (values, pivot) in source.values.chunks(source.stride).zip(source.pivots) {
                for (at, &target) in self.targets[..width].iter().enumerate() {
                    let column = &mut block[target as usize * height..][..height];
                    let multiple = values[at] * pivot;
                    for (&place, value) in self.targets[at..].iter().zip(&values[at..]) {
                        column[place as usize] -= multiple * value;
                    }
                }
            }
            return 10 + rows + depth * scattered / 2;
        }
        scale_rows(&mut self.scaled, source.values, source.stride, source.pivots, width);
        let left = Block { values: source.values, stride: source.stride };
        let right = Block { values: &self.scaled[..], stride: width };
        let work = 50 + rows * depth / 4 + rows * width * depth / PRODUCTS_PER_WORK;
        let first = self.targets[0] as usize;
        if self.targets[rows - 1] as usize == first + rows - 1 {
            let target = Block { values: &mut block[first * height + first..], stride: height };
            subtract_product(target, left, right, [rows, width, depth]);
            return work;
        }
        // The product is zero between uses.
        if self.product.len() < rows * width {
            self.product.resize(rows * width, 0.0);
        }
        let target = Block { values: &mut self.product[..], stride: rows };
        subtract_product(target, left, right, [rows, width, depth]);
        for (at, values) in self.product.chunks_exact_mut(rows).take(width).enumerate() {
            let column = &mut block[self.targets[at] as usize * height..][..height];
            for (&place, value) in self.targets[at..].iter().zip(&values[at..]) {
                column[place as usize] += value;
            }
            values.fill(0.0);
        }
        work + scattered / 2
    }

    /// Factorises the `columns` of a block whose diagonal starts in row `top`, by halves. They have
    /// had all other updates. `pivots` holds the matrix's diagonal entries at first.
    fn factorise_columns(
        &mut self,
        columns: &mut [f64],
        height: usize,
        top: usize,
        pivots: &mut [f64],
    ) {
        if pivots.len() <= STRIP {
            return self.factorise_strip(columns, height, top, pivots);
        }
        let half = (pivots.len() / 2).next_multiple_of(STRIP);
        let (early, late) = columns.split_at_mut(half * height);
        let (early_pivots, late_pivots) = pivots.split_at_mut(half);
        self.factorise_columns(early, height, top, early_pivots);
        let (top, width) = (top + half, late_pivots.len());
        scale_rows(&mut self.scaled, &early[top..], height, early_pivots, width);
        subtract_product(
            Block { values: &mut late[top..], stride: height },
            Block { values: &early[top..], stride: height },
            Block { values: &self.scaled, stride: width },
            [height - top, width, half],
        );
        self.factorise_columns(late, height, top, late_pivots);
    }

    fn factorise_strip(
        &mut self,
        columns: &mut [f64],
        height: usize,
        top: usize,
        pivots: &mut [f64],
    ) {
        for at in 0..pivots.len() {
            let (earlier, rest) = columns.split_at_mut(at * height);
            let (column, sizes) = (&mut rest[top + at..height], &mut self.sizes[top + at..]);
            for (other, pivot) in earlier.chunks_exact(height).zip(&*pivots) {
                let other = &other[top + at..];
                let multiple = other[0] * pivot;
                for (value, other) in column.iter_mut().zip(other) {
                    *value -= multiple * other;
                }
            }
            let (sign, margin) = (pivots[at].signum(), MARGIN * (pivots[at].abs() + sizes[0]));
            let magnitude = sign * column[0] + margin;
            let magnitude = if magnitude > 0.1 * margin { magnitude } else { SKIPPED_PIVOT };
            pivots[at] = sign * magnitude;
            let inverse = 1.0 / pivots[at];
            for (value, size) in column.iter_mut().zip(sizes) {
                *value *= inverse;
                *size += *value * *value * magnitude;
            }
        }
    }
}

/// Makes `scaled` the first `rows` rows of `L D`.
fn scale_rows(scaled: &mut Vec<f64>, values: &[f64], stride: usize, pivots: &[f64], rows: usize) {
    scaled.clear();
    for (column, pivot) in values.chunks(stride).zip(pivots) {
        scaled.extend(column[..rows].iter().map(|value| value * pivot));
    }
}
