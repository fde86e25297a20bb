//! Dense products. Only this file names faer, whose generic code is slow to compile.

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

/// A block of a matrix that is stored by columns. Its first entry is the first of `values`.
pub(super) struct Block<Values> {
    pub values: Values,
    /// The distance from one column to the next.
    pub stride: usize,
}

/// `target −= left · rightᵀ`, where `target` is `rows × columns` and the factors have `depth`
/// columns.
#[inline(never)]
pub(super) fn subtract_product(
    target: Block<&mut [f64]>,
    left: Block<&[f64]>,
    right: Block<&[f64]>,
    [rows, columns, depth]: [usize; 3],
) {
    matmul(
        MatMut::from_column_major_slice_with_stride_mut(
            target.values,
            rows,
            columns,
            target.stride,
        ),
        Accum::Add,
        MatRef::from_column_major_slice_with_stride(left.values, rows, depth, left.stride),
        MatRef::from_column_major_slice_with_stride(right.values, columns, depth, right.stride)
            .transpose(),
        -1.0,
        Par::Seq,
    );
}
