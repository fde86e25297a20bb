//! A step as a grid of numbers: the tableau in each convention, and the simplex table.

use std::ops::Range;

use lp_typeset::document::{Block, Column, Focus, Grid, Line, Style, blank, name, words};

use super::focus::focus;
use super::formula::Amount;
use crate::model::Sense;
use crate::number::Rational;
use crate::steps::{ObjectiveRow, Step};
use crate::tableau::{Objective, Phase};

/// A grid that still lacks its ratios.
pub(super) struct Layout<'a> {
    step: &'a Step,
    rows: Vec<Vec<Line>>,
    columns: Vec<Column>,
    /// Where the entries of `A` start.
    top: usize,
    left: usize,
    /// The rows that stand between two rules.
    ruled: Range<usize>,
}

/// A cell for each column that is shown, after `before` and followed by `after`.
fn line(step: &Step, before: &[Line], cell: &dyn Fn(usize) -> Line, after: &[Line]) -> Vec<Line> {
    let mut cells = before.to_vec();
    step.columns.iter().for_each(|&column| cells.push(cell(column)));
    cells.extend_from_slice(after);
    cells
}

/// The same, followed by the cell of the right side.
fn with_rhs(step: &Step, before: &[Line], cell: &dyn Fn(usize) -> Line) -> Vec<Line> {
    line(step, before, cell, &[cell(step.tableau.columns)])
}

/// What the right side of an objective's row holds: `z`, or `-z` where the row is that of `min z`.
pub(super) fn row_label(step: &Step, symbol: &str, sense: Sense) -> Line {
    let convention = step.setting.options.objective_row;
    let is_negated = convention.sign(sense) == ObjectiveRow::CMinusZ.sign(sense);
    format!("{}{symbol}", if is_negated { "-" } else { "" })
}

impl<'a> Layout<'a> {
    pub fn tableau(step: &'a Step) -> Self {
        let (tableau, setting) = (&step.tableau, &step.setting);
        let convention = setting.options.objective_row;
        if convention == ObjectiveRow::CMinusZ {
            return Self::with_basic_costs(step);
        }
        let real = |column| {
            let entry = tableau.entry(tableau.objective_row(Objective::Real), column);
            (entry * convention.sign(setting.model.sense())).to_string()
        };
        let current = |column| step.amount(&step.reduced_cost(column).times(&step.row_sign()));
        let mut objectives: Vec<(Line, &dyn Fn(usize) -> Line)> = Vec::new();
        if step.phase() == 1 {
            let label = row_label(step, &name(&setting.objective_name), setting.model.sense());
            objectives.push((label, &real));
        }
        objectives.push((row_label(step, &step.objective_symbol(), step.sense()), &current));
        let is_on_top = convention == ObjectiveRow::ZMinusC;
        if is_on_top {
            objectives.reverse();
        }

        let units = if setting.options.has_objective_columns { objectives.len() } else { 0 };
        let before = |label: Line, one: Option<usize>| -> Vec<Line> {
            let unit = |at| u8::from(Some(at) == one).to_string();
            [label].into_iter().chain((0..units).map(unit)).collect()
        };
        let mut headings = vec![Line::new()];
        headings.extend(objectives[..units].iter().map(|(label, _)| label.clone()));
        let mut rows = vec![line(step, &headings, &|at| step.symbol(at), &[words("rhs")])];
        for &row in &step.rows {
            let entry = |column| tableau.entry(row, column).to_string();
            rows.push(with_rhs(step, &before(step.basic_symbol(row), None), &entry));
        }
        for (at, (label, cell)) in objectives.iter().enumerate() {
            rows.push(with_rhs(step, &before(label.clone(), Some(at)), cell));
        }
        let (top, ruled) = if is_on_top {
            rows[1..].rotate_right(objectives.len());
            (1 + objectives.len(), 1..1 + objectives.len())
        } else {
            (1, 1..1 + step.rows.len())
        };
        let columns = columns(rows[0].len(), &[rows[0].len() - 1]);
        Self { step, rows, columns, top, left: 1 + units, ruled }
    }

