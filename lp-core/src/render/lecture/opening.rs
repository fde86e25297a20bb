//! What comes before the first step: the model, its standard form and the starting basis.

use lp_typeset::document::{Block, Line, name, words};

use super::board::objective_summands;
use super::formula::{series, sum, variable};
use super::tableau::row_label;
use super::{operations, program, reason};
use crate::form::Layout;
use crate::model::{ModelData, Numerals, Sense};
use crate::steps::{Artificials, Method, Notation, ObjectiveRow, Rule, Setting, SignRow};
use crate::steps::{Step, Steps, sign_rows};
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
    format!("The {method} method, with {} rule", rule_name(setting.rule))
}

pub(super) fn rule_name(rule: Rule) -> &'static str {
    match rule {
        Rule::Dantzig => "Dantzig's",
        Rule::Bland => "Bland's",
        Rule::GreatestImprovement => "the greatest-improvement",
        Rule::SteepestEdge => "the steepest-edge",
        Rule::Lexicographic => "the lexicographic",
    }
}

/// The heading of the phase, if this step opens one.
pub(super) fn phase_heading(steps: &Steps, at: usize) -> Option<Block> {
    let steps = steps.as_slice();
    let opens = at == 0 || steps[at - 1].phase() != steps[at].phase();
    opens.then_some(Block::Section(match (steps[at].phase(), steps[0].phase()) {
        (1, _) => "Phase I",
        (_, 1) => "Phase II",
        _ => "Pivoting",
    }))
}

/// What stands above a step's tableau.
pub(super) fn step_heading(steps: &Steps, at: usize) -> Vec<Block> {
    let step = &steps.as_slice()[at];
    let mut blocks = Vec::from_iter(phase_heading(steps, at));
    if at == 0 && step.phase() == 1 {
        blocks.extend(phase_one(step));
    }
    blocks.push(Block::Subsection(format!("Step {}: {}", at + 1, reason::position(step))));
    blocks
}

/// The objective of the standard form: `-z` if that turned a `max` into a `min`.
fn form_objective(setting: &Setting) -> Line {
    let is_negated = setting.form.model().sense() != setting.model.sense();
    format!("{}{}", if is_negated { "-" } else { "" }, name(&setting.objective_name))
}

pub(super) fn blocks(steps: &Steps, notation: Notation) -> Vec<Block> {
    let (setting, first) = (steps.setting(), &steps.as_slice()[0]);
    let mut blocks = vec![Block::Section("The model")];
    blocks.extend(program::model(setting.model.data(), Some(&name(&setting.objective_name))));
    blocks.extend(sign_note(setting).map(Block::Paragraph));
    blocks.push(Block::Section("Standard form"));
    blocks.extend(program::form(&setting.form, Some(&form_objective(setting))));
    blocks.push(Block::Paragraph(start(first)));
    blocks.extend(legend(first, notation));
    blocks
}

/// The rows that only state a sign, whether they were left out or not.
fn sign_note(setting: &Setting) -> Option<Line> {
    let (given, is_dropped) = (setting.given().data(), setting.options.drops_sign_rows);
    let rows = sign_rows(given);
    let list = series(&rows.iter().map(|row| sign_row(given, row)).collect::<Vec<_>>());
    let verb = if rows.iter().all(|row| row.is_repeat) { "repeat" } else { "state" };
    let switch = setting.options.sign_rows_switch.unwrap_or("--drop-sign-rows");
    Some(match (rows.len(), is_dropped) {
        (0, _) => return None,
        (1, true) => format!("Note: {list} only {verb}s a sign, and is left out of the rows."),
        (_, true) => format!("Note: {list} only {verb} signs, and are left out of the rows."),
        (1, false) => format!(
            "Note: {list} only {verb}s a sign. A textbook would not count it as a row, and \
             {switch} leaves it out."
        ),
        (_, false) => format!(
            "Note: {list} only {verb} signs. A textbook would not count them as rows, and \
             {switch} leaves them out."
        ),
    })
}

/// `c4 (x1 >= 0)`
fn sign_row(model: &ModelData, row: &SignRow) -> Line {
    let sign = program::limited(&variable(model, row.term.index), &row.sign(), Numerals::FRACTIONS);
    let part = if row.is_whole_row { "" } else { "one side of " };
    format!("{part}{} ({sign})", words(&model.row_names.get(row.row)))
}

