//! What comes before the first step: the model, its standard form and the starting basis.

use lp_typeset::document::{Block, Line, name, words};

use super::formula::series;
use super::program;
use crate::form::Layout;
use crate::model::Sense;
use crate::steps::{Method, Notation, Rule, Setting, Step, Steps};
use crate::tableau::Phase;

pub(super) fn title(setting: &Setting) -> String {
    let method = match setting.method {
        Method::TwoPhase => "simplex",
        Method::BigM => "Big-M",
        Method::Dual => "dual simplex",
    };
    if setting.has_choices {
        return format!("The {method} method, with pivots chosen by hand");
    }
    let rule = match setting.rule {
        Rule::Dantzig => "Dantzig's",
        Rule::Bland => "Bland's",
        Rule::GreatestImprovement => "the greatest-improvement",
        Rule::SteepestEdge => "the steepest-edge",
    };
    format!("The {method} method, with {rule} rule")
}

pub(super) fn phase_title(step: &Step, first: &Step) -> &'static str {
    match (step.phase(), first.phase()) {
        (1, _) => "Phase I",
        (_, 1) => "Phase II",
        _ => "Pivoting",
    }
}

pub(super) fn blocks(steps: &Steps, notation: Notation) -> Vec<Block> {
    let (setting, first) = (steps.setting(), &steps.as_slice()[0]);
    let z = name(&setting.objective_name);
    let minimised =
        if setting.model.sense() == Sense::Maximize { format!("-{z}") } else { z.clone() };
    let mut blocks = vec![Block::Section("The model")];
    blocks.extend(program::model(setting.model.data(), Some(&z)));
    blocks.push(Block::Section("Standard form"));
    blocks.extend(program::form(&setting.form, Some(&minimised)));
    blocks.push(Block::Paragraph(start(first)));
    blocks.push(Block::Paragraph(legend(first, notation, &minimised)));
    blocks
}

fn start(first: &Step) -> Line {
    let (setting, tableau) = (&first.setting, &first.tableau);
    let row_name = |equation| words(&setting.form.model().data().row_names.get(equation));
    let basis: Vec<Line> = first.rows.iter().map(|&row| first.basic_symbol(row)).collect();
    let basis = match basis.is_empty() {
        true => "empty".into(),
        false => format!("${}$", basis.join(", ")),
    };
    if setting.has_given_basis {
        return format!("The given basis is {basis}, and the equations are solved for it.");
    }
    if first.phase == Phase::Dual {
        let layout = Layout::new(setting.model.data());
        let has_surplus = |&at: &usize| {
            layout.equations[at].slack.is_some() && !layout.equations[at].has_unit_slack()
        };
        let negated: Vec<Line> = (0..tableau.rows()).filter(has_surplus).map(row_name).collect();
        let negation = match negated.len() {
            0 => Line::new(),
            1 => format!("The row {} is negated, so that its slack can be basic. ", negated[0]),
            _ => format!(
                "The rows {} are negated, so that their slacks can be basic. ",
                series(&negated)
            ),
        };
        return format!(
            "{negation}The starting basis is {basis}. It is dual feasible: no column improves the \
             objective, though some basic variables may be negative."
        );
    }
    let needy: Vec<usize> =
        (0..tableau.rows()).filter(|&row| tableau.is_artificial(tableau.basis[row])).collect();
    let rows = series(&needy.iter().map(|&row| row_name(row)).collect::<Vec<_>>());
    let artificials: Vec<Line> = needy.iter().map(|&row| first.basic_symbol(row)).collect();
    let (list, sum) = (artificials.join(", "), artificials.join(" + "));
    let added = match needy.len() {
        0 => {
            return format!(
                "The starting basis is {basis}. It is feasible, so no artificial variable is needed."
            );
        }
        1 => format!(
            "The row {rows} has no unit column, so it gets the artificial variable ${list}$."
        ),
        _ => format!(
            "The rows {rows} have no unit column, so they get the artificial variables ${list}$."
        ),
    };
    let aim = match first.phase {
        Phase::BigM => format!(
            "In the minimisation each artificial costs ${}$, a symbol larger than any number",
            name(&setting.m_name)
        ),
        _ => format!("Phase I minimises ${} = {sum}$", first.objective_symbol()),
    };
    format!(
        "{added} The starting basis is {basis}. {aim}, and an artificial that has left never returns."
    )
}

/// How to read the notation.
fn legend(first: &Step, notation: Notation, minimised: &str) -> Line {
    let z = name(&first.setting.objective_name);
    let is_maximised = first.setting.model.sense() == Sense::Maximize;
    match notation {
        Notation::Tableau => {
            let label = if is_maximised { z } else { format!("-{z}") };
            format!(
                "In each tableau, the row ${label}$ holds the reduced costs for minimising \
                 ${minimised}$, and then the value of ${label}$."
            )
        }
        Notation::Table => format!(
            "Each table has the basic variables $J$, their costs $c_J$, their values $x_J$ and the \
             entries $z_jk$. Its last row holds the objective $f(x)$ and each \
             $Δ_k = Σ z_jk c_j - c_k$. {} is reached when all $Δ_k {} 0$.",
            if is_maximised {
                "The costs are those of the model, and its maximum"
            } else {
                "A minimum"
            },
            if is_maximised { ">=" } else { "<=" }
        ),
        Notation::Dictionary => "Each dictionary writes the basic variables and the objective in \
                                 the non-basic variables, which are 0 at its point."
            .into(),
        Notation::Revised => format!(
            "With the standard form as $A x = b$ and its costs as $c$, each step splits $A$ into \
             the basic columns $B$ and the others $N$. The figures are for minimising ${minimised}$."
        ),
    }
}
