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
    // A report may have a million cells, and `write!` pads one character at a time.
    let (mut line, spaces) = (String::new(), " ".repeat(WIDEST + 2));
    for row in rows {
        line.clear();
        for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
            let padding = width.saturating_sub(cell.chars().count());
            if column == 0 {
                line.push_str(cell);
                line.push_str(&spaces[..padding]);
            } else {
                line.push_str(&spaces[..padding + 2]);
                line.push_str(cell);
            }
        }
        out.write_char('\n')?;
        out.write_str(line.trim_end())?;
    }
    Ok(())
}
