//! Text in aligned columns.

use std::fmt::{self, Write};

/// A cell longer than this overflows its column, so that one huge number does not pad every line.
const WIDEST: usize = 48;

/// Writes rows of cells: the first column flush left, and the others flush right.
pub(crate) fn write_columns(out: &mut dyn Write, rows: &[Vec<String>]) -> fmt::Result {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            let length = cell.chars().count();
            *width = if length > WIDEST { *width } else { length.max(*width) };
        }
    }
    for row in rows {
        let mut line = String::new();
        for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
            if column == 0 {
                write!(line, "{cell:<width$}")?
            } else {
                write!(line, "  {cell:>width$}")?
            }
        }
        write!(out, "\n{}", line.trim_end())?;
    }
    Ok(())
}
