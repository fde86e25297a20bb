//! The dual: a variable for each row, and a row for each variable.

use super::columns::note_dropped_rows;
use super::{Form, WayBack};
use crate::model::{Interval, Model, ModelData, Names, Sense, Stamp};
use crate::number::{Rational, Term};

const NON_POSITIVE: Interval = Interval::at_most(Rational::ZERO);
pub(super) const NAMING: &str =
    "Each row gives a variable of its name, and each variable a row of its name.";

/// The dual under construction.
struct Draft {
    /// The sense of the primal.
    sense: Sense,
    data: ModelData,
    stamp: Stamp,
    /// The terms of the dual's rows, one list for each primal variable.
    rows: Vec<Vec<Term>>,
    /// The primal's row names, with those made up so far.
    taken: Names,
    notes: Vec<String>,
}

pub(super) fn dual(original: &Model) -> Form {
    let primal = original.data();
    let (sense, turn) = match primal.sense {
        Sense::Maximize => (Sense::Minimize, "max becomes min"),
        Sense::Minimize => (Sense::Maximize, "min becomes max"),
    };
    let mut draft = Draft {
        sense: primal.sense,
        data: ModelData::with_objective(sense, primal.constant.clone()),
        stamp: Stamp::fresh(),
        rows: vec![Vec::new(); primal.variables.len()],
        taken: primal.row_names.clone(),
        notes: Vec::new(),
    };
    let mut way_back = WayBack::new(primal.variables.len(), primal.rows.len());
    way_back.is_dual = true;

    for (index, row) in primal.rows.iter().enumerate() {
        let (name, first) = (primal.row_names.get(index), draft.data.variables.len());
        if row.sides.lower.is_some() && row.sides.upper.is_some() && !row.sides.is_point() {
            draft.add_dual_of_each_end("the range", &name, &row.terms, &row.sides);
        } else {
            draft.add_dual(&name, &row.terms, &row.sides);
        }
        for dual in first..draft.data.variables.len() {
            way_back.duals[index].add(dual, Rational::ONE);
        }
    }
    let mut sides = Vec::new();
    for (index, variable) in primal.variables.iter().enumerate() {
        let (sign, rest) = split_sign(&variable.bounds);
        let term = [Term { index, coefficient: Rational::ONE }];
        draft.add_dual_of_each_end("the variable", &primal.variable_names.get(index), &term, &rest);
        sides.push(match primal.sense {
            _ if sign == Interval::FREE => Interval::exactly,
            Sense::Maximize if sign == NON_POSITIVE => Interval::at_most,
            Sense::Minimize if sign != NON_POSITIVE => Interval::at_most,
            _ => Interval::at_least,
        }(variable.cost.clone()));
    }
    let Draft { mut data, stamp, rows, mut notes, .. } = draft;
    for (index, (terms, sides)) in rows.into_iter().zip(sides).enumerate() {
        data.push_row(terms, sides, stamp);
        data.row_names.push(&primal.variable_names.get(index));
        way_back.values[index].add(index, Rational::ONE);
    }
    note_dropped_rows(primal, &mut notes);
    notes.push(NAMING.into());
    notes.push(format!("Costs and right sides change places, and {turn}."));
    Form {
        original: original.clone(),
        title: "The dual",
        model: Model::from_data(data, stamp),
        notes,
        way_back,
    }
}

/// A variable's sign, and the bounds that the sign does not state.
fn split_sign(bounds: &Interval) -> (Interval, Interval) {
    match bounds.clone() {
        Interval { lower: Some(lower), upper } if lower.is_zero() => {
            (Interval::NON_NEGATIVE, Interval { lower: None, upper })
        }
        Interval { lower, upper: Some(upper) } if upper.is_zero() => {
            (NON_POSITIVE, Interval { lower, upper: None })
        }
        rest => (Interval::FREE, rest),
    }
}

impl Draft {
    /// Adds the dual variable of a row with one right side. A row with none gets none.
    fn add_dual(&mut self, name: &str, terms: &[Term], sides: &Interval) {
        let (rhs, sign) = match (&sides.lower, &sides.upper, self.sense) {
            (None, None, _) => return,
            (Some(rhs), Some(_), _) => (rhs, Interval::FREE),
            (None, Some(rhs), Sense::Maximize) | (Some(rhs), None, Sense::Minimize) => {
                (rhs, Interval::NON_NEGATIVE)
            }
            (None, Some(rhs), Sense::Minimize) | (Some(rhs), None, Sense::Maximize) => {
                (rhs, NON_POSITIVE)
            }
        };
        let index = self.data.push_variable(sign, self.stamp);
        self.data.variable_names.push(name);
        self.data.variables[index].cost = rhs.clone();
        for term in terms {
            self.rows[term.index].push(Term { index, coefficient: term.coefficient.clone() });
        }
    }

    /// Makes a row of each finite limit, with its dual variable.
    fn add_dual_of_each_end(&mut self, noun: &str, owner: &str, terms: &[Term], limits: &Interval) {
        let lower = limits.lower.clone().map(|end| ("lower", Interval::at_least(end)));
        let upper = limits.upper.clone().map(|end| ("upper", Interval::at_most(end)));
        for (end, sides) in lower.into_iter().chain(upper) {
            let name = self.taken.claim(&format!("{owner}_{end}"));
            self.notes.push(format!("The {end} limit of {noun} {owner} becomes the row {name}."));
            self.add_dual(&name, terms, &sides);
        }
    }
}
