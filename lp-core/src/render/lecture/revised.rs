//! A step in the matrices of the revised simplex method, and the KKT conditions at an optimum.

use lp_typeset::document::{Block, Column, Focus, Grid, Line, Style, name, words};

use super::focus::focus;
use super::formula::{numbers, tuple};
use crate::number::Rational;
use crate::steps::Step;
use crate::tableau::{Objective, Phase};

/// The equations that remain. A dropped row held the artificial of the one that was redundant.
fn equations(step: &Step) -> Vec<usize> {
    let is_dropped = |&equation: &usize| {
        let unit = step.tableau.units[equation].column;
        step.row_of(unit).is_some_and(|row| !step.rows.contains(&row))
    };
    (0..step.tableau.rows()).filter(|equation| !is_dropped(equation)).collect()
}

pub(super) fn blocks(step: &Step) -> Vec<Block> {
    let (tableau, first) = (&step.tableau, &step.setting.first);
    let (equations, non_basic) = (equations(step), step.non_basic());
    let basic: Vec<usize> = step.rows.iter().map(|&row| tableau.basis[row]).collect();
    let size = basic.len();

    let mut matrices = Vec::new();
    let mut matrix = |name, width: usize, entry: &dyn Fn(usize, usize) -> Line| {
        let row = |row| (0..width).map(|column| entry(row, column)).collect();
        if size > 0 && width > 0 {
            let (columns, rows) = (vec![Column::Right; width], (0..size).map(row).collect());
            matrices.push(Grid { style: Style::Matrix(name), columns, rows });
        }
    };
    matrix("B", size, &|i, j| first.entry(equations[i], basic[j]).to_string());
    matrix("N", non_basic.len(), &|i, j| first.entry(equations[i], non_basic[j]).to_string());
    matrix("B⁻¹", size, &|i, j| {
        tableau.entry(step.rows[i], tableau.units[equations[j]].column).to_string()
    });

    let names = |columns: &[usize]| tuple(columns.len(), &|at| step.symbol(columns[at]));
    let values = tuple(size, &|at| tableau.rhs(step.rows[at]).to_string());
    let costs = tuple(size, &|at| step.amount(&step.cost(basic[at])));
    let multipliers = tuple(size, &|at| {
        let multiplier = |objective| tableau.multiplier(objective, equations[at]);
        step.amount(&step.weigh(multiplier(Objective::Real), multiplier(Objective::Artificial)))
    });
    let reduced_costs =
        tuple(non_basic.len(), &|at| step.amount(&step.reduced_cost(non_basic[at])));
    let mut rows = Vec::new();
    let mut state = |symbol: &str, value: Line, what: &str, formula: &str| {
        rows.push(vec![symbol.into(), format!("= {value}"), words(what) + formula]);
    };
    state("x_B", values, "values ", "B⁻¹ b");
    state("c_B", costs, "basic costs", "");
    state("λ", multipliers, "multipliers ", "B⁻ᵀ c_B");
    state("s_N", reduced_costs, "reduced costs ", "c_N - Nᵀλ");
    let Focus { row, column } = focus(step);
    if let (Some(row), true) = (row, step.chooses_row_first()) {
        let entries = tuple(non_basic.len(), &|at| tableau.entry(row, non_basic[at]).to_string());
        state("r_N", entries, "row of ", &(step.basic_symbol(row) + &words(" in ") + "B⁻¹ N"));
    }
    if let Some(column) = column {
        let direction = tuple(size, &|at| (-tableau.entry(step.rows[at], column)).to_string());
        let formula = format!("-B⁻¹ A_j{}{}", words(" for "), step.symbol(column));
        state("d_B", direction, "direction ", &formula);
        if let Some(row) = row {
            let length = (tableau.rhs(row) / tableau.entry(row, column)).to_string();
            let formula = step.basic_symbol(row) + &words(" reaches 0");
            state("θ*", length, "step at which ", &formula);
        }
    }
    vec![
        Block::Paragraph(format!(
            "The columns of $B$ are ${}$, and those of $N$ are ${}$.",
            names(&basic),
            names(&non_basic)
        )),
        Block::Grids(matrices),
        Grid::equations(vec![Column::Right, Column::Left, Column::Remark], rows),
    ]
}

/// Works each condition out afresh from the standard form's `A`, `b` and `c`.
pub(super) fn kkt_conditions(step: &Step) -> Vec<Block> {
    let (tableau, first, equations) = (&step.tableau, &step.setting.first, equations(step));
    let (m, width) = (tableau.sufficient_m(), tableau.first_artificial);
    let vector = |count: usize, entry: &dyn Fn(usize) -> Rational| -> Vec<Rational> {
        (0..count).map(entry).collect()
    };
    let dot = |values: &[Rational], weight: &dyn Fn(usize) -> Rational| {
        values.iter().enumerate().map(|(at, value)| value * weight(at)).sum::<Rational>()
    };
    let entry = |row: usize, column: usize| first.entry(equations[row], column).clone();
    let x = &tableau.basic_solution()[..width];
    let lambda = vector(equations.len(), &|at| tableau.price(equations[at], &m));
    let s = vector(width, &|column| {
        let cost = |objective| &tableau.reduced_costs(objective)[column];
        cost(Objective::Real) + &m * cost(Objective::Artificial)
    });
    let priced = vector(width, &|column| dot(&lambda, &|row| entry(row, column)) + &s[column]);
    let activity = vector(equations.len(), &|row| dot(x, &|column| entry(row, column)));
    let overlap = dot(x, &|column| s[column].clone());
    let costs = vector(width, &|column| step.setting.cost(column).clone());
    let sides = vector(equations.len(), &|row| entry(row, first.columns));

    let mut rows = Vec::new();
    let mut check = |condition: &str, holds: bool, figures: Line| {
        let verdict = words(if holds { "holds, with " } else { "FAILS, with " });
        rows.push(vec![condition.into(), verdict + &figures]);
    };
    check("Aᵀλ + s = c", priced == costs, format!("Aᵀλ + s = {}", numbers(&priced)));
    check("A x = b", activity == sides, format!("A x = {}", numbers(&activity)));
    check("x >= 0", !x.iter().any(Rational::is_negative), format!("x = {}", numbers(x)));
    check("s >= 0", !s.iter().any(Rational::is_negative), format!("s = {}", numbers(&s)));
    check("xᵀs = 0", overlap.is_zero(), format!("xᵀs = {overlap}"));
    let at = match step.phase {
        Phase::BigM => format!(", at ${} = {m}$", name(&step.setting.m_name)),
        _ => Line::new(),
    };
    vec![
        Block::Paragraph(format!(
            "The five KKT conditions of the standard form, for $λ = {}${at}:",
            numbers(&lambda)
        )),
        Grid::equations(vec![Column::Left, Column::Remark], rows),
    ]
}
