//! Phase I's own problem: where the artificial variables go, and what they are called.

use lp_vec::CollectVec;

use super::layout::Layout;
use super::standard::{SlackNames, numbering};
use super::{Form, WayBack};
use crate::model::{Interval, Model, Names, Sense};
use crate::number::{Rational, Term};

/// Which rows get an artificial variable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Artificials {
    /// Those without a unit column.
    #[default]
    Needed,
    /// All of them, even beside a unit column.
    EveryRow,
    /// Every inequality is turned to `<=`, and if a right side is then negative, one `x0` is
    /// subtracted from them all. An equation gets its own artificial where it needs one.
    Single,
}

/// The columns that a run starts with, beyond those of the standard form.
#[derive(Clone, Debug)]
pub(crate) struct Start {
    /// Each equation's basic column.
    pub basis: Vec<usize>,
    /// The column of `x0`, which comes last and is not yet basic.
    pub shared: Option<usize>,
}

impl Start {
    /// For [`Artificials::Single`], this negates the equations whose slack is subtracted.
    pub fn new(layout: &mut Layout, artificials: Artificials) -> Self {
        let (width, rows) = (layout.width, layout.equations.len());
        if artificials == Artificials::Single {
            layout.negate_where(|equation| equation.slack.is_some() && !equation.has_unit_slack());
        }
        let basis = match artificials {
            Artificials::EveryRow => (width..width + rows).collect_vec(),
            Artificials::Needed | Artificials::Single => layout.first_basis(),
        };
        let is_infeasible = layout.equations.iter().any(|equation| equation.rhs.is_negative());
        let next = width + basis.iter().filter(|&&column| column >= width).count();
        Self { basis, shared: is_infeasible.then_some(next) }
    }
}

/// The standard form with its artificials as further variables. It minimises their sum, or
/// maximises minus that.
pub(crate) fn auxiliary(
    standard: &Form,
    layout: &Layout,
    start: &Start,
    slack_names: SlackNames,
    sense: Sense,
) -> Form {
    let mut model = standard.model.clone();
    model.data_mut().set_objective(sense, &[], Rational::ZERO);
    let mut notes = standard.notes.clone();
    // A free `a1` is no column, but its name is still taken.
    let mut taken = layout.model.variable_names.clone();
    for column in model.variables() {
        taken.push(&column.name());
    }
    let (letter, mut number) = numbering(&layout.model.variable_names);
    number += layout.equations.iter().filter(|row| row.slack.is_some()).count() as u64;

    for (row, equation) in layout.equations.iter().enumerate() {
        if start.basis[row] >= layout.width {
            number += 1;
            let wanted = match slack_names {
                SlackNames::Lettered => format!("a{}", equation.number),
                SlackNames::NumberedOn => format!("{letter}{number}"),
            };
            let name = claim_with_primes(&mut taken, &wanted);
            add_artificial(&mut model, &name, &[row], Rational::ONE);
            let row = model.data().row_names.get(row);
            notes.push(format!("The artificial {name} is added to {row}."));
        }
    }
    if start.shared.is_some() {
        let name = claim_with_primes(&mut taken, "x0");
        let rows = 0..layout.equations.len();
        let rows: Vec<usize> =
            rows.filter(|&row| layout.equations[row].slack.is_some()).collect_vec();
        add_artificial(&mut model, &name, &rows, -Rational::ONE);
        notes.push(format!("The artificial {name} is subtracted in every inequality."));
    }
    notes.push(if model.variables().len() == layout.width {
        "No row needs an artificial variable, so the objective is 0.".into()
    } else {
        "The objective is the sum of the artificials, which can be 0 only if the model is feasible."
            .into()
    });
    let way_back = WayBack::none();
    Form { original: standard.original.clone(), title: "Phase I", model, notes, way_back }
}

fn add_artificial(model: &mut Model, name: &str, rows: &[usize], coefficient: Rational) {
    let stamp = model.stamp;
    let data = model.data_mut();
    let index = data.push_variable(Interval::NON_NEGATIVE, stamp);
    data.variable_names.push(name);
    data.variables[index].cost = data.sense.orient(&Rational::ONE);
    for &row in rows {
        data.rows[row].terms.to_mut().push(Term { index, coefficient: coefficient.clone() });
    }
}

/// `z`, or else `z'`, `z''`, ….
pub(crate) fn claim_with_primes(taken: &mut Names, name: &str) -> String {
    let mut name = name.to_owned();
    while taken.find_given(&name).is_some() {
        name.push('\'');
    }
    taken.push(&name);
    name
}