    /// The costs above the columns and beside the basis, and `z_j` and `c_j - z_j` below.
    fn with_basic_costs(step: &'a Step) -> Self {
        let (tableau, none) = (&step.tableau, Line::new);
        let cost = |column| step.cost(column).times(&step.orientation());
        let gain = |column| step.reduced_cost(column).times(&step.orientation());
        let mut rows = vec![
            line(step, &[none(), "c_B".into()], &|at| step.symbol(at), &[words("rhs")]),
            line(step, &["c_j".into(), none()], &|at| step.amount(&cost(at)), &[none()]),
        ];
        for &row in &step.rows {
            let before = [step.basic_symbol(row), step.amount(&cost(tableau.basis[row]))];
            rows.push(with_rhs(step, &before, &|column| tableau.entry(row, column).to_string()));
        }
        let priced = |column| {
            let (cost, gain) = (cost(column), gain(column));
            step.amount(&Amount { m: cost.m - gain.m, constant: cost.constant - gain.constant })
        };
        rows.push(line(step, &["z_j".into(), none()], &priced, &[step.amount(&step.value())]));
        rows.push(line(
            step,
            &["c_j - z_j".into(), none()],
            &|at| step.amount(&gain(at)),
            &[none()],
        ));
        let columns = columns(rows[0].len(), &[2, rows[0].len() - 1]);
        Self { step, rows, columns, top: 2, left: 2, ruled: 2..2 + step.rows.len() }
    }

    pub fn simplex_table(step: &'a Step) -> Self {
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
        let columns = columns(rows[0].len(), &[3]);
        Self { step, rows, columns, top: 2, left: 3, ruled: 2..2 + step.rows.len() }
    }

    pub fn first_entry(&self) -> [usize; 2] {
        [self.top, self.left]
    }

    /// With the pivot marked and its ratios.
    pub fn worked(mut self) -> Block {
        let step = self.step;
        let Focus { row, column } = focus(step);
        let write =
            |ratio: Option<Rational>| ratio.map(|ratio| ratio.to_string()).unwrap_or_default();
        match (step.phase, row, column) {
            _ if step.enters_shared() => {}
            (Phase::Dual, Some(row), Some(_)) => {
                self.add_ratios(&|column| write(step.tableau.dual_ratio(row, column)));
            }
            (Phase::One | Phase::Two | Phase::BigM | Phase::OnlyM, Some(_), Some(column)) => {
                self.add_ratios(&|row| write(step.tableau.ratio(row, column)));
            }
            _ => {}
        }
        let place = |shown: &[usize], index: Option<usize>, offset: usize| {
            Some(offset + shown.iter().position(|&other| Some(other) == index)?)
        };
        let (row, column) =
            (place(&step.rows, row, self.top), place(&step.columns, column, self.left));
        self.finish(Focus { row, column })
    }

    /// With only its headings. Every one has room for ratios, so that none looks like the last.
    pub fn emptied(mut self) -> Block {
        let basis = self.top..self.top + self.step.rows.len();
        for (at, cells) in self.rows.iter_mut().enumerate().skip(1) {
            let cells = cells.iter_mut().skip(usize::from(!basis.contains(&at)));
            cells.filter(|cell| !cell.is_empty()).for_each(|cell| *cell = blank());
        }
        self.add_ratios(&|_| blank());
        self.finish(Focus::default())
    }

    /// Adds a ratio beside each row, or in the dual simplex method below each column.
    fn add_ratios(&mut self, ratio: &dyn Fn(usize) -> Line) {
        if self.step.phase == Phase::Dual {
            let mut cells = vec![Line::new(); self.columns.len()];
            cells[0] = words("ratio");
            let shown = cells[self.left..].iter_mut().zip(&self.step.columns);
            shown.for_each(|(cell, &column)| *cell = ratio(column));
            return self.rows.push(cells);
        }
        let last = self.columns.len();
        self.columns.push(Column::Ruled);
        self.rows.iter_mut().for_each(|cells| cells.push(Line::new()));
        self.rows[0][last] = words("ratio");
        let shown = self.rows[self.top..].iter_mut().zip(&self.step.rows);
        shown.for_each(|(cells, &row)| cells[last] = ratio(row));
    }

    fn finish(self, focus: Focus) -> Block {
        let Self { columns, rows, ruled, .. } = self;
        Block::Grids(vec![Grid { style: Style::Table { body: ruled, focus }, columns, rows }])
    }
}

/// A column of names and then numbers, with a rule before those at `ruled`.
fn columns(count: usize, ruled: &[usize]) -> Vec<Column> {
    let column = |at| match at {
        0 => Column::Left,
        _ if ruled.contains(&at) => Column::Ruled,
        _ => Column::Right,
    };
    (0..count).map(column).collect()
}