/// Phase I's own problem, and its objective as the first tableau holds it.
pub(super) fn phase_one(first: &Step) -> Vec<Block> {
    let w = first.objective_symbol();
    let mut blocks = vec![Block::Paragraph(format!(
        "The model is feasible exactly if this problem reaches ${w} = 0$:"
    ))];
    blocks.extend(program::model(first.setting.auxiliary.data(), Some(&w)));
    if first.tableau.has_basic_artificial() {
        blocks.push(Block::Paragraph(format!(
            "With each basic artificial replaced from its row, ${w} = {}$.",
            sum(objective_summands(first))
        )));
    }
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
    let mut artificials: Vec<Line> = needy.iter().map(|&row| first.basic_symbol(row)).collect();
    let list = artificials.join(", ");
    let mut added = match needy.len() {
        0 if setting.shared.is_none() => {
            return format!(
                "The starting basis is {basis}. It is feasible, so no artificial variable is needed."
            );
        }
        0 => Line::new(),
        _ if setting.options.artificials == Artificials::EveryRow => {
            format!("Every row gets an artificial variable: ${list}$. ")
        }
        1 => format!(
            "The row {rows} has no unit column, so it gets the artificial variable ${list}$. "
        ),
        _ => format!(
            "The rows {rows} have no unit column, so they get the artificial variables ${list}$. "
        ),
    };
    if let Some(shared) = setting.shared.map(|column| first.symbol(column)) {
        added += &format!(
            "A right side is negative, so the artificial variable ${shared}$ is subtracted from \
             every inequality. "
        );
        artificials.push(shared);
    }
    let (w, m) = (first.objective_symbol(), name(&setting.m_name));
    let aim = match (first.phase, setting.form.model().sense(), first.sense()) {
        (Phase::BigM, Sense::Minimize, _) => format!(
            "In the minimisation each artificial costs ${m}$, a symbol larger than any number"
        ),
        (Phase::BigM, Sense::Maximize, _) => format!(
            "In the objective each artificial has the coefficient $-{m}$, where ${m}$ is a symbol \
             larger than any number"
        ),
        (_, _, Sense::Minimize) => format!("Phase I minimises ${w} = {}$", artificials.join(" + ")),
        (_, _, Sense::Maximize) => {
            format!("Phase I maximises ${w} = -{}$", artificials.join(" - "))
        }
    };
    format!(
        "{added}The starting basis is {basis}. {aim}, and an artificial that has left never returns."
    )
}

/// How ties are broken.
pub(super) fn tie_rule(setting: &Setting) -> Line {
    let rule = "Ties go to the variable whose column is leftmost";
    match (setting.rule, setting.shared) {
        (Rule::Lexicographic, _) => format!("{rule}, except in the ratio test."),
        (_, Some(shared)) => {
            format!("{rule}, but ${}$ leaves when it can.", name(&setting.names[shared]))
        }
        (_, None) => format!("{rule}."),
    }
}

/// How to read the notation.
pub(super) fn legend(first: &Step, notation: Notation) -> Vec<Block> {
    let setting = &first.setting;
    let is_maximised = setting.model.sense() == Sense::Maximize;
    let mut text = match notation {
        Notation::Tableau => tableau_legend(first),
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
             the basic columns $B$ and the others $N$. The figures are for {} ${}$.",
            if setting.form.model().sense() == Sense::Maximize {
                "maximising"
            } else {
                "minimising"
            },
            form_objective(setting)
        ),
    };
    if notation == Notation::Revised && setting.options.has_factors {
        text += " Gaussian elimination gives $B = L U$, or $P B = L U$ if a pivot of 0 makes it \
                 exchange rows, and each system is solved by substitution with the two triangles.";
    }
    let mut blocks = vec![Block::Paragraph(text)];
    if setting.options.has_row_operations {
        blocks.push(Block::Paragraph(operations::legend(first, notation)));
    }
    blocks
}

fn tableau_legend(first: &Step) -> Line {
    let (setting, sense) = (&first.setting, first.setting.model.sense());
    let (z, convention) = (name(&setting.objective_name), setting.options.objective_row);
    let improves =
        |sense| if convention.sign(sense).is_positive() { "negative" } else { "positive" };
    let mut verdict = format!("A {} entry improves ${z}$", improves(sense));
    if first.phase() == 1 {
        let w = first.objective_symbol();
        verdict += &format!(", and in Phase I a {} one improves ${w}$", improves(first.sense()));
    }
    let z_j = "the sum of the column's entries, each times the cost of its row's basic variable";
    match convention {
        ObjectiveRow::Reduced => format!(
            "In each tableau, the row ${0}$ holds the reduced costs for minimising ${1}$, and then \
             the value of ${0}$.",
            row_label(first, &z, sense),
            form_objective(setting)
        ),
        ObjectiveRow::ZMinusC => format!(
            "In each tableau, the row ${z}$ holds each $z_j - c_j$, and then the value of ${z}$. \
             Here $c_j$ is a column's cost, and $z_j$ is {z_j}. {verdict}."
        ),
        ObjectiveRow::CMinusZ => format!(
            "Each tableau has the costs $c_j$ above the columns, and those of the basic variables \
             under $c_B$. The row $z_j$ holds {z_j}, and then the objective's value. The last row is \
             $c_j - z_j$. {verdict}."
        ),
    }
}
