//! A model as a textbook would set it out, and the way back to the model as it was given.

mod natural;
mod signs;

use lp_revised::{Basis, Status};

use super::{Options, Order};
use crate::control::Halt;
use crate::linear::Outcome;
use crate::model::{Model, ModelData, Stamp};
use crate::number::{Rational, Term, Vector};
use crate::verify::{Certificate, Refutation, Verdict, verify};
pub(crate) use signs::{SignRow, sign_rows};

impl Model {
    /// This model with its variables in [`Order::Natural`]. The copy has handles of its own, unless
    /// nothing moved. A model with bad data or logic stays as it is.
    #[must_use]
    pub fn in_natural_order(&self) -> Self {
        Arrangement::new(self, &Options::new().order(Order::Natural)).model
    }

    pub(crate) fn in_order(&self, order: Order) -> Self {
        match order {
            Order::Written => self.clone(),
            Order::Natural => self.in_natural_order(),
        }
    }

    /// This model without the rows that [`Options::drop_sign_rows`] leaves out. The copy has handles
    /// of its own, unless nothing was left out. A model with bad data or logic stays as it is.
    #[must_use]
    pub fn without_sign_rows(&self) -> Self {
        Arrangement::new(self, &Options::new().drop_sign_rows(true)).model
    }
}

/// The copy of a model that a run works on.
#[derive(Clone)]
pub(crate) struct Arrangement {
    pub given: Model,
    pub model: Model,
    /// Where each of the given variables stands in the copy.
    pub places: Vec<usize>,
    /// The same for the rows that are kept.
    row_places: Vec<Option<usize>>,
    /// What was left out, by its positions in the given model.
    pub dropped: Vec<SignRow>,
}

impl Arrangement {
    pub fn new(given: &Model, options: &Options) -> Self {
        let (data, is_plain) = (given.data(), given.checked().is_ok());
        let order = match options.order {
            Order::Natural if is_plain => {
                let names: Vec<String> = given.variables().map(|x| x.name().into()).collect();
                natural::natural_order(&names)
            }
            _ => (0..data.variables.len()).collect(),
        };
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &variable)| places[variable] = place);
        let mut arrangement = Self {
            given: given.clone(),
            model: given.clone(),
            places,
            row_places: (0..data.rows.len()).map(Some).collect(),
            dropped: if options.drops_sign_rows && is_plain { sign_rows(data) } else { Vec::new() },
        };
        if !order.is_sorted() || !arrangement.dropped.is_empty() {
            arrangement.copy(data, &order);
        }
        arrangement
    }

    fn copy(&mut self, given: &ModelData, order: &[usize]) {
        let (mut data, stamp) =
            (ModelData::with_objective(given.sense, given.constant.clone()), Stamp::fresh());
        for &variable in order {
            let place = data.push_variable(given.variables[variable].bounds.clone(), stamp);
            data.variables[place] = given.variables[variable].clone();
            data.variable_names.push(&given.variable_names.get(variable));
        }
        let mut dropped = self.dropped.iter().peekable();
        for (index, row) in given.rows.iter().enumerate() {
            let mut sides = (*row.sides).clone();
            if let Some(sign_row) = dropped.next_if(|sign_row| sign_row.row == index) {
                if !sign_row.is_repeat {
                    data.variables[self.places[sign_row.term.index]].bounds =
                        sign_row.sign().into();
                }
                if sign_row.is_whole_row {
                    self.row_places[index] = None;
                    continue;
                }
                *(if sign_row.is_lower_side { &mut sides.lower } else { &mut sides.upper }) = None;
            }
            let moved = |term: &Term| Term { index: self.places[term.index], ..term.clone() };
            let mut terms: Vec<Term> = row.terms.iter().map(moved).collect();
            if !order.is_sorted() {
                terms.sort_by_key(|term| term.index);
            }
            self.row_places[index] = Some(data.push_row(terms, sides, stamp));
            data.row_names.push(&given.row_names.get(index));
        }
        self.model = Model::from_data(data, stamp);
    }

    /// The copy's ending as one of the given model, verified against that.
    pub fn restore(&self, outcome: &Outcome) -> Result<Outcome, Halt> {
        let given = self.given.data();
        if std::ptr::eq(given, self.model.data()) {
            return Ok(outcome.clone());
        }
        let by_variable = |vector: &Vector| -> Vector {
            self.places.iter().map(|&place| vector.get(place).clone()).collect::<Vec<_>>().into()
        };
        let unproved = || Halt::Unproved("only a linear program's proof can be rearranged".into());
        let certificate = match &outcome.verdict {
            Verdict::Optimal(optimum) => Certificate::Optimal {
                values: by_variable(optimum.point().values()),
                duals: self.multipliers(optimum.duals().ok_or_else(unproved)?, &Rational::ONE),
            },
            Verdict::Unbounded(verdict) => Certificate::Unbounded {
                values: by_variable(verdict.point().values()),
                ray: by_variable(verdict.ray()),
            },
            Verdict::Infeasible(verdict) => Certificate::Infeasible(match verdict.refutation() {
                Refutation::Farkas(rows) => {
                    Refutation::Farkas(self.multipliers(rows, &Rational::ZERO))
                }
                _ => given.crossed_limits().ok_or_else(unproved)?,
            }),
        };
        let basis = outcome.basis.as_ref().map(|basis| self.basis(basis));
        Ok(Outcome { verdict: verify(given, certificate)?, basis })
    }

    /// A row that stood in for a bound takes over the bound's multiplier, which is what the other
    /// rows leave of `weight` times the variable's cost.
    fn multipliers(&self, kept: &Vector, weight: &Rational) -> Vector {
        let given = self.given.data();
        let multiplier =
            |place: &Option<usize>| place.map(|at| kept.get(at).clone()).unwrap_or_default();
        let mut rows: Vec<Rational> = self.row_places.iter().map(multiplier).collect();
        let mut left_over: Vec<Rational> = given.costs().map(|(_, cost)| cost * weight).collect();
        for (row, multiplier) in given.rows.iter().zip(&rows) {
            for term in row.terms.iter() {
                left_over[term.index] -= multiplier * &term.coefficient;
            }
        }
        for SignRow { row, term, .. } in self.dropped.iter().filter(|row| !row.is_repeat) {
            rows[*row] += &left_over[term.index] / &term.coefficient;
        }
        rows.into()
    }

    fn basis(&self, kept: &Basis) -> Basis {
        let status = |place: &Option<usize>| place.map_or(Status::Basic, |at| kept.rows[at]);
        let mut basis = Basis {
            variables: self.places.iter().map(|&place| kept.variables[place]).collect(),
            rows: self.row_places.iter().map(status).collect(),
        };
        for sign_row in self.dropped.iter().filter(|row| !row.is_repeat) {
            let variable = &mut basis.variables[sign_row.term.index];
            if std::mem::replace(variable, Status::Basic) != Status::Basic {
                basis.rows[sign_row.row] =
                    if sign_row.is_lower_side { Status::AtLower } else { Status::AtUpper };
            }
        }
        basis
    }
}
