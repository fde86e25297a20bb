//! One step as it stands on the board: a tableau, a simplex table or a dictionary.

use lp_typeset::document::{Block, Column, Focus, Grid, Line, Style, name, words};

use super::focus::focus;
use super::formula::{Summand, aligned};
use super::revised;
use crate::model::Sense;
use crate::number::Rational;
use crate::steps::{Notation, Step};
use crate::tableau::{Objective, Phase};

pub(super) fn blocks(step: &Step, notation: Notation) -> Vec<Block> {
    match notation {
        Notation::Tableau => vec![tableau(step)],
        Notation::Table => vec![simplex_table(step)],
        Notation::Dictionary => vec![dictionary(step)],
        Notation::Revised => revised::blocks(step),
    }
}

/// A cell for each column that is shown, after `before` and followed by `after`.
fn line(step: &Step, before: &[Line], cell: &dyn Fn(usize) -> Line, after: &[Line]) -> Vec<Line> {
    let mut cells = before.to_vec();
    step.columns.iter().for_each(|&column| cells.push(cell(column)));
    cells.extend_from_slice(after);
    cells
}

fn tableau(step: &Step) -> Block {
    let tableau = &step.tableau;
    let numbers = |label: Line, row: usize| {
        let entry = |column| tableau.entry(row, column).to_string();
        line(step, &[label], &entry, &[entry(tableau.columns)])
    };
    let mut rows = vec![line(step, &[Line::new()], &|at| step.symbol(at), &[words("rhs")])];
    rows.extend(step.rows.iter().map(|&row| numbers(step.basic_symbol(row), row)));

    // The right side of an objective row is the minimised value negated, and the label says so.
    let minus = if step.setting.model.sense() == Sense::Maximize { "" } else { "-" };
    let mut label = format!("{minus}{}", name(&step.setting.objective_name));
    if step.phase() == 1 {
        rows.push(numbers(label, tableau.objective_row(Objective::Real)));
        label = format!("-{}", step.objective_symbol());
    }
    let cost = |column| step.amount(&step.reduced_cost(column));
    rows.push(line(step, &[label], &cost, &[cost(tableau.columns)]));

    let mut columns = vec![Column::Right; step.columns.len() + 2];
    (columns[0], columns[step.columns.len() + 1]) = (Column::Left, Column::Ruled);
    with_ratios(step, (1, 1), columns, rows)
}

fn simplex_table(step: &Step) -> Block {
    let (tableau, orientation) = (&step.tableau, step.orientation());
    let cost = |column| step.amount(&step.cost(column).times(&orientation));
    let mut rows = vec![
        line(step, &["J".into(), "c_J".into(), "x_J".into()], &|at| step.symbol(at), &[]),
        line(step, &["c_k".into(), Line::new(), Line::new()], &cost, &[]),
    ];
    for &row in &step.rows {
        let before =
            [step.basic_symbol(row), cost(tableau.basis[row]), tableau.rhs(row).to_string()];
        rows.push(line(step, &before, &|column| tableau.entry(row, column).to_string(), &[]));
    }
    let delta = |column| step.amount(&step.reduced_cost(column).times(&-&orientation));
    let before = ["f(x), Δ_k".into(), Line::new(), step.amount(&step.value())];
    rows.push(line(step, &before, &delta, &[]));

    let mut columns = vec![Column::Right; step.columns.len() + 3];
    columns[0] = Column::Left;
    columns.iter_mut().skip(3).take(1).for_each(|first| *first = Column::Ruled);
    with_ratios(step, (2, 3), columns, rows)
}

/// Finishes a table whose entries start at the row `top` and the column `left`.
/// The ratios go beside it, or below it in the dual simplex method.
fn with_ratios(
    step: &Step,
    (top, left): (usize, usize),
    mut columns: Vec<Column>,
    mut rows: Vec<Vec<Line>>,
) -> Block {
    let Focus { row, column } = focus(step);
    match (step.phase, row, column) {
        (Phase::Dual, Some(row), Some(_)) => {
            let mut ratios = vec![Line::new(); columns.len()];
            ratios[0] = words("ratio");
            for (cell, &column) in ratios[left..].iter_mut().zip(&step.columns) {
                cell.extend(step.tableau.dual_ratio(row, column).map(|ratio| ratio.to_string()));
            }
            rows.push(ratios);
        }
        (Phase::One | Phase::Two | Phase::BigM | Phase::OnlyM, Some(_), Some(column)) => {
            let last = columns.len();
            columns.push(Column::Ruled);
            rows.iter_mut().for_each(|cells| cells.push(Line::new()));
            rows[0][last] = words("ratio");
            for (cells, &row) in rows[top..].iter_mut().zip(&step.rows) {
                cells[last].extend(step.tableau.ratio(row, column).map(|ratio| ratio.to_string()));
            }
        }
        _ => {}
    }
    let place = |shown: &[usize], index: Option<usize>, offset: usize| {
        Some(offset + shown.iter().position(|&other| Some(other) == index)?)
    };
    let focus =
        Focus { row: place(&step.rows, row, top), column: place(&step.columns, column, left) };
    let style = Style::Table { body: top..top + step.rows.len(), focus };
    Block::Grids(vec![Grid { style, columns, rows }])
}

/// The objective in the non-basic variables, with a place for each.
pub(super) fn objective_summands(step: &Step) -> Vec<Option<Summand>> {
    let mut summands = vec![step.summand(&step.value(), "")];
    for column in step.non_basic() {
        let coefficient = step.reduced_cost(column).times(&step.orientation());
        summands.push(step.summand(&coefficient, &step.symbol(column)));
    }
    summands
}

fn dictionary(step: &Step) -> Block {
    let (tableau, non_basic, focus) = (&step.tableau, step.non_basic(), focus(step));
    let equation = |symbol: Line, summands, remark: Line| {
        let mut cells = vec![symbol, "=".into()];
        cells.extend(aligned(summands));
        cells.push(remark);
        cells
    };
    let solved = |row: usize, sign: &Rational| {
        let mut summands = vec![Summand::new(&(tableau.rhs(row) * sign), "")];
        for &column in &non_basic {
            summands
                .push(Summand::new(&-(tableau.entry(row, column) * sign), &step.symbol(column)));
        }
        summands
    };
    let mut rows = Vec::new();
    for &row in &step.rows {
        let limit = focus.column.filter(|_| !step.chooses_row_first()).and_then(|column| {
            Some(format!("{} <= {}", step.symbol(column), tableau.ratio(row, column)?))
        });
        let remark = match (limit, focus.row == Some(row) && focus.column.is_some()) {
            (Some(limit), true) => format!("{limit}{}", words(", leaves")),
            (None, true) => words("leaves"),
            (limit, false) => limit.unwrap_or_default(),
        };
        rows.push(equation(step.basic_symbol(row), solved(row, &1.into()), remark));
    }
    if step.phase() == 1 {
        let sign = step.setting.model.sense().orient(&(-1).into());
        let summands = solved(tableau.objective_row(Objective::Real), &sign);
        rows.push(equation(name(&step.setting.objective_name), summands, Line::new()));
    }
    rows.push(equation(step.objective_symbol(), objective_summands(step), Line::new()));

    let mut columns = vec![Column::Right; 2 * non_basic.len() + 4];
    columns[0] = Column::Left;
    columns.push(Column::Remark);
    Grid::equations(columns, rows)
}
