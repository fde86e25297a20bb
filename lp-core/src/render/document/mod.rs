//! A small document model (headings, sentences, formulas and grids) and a writer for each format.

mod html;
mod latex;
mod latex_text;
mod markdown;
mod markup;
mod text;

pub(crate) use html::{CSS, escape_html};
pub(crate) use markup::{Line, name, words};
pub(crate) use text::plain;

use std::ops::Range;

use crate::steps::Format;

pub(crate) enum Block {
    Section(&'static str),
    Subsection(Line),
    Paragraph(Line),
    List(Vec<Line>),
    /// Side by side where they fit.
    Grids(Vec<Grid>),
}

/// Cells in rows and columns. A cell is a formula, written without the `$`s.
pub(crate) struct Grid {
    pub style: Style,
    pub columns: Vec<Column>,
    /// Each has a cell for every column.
    pub rows: Vec<Vec<Line>>,
}

pub(crate) enum Style {
    /// The first column names the rows. Rules part the rows `body` from the headings and the foot.
    Table { body: Range<usize>, focus: Focus },
    /// Formulas, cut into cells so that their terms line up.
    Equations,
    /// In brackets, after this name.
    Matrix(&'static str),
}

/// The row and column of a table that a step is about. Where they cross is the pivot.
#[derive(Clone, Copy, Default)]
pub(crate) struct Focus {
    pub row: Option<usize>,
    pub column: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Column {
    Left,
    Right,
    /// Flush right, after a vertical rule.
    Ruled,
    /// Flush left, after a wide gap.
    Remark,
}

impl Grid {
    pub fn equations(columns: Vec<Column>, rows: Vec<Vec<Line>>) -> Block {
        Block::Grids(vec![Self { style: Style::Equations, columns, rows }])
    }

    fn is_pivot(&self, row: usize, column: usize) -> bool {
        let Style::Table { focus, .. } = self.style else { return false };
        (focus.row, focus.column) == (Some(row), Some(column))
    }

    fn has_rule_above(&self, row: usize) -> bool {
        matches!(&self.style, Style::Table { body, .. } if row == body.start || row == body.end)
    }

    /// The columns that are not blank.
    fn used_columns(&self) -> Vec<usize> {
        let is_used = |&column: &usize| self.rows.iter().any(|row| !row[column].is_empty());
        let is_table = matches!(self.style, Style::Table { .. });
        (0..self.columns.len()).filter(|column| is_table || is_used(column)).collect()
    }
}

/// The blocks alone, to be placed in another document.
pub(crate) fn fragment(blocks: &[Block], format: Format) -> String {
    let write = match format {
        Format::Text => text::block,
        Format::Markdown => markdown::block,
        Format::Latex => latex::block,
        Format::Html => html::block,
    };
    let mut written = Vec::with_capacity(blocks.len());
    for block in blocks {
        written.push(write(block));
    }
    written.retain(|block| !block.is_empty());
    written.join(if format == Format::Html { "\n" } else { "\n\n" }) + "\n"
}

/// A document that stands alone. The title is plain words.
pub(crate) fn complete(title: &str, blocks: &[Block], format: Format) -> String {
    let body = fragment(blocks, format);
    match format {
        Format::Text => format!("{title}\n{}\n\n{body}", "=".repeat(title.len())),
        Format::Markdown => format!("# {title}\n\n{body}"),
        Format::Latex => latex::complete(title, &body),
        Format::Html => html::complete(title, &body),
    }
}
